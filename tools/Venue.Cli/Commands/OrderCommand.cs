using Venue.Client;
using Venue.Engine.Values;
using TimeInForce = QuickFix.Fields.TimeInForce;

namespace Venue.Cli.Commands;

internal static class OrderCommand
{
    public static Command Create()
    {
        var command = new Command("order", "Send one order over FIX and print its reports: venue order buy 5 TEST 100.25");
        var side = command.Operand<string>("side", "buy or sell.");
        var quantity = command.Operand<string>("quantity", "Lots.");
        var symbol = command.Operand<string>("symbol", "Such as TEST or CTH26.");
        var price = command.Operand<string?>("price", "The limit; leave it out for a market order.", optional: true);
        var timeInForce = command.Flag<string>("--tif", "day, gtc, ioc or fok.", "TIF").Default("day");
        var account = command.Flag<string?>("--account", "Account(1).", "NAME");
        var wait = command.Flag<uint>("--wait", "Stay this long for fills while the order rests.", "SECONDS");
        var connection = new ConnectionOptions(command, defaultSender: "CLI");
        command.SetAction(async (given, cancel) =>
        {
            var ticket = new OrderTicket(
                IsBuy(given.GetRequiredValue(side)),
                Options.Number(given.GetRequiredValue(quantity), "quantity"),
                given.GetRequiredValue(symbol),
                given.GetValue(price) is { } limit ? Options.Number(limit, "price") : null,
                Code(given.GetRequiredValue(timeInForce)),
                given.GetValue(account));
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
