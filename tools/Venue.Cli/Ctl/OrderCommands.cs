using Venue.Admin.Routes;

using Venue.Cli.Flags;

namespace Venue.Cli.Ctl;

/// <summary>Any client's orders.</summary>
internal static class OrderCommands
{
    private static readonly string[] Columns =
        [
            "id", "session", "firm", "clOrdId", "symbol", "side", "quantity", "type", "price", "status", "filled",
            "leaves"
        ];

    public static void Add(ApiCaller api)
    {
        api.Add("orders", "List open orders and those that ended today, newest first.", List);
        var group = api.Group("order", "Show or cancel any client's order, or run steps on a scripted order.");
        api.Add("show", "Show an order and its history.", command =>
        {
            var id = Id(command);
            return given => new ApiCall($"orders/{given.GetValue(id)}");
        }, group);
        api.Add("cancel", "Cancel an order. Its client gets an unsolicited ExecutionReport.", command =>
        {
            var id = Id(command);
            return given => new ApiCall($"orders/{given.GetValue(id)}/cancel", new { });
        }, group);
        api.Add("steps", "Run steps on a scripted order, or show the steps that remain.", command =>
        {
            var id = Id(command);
            var steps = command.Operand<string[]>("steps", "The steps to run, such as `accept \"fill 40%\"`.");
            return given => new ApiCall(
                $"orders/{given.GetValue(id)}/steps",
                given.GetValue(steps) is [_, ..] some ? new StepsRequest(some) : null);
        }, group);
    }

    private static Argument<long> Id(Command command) =>
        command.Operand<long>("id", "The order's id, which is its OrderID(37).");

    private static Func<ParseResult, ApiCall> List(Command command)
    {
        (string Name, Option<string?> Flag)[] parameters =
        [
            ("session", command.Flag<string?>("--session", "List only this SenderCompID.", "COMP-ID")),
            ("version", command.Flag<string?>("--fix", "List only sessions of this FIX version.", "VERSION")),
            ("firm", command.Flag<string?>("--firm", "List only this firm.", "FIRM")),
            ("account", command.Flag<string?>("--account", "List only this account.", "NAME")),
            ("symbol", command.Flag<string?>("--symbol", "List only this book or product.", "SYMBOL")),
            ("side", command.Flag<string?>("--side", "List only this side: buy or sell.", "SIDE")),
            ("status", command.Flag<string?>(
                "--status", "List only this status: open, ended, or one such as filled.", "STATUS")),
            ("clOrdId", command.Flag<string?>(
                "--cl-ord-id", "List only orders that have had this ClOrdID today.", "ID")),
            ("before", command.Flag<string?>(
                "--before", "Show the next page: give the number printed as `next`.", "ID")),
            ("limit", command.Flag<string?>("--limit", "The page size, from 1 to 500. Default: 100.", "N")),
        ];
        var scripted = command.Flag<bool>("--scripted", "List only orders that a rule has matched.");
        return given => new ApiCall(
            ApiCall.Query(
                "orders",
                [
                    .. parameters.Select(each => (each.Name, (object?)given.GetValue(each.Flag))),
                    ("scripted", given.GetValue(scripted))
                ]),
            Columns: Columns);
    }
}
