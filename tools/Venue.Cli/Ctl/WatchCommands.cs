using Venue.Admin.Routes;
using Venue.Cli.Flags;

namespace Venue.Cli.Ctl;

/// <summary>What the web console shows, and its order ticket.</summary>
internal static class WatchCommands
{
    private static readonly string[] MessageColumns =
        ["direction", "seqNum", "sendingTime", "type", "summary", "reason"];

    public static void Add(ApiCaller api)
    {
        api.Add("quotes", "List the best prices of each product's most active future.", command =>
        {
            var product = command.Operand<string?>(
                "product", "List every book of this product instead.", optional: true);
            var page = new PageFlags(command);
            return given => new ApiCall(ApiCall.Query("quotes", page.Query(given, given.GetValue(product))));
        });
        api.Add("timeline", "Show a product's phases and price windows for the day.", command =>
        {
            var product = command.Operand<string>("product", "The product, such as MMW.");
            return given => new ApiCall($"timelines/{ApiCall.Escape(given.GetValue(product))}");
        });
        api.Add("tape", "List the latest trades, newest first.", command =>
        {
            var symbol = command.Operand<string?>("symbol", "List only this book.", optional: true);
            var limit = command.Flag<int?>("--limit", "The number of trades, from 1 to 200. Default: 50.", "N");
            return given => new ApiCall(
                ApiCall.Query("trades/recent", ("symbol", given.GetValue(symbol)), ("limit", given.GetValue(limit))));
        });
        OfBook("history", "List a book's trade prices for the day. A busy day is sampled.");
        OfBook("auction", "Show a book's supply and demand curves, and its indicative price.");
        api.Add("messages", "List a session's latest messages. With --json, every field is shown.", command =>
        {
            var path = SessionCommands.PathOf(command);
            return given => new ApiCall(path(given, "/messages"), Columns: MessageColumns);
        });
        AddTicket(api, api.Group("ticket", "Trade as the firm CONSOLE, without a FIX session."));

        void OfBook(string name, string description) => api.Add(name, description, command =>
        {
            var symbol = command.Operand<string>("symbol", "The book, such as MMWH26.");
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

        void AddOrder(string side) => api.Add(side, $"Enter a {side} order.", command =>
        {
            var terms = new OrderArguments(command);
            return given =>
            {
                var (quantity, symbol, price, timeInForce, account) = terms.Read(given);
                return new ApiCall(
                    "ticket/orders", new TicketRequest(symbol, side, quantity, price, timeInForce, account));
            };
        }, group);
    }
}
