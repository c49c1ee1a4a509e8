using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>One book's trades in a settlement or marker window.</summary>
internal readonly record struct WindowTrades(ValueSum Sum, Int128 Lots)
{
    /// <summary>Those of each future and calendar spread that has any.</summary>
    public static Dictionary<Book, WindowTrades> Of(Market market, Interval window)
    {
        var tallies = new Dictionary<Book, WindowTrades>();
        var first = market.Trades.From(window.Start);
        var end = market.Trades.From(window.End);
        for (var i = first; i < end; i++)
        {
            ref var trade = ref market.Trades[i];
            if (trade is not { Kind: TradeKind.OnScreen, IsBusted: false, Book.Benchmark: null }
                || trade.Date != market.Day.Date)
                continue;

            var tally = tallies.GetValueOrDefault(trade.Book);
            var sum = tally.Sum;
            sum.Add(trade.Price.Times(trade.Quantity));
            tallies[trade.Book] = new WindowTrades(sum, tally.Lots + trade.Quantity);
        }

        return tallies;
    }
}
