using Venue.Cli.Flags;
using Venue.Engine.Members;

namespace Venue.Cli.Ctl;

internal static class FirmCommands
{
    public static void Add(ApiCaller api)
    {
        api.Add("firms", "List the firms, with their risk limits.", _ => _ => new ApiCall("firms"));
        var group = api.Group("firm", "Set a firm's risk limits, or operate its kill switch.");
        api.Add(
            "limits", "Replace a firm's risk limits. An omitted limit returns to the configured default.", command =>
            {
                var path = PathOf(command, "limits");
                var quantity = command.Flag<decimal?>("--order-quantity", "The largest quantity of one order.", "LOTS");
                var notional = command.Flag<string?>(
                    "--order-notional", "The largest notional value of one order.", "AMOUNT");
                var orders = command.Flag<long?>("--open-orders", "The largest number of open orders.", "N");
                var position = command.Flag<decimal?>(
                    "--position", "The largest long or short position in one contract, counting open orders.", "LOTS");
                return given => new ApiCall(path(given), new RiskLimits(
                    given.GetValue(quantity),
                    given.GetValue(notional) is { } amount ? Options.Number(amount, "notional") : null,
                    given.GetValue(orders), given.GetValue(position)));
            }, group);
        Verb("kill", "Cancel all of a firm's orders, and reject new ones.");
        Verb("release", "Release a firm's kill switch.");

        void Verb(string name, string description) => api.Add(name, description, command =>
        {
            var path = PathOf(command, name);
            return given => new ApiCall(path(given), new { });
        }, group);
    }

    private static Func<ParseResult, string> PathOf(Command command, string verb)
    {
        var firm = command.Operand<string>("firm", "The firm's name, from `venue ctl firms`.");
        return given => $"firms/{ApiCall.Escape(given.GetValue(firm))}/{verb}";
    }
}
