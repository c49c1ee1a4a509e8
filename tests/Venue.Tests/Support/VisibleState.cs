using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Tests.Support;

namespace Venue.Tests.Support;

/// <summary>What an operator can see of a core: queues, phases, prices, positions and trades, a line each.</summary>
internal static class VisibleState
{
    public static List<string> Of(Exchange exchange)
    {
        var lines = new List<string>
        {
            $"{exchange.Now}: {exchange.Stamps.LastOrderId} orders, {exchange.Stamps.LastTradeId} trades"
        };
        foreach (var market in exchange.Markets.All)
        {
            foreach (var book in market.Books.Where(book => book.HasOrders || book.Statistics.Volume > 0))
            {
                lines.Add(
                    $"{book.Symbol} {book.Phase.Name()}, last {book.Statistics.Last}, volume {book.Statistics.Volume}");
                lines.AddRange(exchange.Orders.Waiting(book).Select(slot => OrderCopy.Of(exchange.Orders[slot]))
                    .Select(order =>
                        $"  {order.ClOrdId} {order.Side} {order.Shown} of {order.Leaves} @ {order.Price}"));
            }

            lines.AddRange(market.Futures.SelectMany(contract => contract.Positions.InOrder, (contract, held) =>
                $"{contract.Symbol} {held.Key.Firm.Name}/{held.Key.Account} holds {held.Value.Quantity}, "
                + $"paid {held.Value.Paid}, settled {contract.Prices.PriorSettlement}"));
            lines.AddRange(
                Enumerable.Range(0, market.Trades.Count).Select(index => market.Trades[index]).Select(trade =>
                    $"trade {trade.Id} {trade.Book.Symbol} {trade.Quantity} @ {trade.Price}, {trade.Stage} at "
                    + $"{trade.Clearing.Front}"));
        }

        return lines;
    }

    public static List<PriceLevel> Levels(PriceLadder ladder)
    {
        var levels = new List<PriceLevel>();
        foreach (var level in ladder)
            levels.Add(level);
        return levels;
    }
}
