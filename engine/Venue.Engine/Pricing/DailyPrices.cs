using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>Works out settlement and Morning Marker prices. Both follow the same rule, over their own windows.</summary>
internal static class DailyPrices
{
    /// <summary>Notes what the books show as the window ends, and fixes the prices.</summary>
    public static void Fix(Market market, Benchmark benchmark)
    {
        foreach (var future in Settling(market))
        {
            if (future.Book is { Bids.Best: { } bid, Offers.Best: { } offer } book)
            {
                future.Today[benchmark].Midpoint =
                    Nearest(bid.Price.Times(1) + offer.Price.Times(1), lots: 2, book.Tick, future.Prices.PriorSettlement);
            }
        }

        Revise(market, benchmark);
    }

    /// <summary>Works the prices out again, as after a bust. One that the operator gave stands.</summary>
    public static void Revise(Market market, Benchmark benchmark)
    {
        if (!market.Done.HasFlag(benchmark.Duty()) || market.Day.WindowOf(benchmark) is not { } window)
            return;

        var tallies = Tally(market, window);
        foreach (var future in Settling(market))
        {
            var daily = future.Today[benchmark];
            if (!daily.IsGiven)
                (daily.Price, daily.Source) = Choose(future, tallies.GetValueOrDefault(future.Book), daily.Midpoint);
            if (benchmark == Benchmark.Settlement)
                NoteSpreads(future, tallies);
        }
    }

    /// <summary>The average to the nearest tick. A tie goes toward the prior settlement, else down.</summary>
    public static Price Nearest(Int128 value, long lots, Price tick, Price? prior)
    {
        var step = tick.Times(lots);
        var (ticks, excess) = Int128.DivRem(value, step);
        if (excess < 0)
            (ticks, excess) = (ticks - 1, excess + step);

        var below = new Price((long)ticks * tick.Units);
        var isUp = 2 * excess > step || (2 * excess == step && prior?.Times(lots) > value);
        return isUp ? below + tick : below;
    }

    private static IEnumerable<Future> Settling(Market market) =>
        market.Futures.Where(future => !(future.Terms.LastTrade < market.Day.Date));

    /// <summary>No price when there is nothing to go on, as after a bust of the only trade.</summary>
    private static (Price?, PriceSource) Choose(Future future, WindowTally tally, Price? midpoint)
    {
        if (tally.Lots > 0)
            return (Nearest(tally.Value, tally.Lots, future.Book.Tick, future.Prices.PriorSettlement), PriceSource.Window);
        if (midpoint is { } middle)
            return (middle, PriceSource.Midpoint);
        if (tally.Last is { } last)
            return (last, PriceSource.LastTrade);

        // A reference price need not be on the tick, but a settlement must be.
        return future.Prices.PriorSettlement is { } prior
            ? (Nearest(prior.Times(1), lots: 1, future.Book.Tick, prior: null), PriceSource.PriorSettlement)
            : (null, default);
    }

    private static void NoteSpreads(Future front, Dictionary<Book, WindowTally> tallies)
    {
        front.Today.SpreadAverages.Clear();
        foreach (var (book, tally) in tallies)
        {
            if (book.Front == front.Contract && book.Back is not null && tally.Lots > 0)
                front.Today.SpreadAverages[book.Back.Symbol] = Nearest(tally.Value, tally.Lots, book.Tick, prior: null);
        }
    }

    private static Dictionary<Book, WindowTally> Tally(Market market, Interval window)
    {
        var tallies = new Dictionary<Book, WindowTally>();
        var (start, end) = (window.Start.ToUnixTimeMilliseconds(), window.End.ToUnixTimeMilliseconds());
        for (var i = 0; i < market.Trades.Count; i++)
        {
            ref var trade = ref market.Trades[i];
            if (trade is not { Kind: TradeKind.OnScreen, IsBusted: false, Book.Benchmark: null })
                continue;
            if (trade.Date != market.Day.Date || trade.Time >= end)
                continue;

            var lots = trade.Time >= start ? trade.Quantity : 0;
            var tally = tallies.GetValueOrDefault(trade.Book);
            tallies[trade.Book] = new WindowTally(tally.Value + trade.Price.Times(lots), tally.Lots + lots, trade.Price);
        }

        return tallies;
    }

    /// <summary>A book's trades in the window, and its last trade before the window's end.</summary>
    private readonly record struct WindowTally(Int128 Value, long Lots, Price? Last);
}
