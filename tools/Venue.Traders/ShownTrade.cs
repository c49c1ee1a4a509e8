using Venue.Engine;
using Venue.Engine.Orders;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Sessions;
using Venue.Runtime.Journaling;

namespace Venue.Traders;

/// <summary>
/// A trade that a show follows to its final price. The show makes it, since the traders might make none.
/// </summary>
internal static class ShownTrade
{
    private const int Quantity = 3;

    public static SessionKey Buyer { get; } = new("DEMO-BUYER", FixVersion.Fix44);

    public static SessionKey Seller { get; } = new("DEMO-SELLER", FixVersion.Fix44);

    /// <summary>
    /// Trades at this price, or just above the best bid if the simulated traders are quoting already.
    /// </summary>
    public static void Make(JournaledExchange core, string symbol, Price price)
    {
        var book = core.Exchange.Markets.Book(symbol);
        var order = new OrderRequest
        {
            ClOrdId = "shown",
            Symbol = symbol,
            Type = OrderType.Limit,
            Quantity = Quantity,
            Price = book.Bids.Best?.Price + book.Tick ?? price,
        };
        core.Submit(core.Exchange.Members.FindTrader($"{Seller}")!.Id, order with { Side = Side.Sell });
        core.Submit(core.Exchange.Members.FindTrader($"{Buyer}")!.Id, order with { Side = Side.Buy });
    }

    public static Trade Find(Exchange exchange, string symbol)
    {
        var trades = exchange.Markets.Of(exchange.Markets.Book(symbol)).Trades;
        return trades.TradesOf(exchange.Members.Known(Buyer.CompId)).Take(1).ToList() is [var index]
            ? trades[index]
            : throw new RefusedException($"{Buyer.CompId}'s trade has been busted, or its day has ended.");
    }

    public static string Terms(Trade trade) =>
        $"{Buyer.CompId} has bought {Narrator.Lots(trade.Quantity)} at {trade.Price.ToString(trade.Book.Tick)}";

    public static string Outcome(Trade trade) => trade.Stage switch
    {
        PriceStage.Unpriced => "the trade still has no price",
        PriceStage.Preliminary => $"the trade's preliminary price is {trade.Clearing.Front.ToString(trade.Book.Tick)}",
        _ =>
            $"the trade's final price is {trade.Clearing.Front.ToString(trade.Book.Tick)}; both sides get a correction",
    };
}
