using Venue.Admin.Routes;
using Venue.Cli.Flags;
using Venue.Engine.Values;

namespace Venue.Cli.Ctl;

/// <summary>Prices, trades and positions.</summary>
internal static class ClearingCommands
{
    public static void Add(ApiCaller api)
    {
        api.Add("price", "Set or override a contract's price.", command =>
        {
            var symbol = command.Operand<string>("symbol", "The futures contract, such as CTH26.");
            var kind = command.Operand<string>("kind", "The kind of price: reference, settlement, marker or final.");
            var price = command.Operand<string>("price", "The price, such as 78.00.");
            var date = command.Flag<string?>(
                "--date",
                "Set the price for the previous trade date, or for an earlier one whose trades still need it.",
                "DATE");
            var force = Force(command);
            return given => new ApiCall("prices", new PriceRequest(
                given.GetRequiredValue(symbol), given.GetRequiredValue(kind),
                Options.Number(given.GetRequiredValue(price), "price"), Options.Date(given.GetValue(date)),
                given.GetValue(force)));
        });
        api.Add(
            "settlements", "List the day's settlement and marker prices.", command => Listing(command, "settlements"));
        api.Add("positions", "List positions, with the day's variation margin.", command => Listing(
            command, "positions", Firm(command)));
        api.Add("trades", "List the day's trades.", command => Listing(
            command, "trades", Firm(command),
            command.Flag<string?>("--symbol", "List only this book.", "SYMBOL"),
            command.Flag<string?>("--date", "List this trade date instead, such as 2026-01-14.", "DATE"),
            command.Flag<bool>("--unpriced", "List only trades that await a final price, with the reason."),
            command.Flag<bool>("--earlier", "Also list the priced trades of earlier days that are retained.")));
        api.Add("statement", "Show a firm's day: its trades at their final prices, positions and margin.", command =>
        {
            var firm = command.Operand<string>("firm", "The firm.");
            var date = command.Flag<string?>("--date", "The trade date. Default: each product's current one.", "DATE");
            var csv = command.Flag<bool>("--csv", "Print CSV, which has more columns.");
            return given => new ApiCall(
                ApiCall.Query(
                    "statements", ("firm", given.GetValue(firm)), ("date", given.GetValue(date)),
                    ("format", given.GetValue(csv) ? "csv" : null)),
                Columns:
                [
                    "line", "tradeDate", "account", "contract", "quantity", "price", "status", "margin", "currency",
                    "book"
                ]);
        });
        api.Add("bust", "Bust a trade.", command =>
        {
            var id = TradeId(command);
            return given => new ApiCall($"{TradePath(given.GetRequiredValue(id))}/bust", new { });
        });
        api.Add("reprice", "Correct the price of a trade.", command =>
        {
            var id = TradeId(command);
            var price = command.Operand<string>(
                "price", "The new price as its book quotes it: a price, an offset or basis points.");
            var force = Force(command);
            return given => new ApiCall(
                $"{TradePath(given.GetRequiredValue(id))}/reprice",
                new RepriceRequest(Options.Number(given.GetRequiredValue(price), "price"), given.GetValue(force)));
        });
    }

    public static Option<bool> Force(Command command) =>
        command.Flag<bool>("--force", "Accept a price outside the daily price limits.");

    private static Option<string?> Firm(Command command) =>
        command.Flag<string?>("--firm", "List only this firm.", "FIRM");

    private static Argument<string> TradeId(Command command) =>
        command.Operand<string>("trade", "The trade's id, from `venue ctl trades`.");

    private static string TradePath(string id) => long.TryParse(id, out var number)
        ? $"trades/{number}"
        : throw new RefusedException($"'{id}' is not a trade's id; give a number from `venue ctl trades`.");

    /// <summary>Each filter's flag is named after its query parameter.</summary>
    private static Func<ParseResult, ApiCall> Listing(Command command, string path, params Option[] filters)
    {
        filters = [.. filters, command.Flag<string?>("--product", "List only this product.", "PRODUCT")];
        var csv = command.Flag<bool>("--csv", "Print CSV.");
        return given => new ApiCall(ApiCall.Query(path,
        [
            .. filters.Select(filter =>
                (filter.Name.TrimStart('-'), given.GetResult(filter)?.GetValueOrDefault<object>())),
            ("format", given.GetValue(csv) ? "csv" : null),
        ]));
    }
}
