using Venue.Admin.Routes;
using Venue.Cli.Flags;
using Venue.Engine.Pricing;
using Venue.Engine.Values;

namespace Venue.Cli.Ctl;

internal static class SwitchCommand
{
    private const string Example = "2026-03=6512.5:2987.25";

    public static void Add(ApiCaller api)
    {
        api.Add("switches", "List the reports of past liquidity switches.", _ => _ => new ApiCall("switches"));
        AddSwitch(api);
    }

    private static void AddSwitch(ApiCaller api) => api.Add(
        "switch", "Convert all positions in one product to another (a liquidity switch).", command =>
        {
            var from = command.Operand<string>("from", "The product that becomes dormant.");
            var to = command.Operand<string>("to", "The product that receives the positions.");
            var values = command.Operand<string[]>(
                "fair-values",
                $"MONTH=OLD:NEW for each month with positions, such as {Example}. To have a value computed, write it "
                + "as CASH/RATE%/DIVIDENDS.");
            var dryRun = command.Flag<bool>("--dry-run", "Show the whole report and change nothing.");
            var force = ClearingCommands.Force(command);
            return given => new ApiCall("switches", new SwitchRequest(
                given.GetRequiredValue(from), given.GetRequiredValue(to),
                [.. (given.GetValue(values) ?? []).Select(Month)], given.GetValue(dryRun), given.GetValue(force)));
        });

    private static FairValues Month(string text)
    {
        if (text.Split('=', ':') is not [var month, var old, var fresh])
            throw new RefusedException($"'{text}' is not a month's fair values; write them like {Example}.");

        var from = Value(old);
        var to = Value(fresh);
        return new FairValues(month, from.Given, to.Given, from.Carry, to.Carry);
    }

    private static (decimal? Given, Carry? Carry) Value(string text) =>
        text.Split('/') is [var cash, var rate, var dividends]
            ? (null, new Carry(
                Options.Number(cash, "cash index"), Options.Number(rate.TrimEnd('%'), "rate"),
                Options.Number(dividends, "dividend points")))
            : (Options.Number(text, "fair value"), null);
}
