using Venue.Engine.Members;

namespace Venue.Cli.Ctl;

internal static class FirmCommands
{
    public static void Add(ApiCaller api)
    {
        api.Add("firms", "List the firms, with their risk limits.", _ => _ => new ApiCall("firms"));
        var group = api.Group("firm", "Set a firm's risk limits, or work its kill switch.");
        api.Add("limits", "Replace a firm's limits; one that is left out falls back to the configured default.", command =>
        {
            var path = PathOf(command, "limits");
            var quantity = command.Flag<decimal?>("--order-quantity", "Lots in one order.", "LOTS");
            var notional = command.Flag<string?>("--order-notional", "The value of one order.", "AMOUNT");
            var orders = command.Flag<long?>("--open-orders", "Live orders.", "N");
            var position = command.Flag<decimal?>("--position", "Lots long or short in one contract, open orders counted.", "LOTS");
            return given => new ApiCall(path(given), new RiskLimits(
                given.GetValue(quantity), given.GetValue(notional) is { } amount ? Options.Number(amount, "notional") : null,
                given.GetValue(orders), given.GetValue(position)));
        }, group);
        Verb("kill", "Cancel all of a firm's orders, and refuse new ones.");
        Verb("release", "Release a firm's kill switch.");

        void Verb(string name, string description) => api.Add(name, description, command =>
        {
            var path = PathOf(command, name);
            return given => new ApiCall(path(given), new { });
        }, group);
    }

    private static Func<ParseResult, string> PathOf(Command command, string verb)
    {
        var firm = command.Operand<string>("firm", "From `venue ctl firms`.");
        return given => $"firms/{ApiCall.Escape(given.GetValue(firm))}/{verb}";
    }
}
