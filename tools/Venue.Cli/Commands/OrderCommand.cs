using Venue.Cli.Flags;
using Venue.Cli.Ordering;
using Venue.Engine.Values;
using TimeInForce = QuickFix.Fields.TimeInForce;

namespace Venue.Cli.Commands;

internal static class OrderCommand
{
    public static Command Create()
    {
        var command = new Command(
            "order",
            "Log on, send one order, print its reports and log out, as in `venue order buy 5 TEST 100.25`. The "
            + "Logon resets the session's sequence numbers, so do not use another client's SenderCompID. The exit "
            + "code is 0 if the order is accepted, and otherwise 1.");
        var side = command.Operand<string>("side", "Either buy or sell.");
        var terms = new OrderArguments(command);
        var wait = command.Flag<uint>(
            "--wait",
            "Stay logged on this long for fills while the order rests. Meanwhile, other commands need a different "
            + "--sender. Default: 0.",
            "SECONDS");
        var connection = new ConnectionOptions(command, defaultSender: "CLI");
        command.SetAction(async (given, cancel) =>
        {
            var isBuy = IsBuy(given.GetRequiredValue(side));
            var (quantity, symbol, price, timeInForce, account) = terms.Read(given);
            var ticket = new OrderTicket(isBuy, quantity, symbol, price, Code(timeInForce), account);
            var seconds = TimeSpan.FromSeconds(Math.Min(given.GetValue(wait), 1_000_000));
            return await OneShotOrder.SendAsync(connection.Read(given), ticket, seconds, Console.Out, cancel) ? 0 : 1;
        });
        return command;
    }

    private static bool IsBuy(string side) => side.ToLowerInvariant() switch
    {
        "buy" => true,
        "sell" => false,
        _ => throw new RefusedException($"The side must be buy or sell, not '{side}'."),
    };

    private static char Code(string timeInForce) => timeInForce.ToLowerInvariant() switch
    {
        "day" => TimeInForce.DAY,
        "gtc" => TimeInForce.GOOD_TILL_CANCEL,
        "ioc" => TimeInForce.IMMEDIATE_OR_CANCEL,
        "fok" => TimeInForce.FILL_OR_KILL,
        _ => throw new RefusedException("--tif must be day, gtc, ioc or fok."),
    };
}
