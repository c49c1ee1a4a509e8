using Venue.Admin.Routes;
using Venue.Cli.Flags;

namespace Venue.Cli.Ctl;

internal static class BlockCommands
{
    public static void Add(ApiCaller api)
    {
        api.Add("blocks", "List the day's block trades.", _ => _ => new ApiCall("blocks"));
        var group = api.Group("block", "Report a block trade for a firm, or accept, decline or withdraw one.");
        api.Add(
            "report",
            "Report a block trade, as in `venue ctl block report ACME buy 10 USSH26 20000.01 BRAVO`.",
            Report, group);
        api.Add("accept", "Accept a block trade on behalf of its counterparty.", command =>
        {
            var id = Id(command);
            var account = Account(command);
            return given =>
                new ApiCall($"blocks/{given.GetValue(id)}/accept", new BlockAcceptance(given.GetValue(account)));
        }, group);
        api.Add(
            "decline",
            "Decline a block trade on behalf of its counterparty.",
            command => Answer(command, "decline"), group);
        api.Add(
            "withdraw",
            "Withdraw a block trade on behalf of the reporting firm.",
            command => Answer(command, "withdraw"), group);
    }

    private static Func<ParseResult, ApiCall> Answer(Command command, string verb)
    {
        var id = Id(command);
        return given => new ApiCall($"blocks/{given.GetValue(id)}/{verb}", new { });
    }

    private static Argument<long> Id(Command command) =>
        command.Operand<long>("block", "The block trade's id, from `venue ctl blocks`.");

    private static Option<string?> Account(Command command) =>
        command.Flag<string?>("--account", "The firm's account.", "NAME");

    private static Func<ParseResult, ApiCall> Report(Command command)
    {
        var firm = command.Operand<string>("firm", "The reporting firm.");
        var side = command.Operand<string>("side", "The reporting firm's side: buy or sell.");
        var quantity = command.Operand<string>("quantity", "The quantity, such as 5 or 0.25.");
        var symbol = command.Operand<string>("symbol", "The futures contract.");
        var price = command.Operand<string>("price", "The price, or basis points for a total return future.");
        var counterparty = command.Operand<string>("counterparty", "The firm that must accept.");
        var account = Account(command);
        var index = command.Flag<string?>(
            "--index", "Make a total return block a trade at market, at this index level.", "LEVEL");
        return given => new ApiCall("blocks", new BlockRequest(
            given.GetRequiredValue(firm), given.GetRequiredValue(side),
            Options.Number(given.GetRequiredValue(quantity), "quantity"), given.GetRequiredValue(symbol),
            Options.Number(given.GetRequiredValue(price), "price"), given.GetRequiredValue(counterparty),
            given.GetValue(account),
            given.GetValue(index) is { } level ? Options.Number(level, "index level") : null));
    }
}
