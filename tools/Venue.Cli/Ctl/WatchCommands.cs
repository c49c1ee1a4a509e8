using Venue.Admin.Routes;

namespace Venue.Cli.Ctl;

/// <summary>What the web console shows, and its order ticket.</summary>
internal static class WatchCommands
{
    private static readonly string[] MessageColumns = ["direction", "seqNum", "sendingTime", "type", "summary", "reason"];

    public static void Add(ApiCaller api)
    {
        api.Add("quotes", "List best prices: of each product's busiest future, or of one product's books.", command =>
        {
            var product = command.Operand<string?>("product", "Such as CT.", optional: true);
            var page = new PageFlags(command);
            return given => new ApiCall(ApiCall.Query("quotes", page.Query(given, given.GetValue(product))));
        });
        api.Add("timeline", "Show a product's phases and price windows for the day.", command =>
        {
            var product = command.Operand<string>("product", "Such as MMW.");
            return given => new ApiCall($"timelines/{ApiCall.Escape(given.GetValue(product))}");
        });
        api.Add("tape", "List the latest trades, newest first.", command =>
        {
            var symbol = command.Operand<string?>("symbol", "Only this book's.", optional: true);
            var limit = command.Flag<int?>("--limit", "1 to 200; default: 50.", "N");
            return given => new ApiCall(
                ApiCall.Query("trades/recent", ("symbol", given.GetValue(symbol)), ("limit", given.GetValue(limit))));
        });
        OfBook("history", "List a book's traded prices of the day; a busy day is sampled.");
        OfBook("auction", "Show a book's supply and demand curves, and its indicative price.");
        api.Add("messages", "List a session's latest messages; --json has every field.", command =>
        {
            var path = SessionCommands.PathOf(command);
            return given => new ApiCall(path(given, "/messages"), Columns: MessageColumns);
        });
        AddTicket(api, api.Group("ticket", "Trade as the firm CONSOLE, with no FIX session."));

        void OfBook(string name, string description) => api.Add(name, description, command =>
        {
            var symbol = command.Operand<string>("symbol", "Such as MMWH26.");
            return given => new ApiCall($"books/{ApiCall.Escape(given.GetValue(symbol))}/{name}");
        });
    }

    private static void AddTicket(ApiCaller api, Command group)
    {
        api.Add("orders", "List the ticket's open and latest orders.", _ => _ => new ApiCall("ticket/orders"), group);
        AddOrder("buy");
        AddOrder("sell");
        api.Add("cancel", "Cancel one of the ticket's orders.", command =>
        {
            var id = command.Operand<long>("id", "The order's id.");
            return given => new ApiCall($"ticket/orders/{given.GetValue(id)}/cancel", new { });
        }, group);

        void AddOrder(string side) => api.Add(side, $"Enter an order: venue ctl ticket {side} 5 TEST 100.25", command =>
        {
            var quantity = command.Operand<string>("quantity", "Such as 5 or 0.25.");
            var symbol = command.Operand<string>("symbol", "Such as TEST or CTH26.");
            var price = command.Operand<string?>("price", "The limit; leave it out for a market order.", optional: true);
            var timeInForce = command.Flag<string>("--tif", "day, gtc, ioc or fok.", "TIF").Default("day");
            var account = command.Flag<string?>("--account", "Account(1).", "NAME");
            return given => new ApiCall("ticket/orders", new TicketRequest(
                given.GetRequiredValue(symbol), side, Options.Number(given.GetRequiredValue(quantity), "quantity"),
                given.GetValue(price) is { } limit ? Options.Number(limit, "price") : null,
                given.GetRequiredValue(timeInForce), given.GetValue(account)));
        }, group);
    }
}
