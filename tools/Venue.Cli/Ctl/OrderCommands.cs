using Venue.Admin.Routes;

namespace Venue.Cli.Ctl;

/// <summary>Any client's orders.</summary>
internal static class OrderCommands
{
    private static readonly string[] Columns =
        ["id", "session", "firm", "clOrdId", "symbol", "side", "quantity", "type", "price", "status", "filled", "leaves"];

    public static void Add(ApiCaller api)
    {
        api.Add("orders", "List open orders and those that ended today, newest first.", List);
        var group = api.Group("order", "Show or cancel any client's order, or give steps to a scripted one.");
        api.Add("show", "Show an order and its history.", command =>
        {
            var id = Id(command);
            return given => new ApiCall($"orders/{given.GetValue(id)}");
        }, group);
        api.Add("cancel", "Cancel an order. Its client gets an unsolicited report.", command =>
        {
            var id = Id(command);
            return given => new ApiCall($"orders/{given.GetValue(id)}/cancel", new { });
        }, group);
        api.Add("steps", "Play steps on a scripted order: venue ctl order steps 7 accept \"fill 40%\"", command =>
        {
            var id = Id(command);
            var steps = command.Operand<string[]>("steps", "With none, the steps still to come are shown.");
            return given => new ApiCall(
                $"orders/{given.GetValue(id)}/steps", given.GetValue(steps) is [_, ..] some ? new StepsRequest(some) : null);
        }, group);
    }

    private static Argument<long> Id(Command command) => command.Operand<long>("id", "The order's id, which is its OrderID(37).");

    private static Func<ParseResult, ApiCall> List(Command command)
    {
        (string Name, Option<string?> Flag)[] parameters =
        [
            ("session", command.Flag<string?>("--session", "Only this SenderCompID's.", "COMP-ID")),
            ("version", command.Flag<string?>("--fix", "Only those of sessions in this FIX version.", "VERSION")),
            ("firm", command.Flag<string?>("--firm", "Only this firm's.", "FIRM")),
            ("account", command.Flag<string?>("--account", "Only this account's.", "NAME")),
            ("symbol", command.Flag<string?>("--symbol", "Only this book's or product's.", "SYMBOL")),
            ("side", command.Flag<string?>("--side", "buy or sell.", "SIDE")),
            ("status", command.Flag<string?>("--status", "open, ended, or one status such as filled.", "STATUS")),
            ("clOrdId", command.Flag<string?>("--cl-ord-id", "A ClOrdID that the order has, or had today.", "ID")),
            ("before", command.Flag<string?>("--before", "For the next page: the number printed as next.", "ID")),
            ("limit", command.Flag<string?>("--limit", "1 to 500; default: 100.", "N")),
        ];
        var scripted = command.Flag<bool>("--scripted", "Only those that a rule has taken.");
        return given => new ApiCall(
            ApiCall.Query(
                "orders",
                [.. parameters.Select(each => (each.Name, (object?)given.GetValue(each.Flag))), ("scripted", given.GetValue(scripted))]),
            Columns: Columns);
    }
}
