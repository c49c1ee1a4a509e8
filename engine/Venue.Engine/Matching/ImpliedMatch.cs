using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Trades an incoming order with the two resting orders that imply a price in its book.</summary>
internal sealed class ImpliedMatch(
    OrderStore orders, IntervalLimits intervals, TradeBooking trades, StopOrders stops, FillAllowance fills)
{
    public void Meet(in Order taker, ImpliedQuote quote)
    {
        var (firstQueue, secondQueue) = quote.Triangle.Sources(taker.Book, taker.Side.Opposite());
        var first = orders[firstQueue.Best!.First];
        var second = orders[secondQueue.Best!.First];

        // The taker's own month would trade at the implied price, and the spread order would be its other side.
        if (CancelsBeyondRange(first, first.Book, first.Side, first.Price)
            || CancelsBeyondRange(second, second.Book, second.Side, second.Price)
            || CancelsBeyondRange(second, taker.Book, taker.Side.Opposite(), quote.Price))
            return;
        if (PreventsSelfTrade(taker, first, second) || IsHeld(taker, first) || IsHeld(taker, second))
            return;

        var lots = Lots.Min(taker.Leaves, Lots.Min(first.Shown, second.Shown));
        trades.ExecuteImplied(quote.Triangle, taker.Slot, quote.Price, first.Slot, second.Slot, lots);
        fills.UseOne();
        first.Replenish();
        second.Replenish();
        foreach (var book in (ReadOnlySpan<Book>)[taker.Book, first.Book, second.Book])
            stops.Trigger(book, book.Statistics.Last.GetValueOrDefault());
    }

    /// <summary>
    /// The spread order trades with each of the others. Of two resting orders, the newer's rule holds.
    /// </summary>
    private static bool PreventsSelfTrade(in Order taker, in Order first, in Order second)
    {
        var isPrevented = taker.Book.Back is not null ? SelfTrades.Prevent(taker, first)
            : first.Id > second.Id ? SelfTrades.Prevent(first, second)
            : SelfTrades.Prevent(second, first);
        return isPrevented || SelfTrades.Prevent(taker, second);
    }

    /// <summary>Cancels a resting order that would buy a month above its interval's range, or sell it below.</summary>
    private bool CancelsBeyondRange(in Order maker, Book month, Side side, Price price)
    {
        if (!intervals.RestsBeyond(month, side, price))
            return false;

        maker.Cancel(intervals.Hold(month));
        return true;
    }

    /// <summary>Cancels a taker whose implied match would take another month beyond its interval limit.</summary>
    private bool IsHeld(in Order taker, in Order maker)
    {
        if (intervals.Allows(maker.Book, maker.Side.Opposite(), maker.Price))
            return false;

        taker.Cancel(intervals.Hold(maker.Book));
        return true;
    }
}
