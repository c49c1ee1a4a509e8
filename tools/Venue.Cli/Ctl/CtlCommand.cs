namespace Venue.Cli.Ctl;

internal static class CtlCommand
{
    public static Command Create()
    {
        var command = new Command("ctl", "Operate a running venue through its HTTP API.");
        var api = new ApiCaller(command);
        api.Add(
            "health",
            "Exit with 0 if the venue accepts logons, and otherwise with 1. It needs no token.",
            _ => _ => new ApiCall("/healthz"));
        MarketCommands.Add(api);
        WatchCommands.Add(api);
        OrderCommands.Add(api);
        RulesCommand.Add(api);
        ClearingCommands.Add(api);
        SessionCommands.Add(api);
        FaultCommand.Add(api);
        RulesCommand.AddSend(api);
        FirmCommands.Add(api);
        ImportCommands.Add(api);
        BlockCommands.Add(api);
        SwitchCommand.Add(api);
        AuditCommand.Add(api);
        api.Add("snapshot", "Write a snapshot now, as before a backup.", _ => _ => new ApiCall("snapshots", new { }));
        api.Add("reset", "Reset an in-memory simulator to its initial state.", _ => _ => new ApiCall("reset", new { }));
        return command;
    }
}
