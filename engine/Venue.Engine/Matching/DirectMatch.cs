using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Trades an incoming order with a level of its own book, by time or pro rata.</summary>
internal sealed class DirectMatch(
    Rulebook rules, OrderStore orders, IntervalLimits intervals, TradeBooking trades, StopOrders stops,
    FillAllowance fills)
{
    private readonly ProRata _proRata = new(orders);

    public void Meet(in Order taker, PriceLevel level)
    {
        var first = orders[level.First];
        if (!first.Behind.IsNone)
            orders.Prefetch(first.Behind);

        if (intervals.RestsBeyond(taker.Book, first.Side, level.Price))
            first.Cancel(intervals.Hold(taker.Book));
        else if (ProRata.Applies(taker.Book, rules))
            MeetProRata(taker, level);
        else if (!SelfTrades.Prevent(taker, first))
            Trade(taker, first, Lots.Min(taker.Leaves, first.Shown));
    }

    /// <summary>The taker meets the whole level at once, so any order there may be a self-trade.</summary>
    private void MeetProRata(in Order taker, PriceLevel level)
    {
        for (var slot = level.First; taker.SelfTradeId is not null && !slot.IsNone; slot = orders[slot].Behind)
        {
            if (SelfTrades.Prevent(taker, orders[slot]))
                return;
        }

        foreach (var (slot, lots) in _proRata.Share(level, taker.Leaves))
            Trade(taker, orders[slot], lots);
    }

    private void Trade(in Order taker, in Order maker, Lots lots)
    {
        trades.Execute(taker, maker, maker.Price, lots, aggressor: taker.Side);
        fills.UseOne();
        maker.Replenish();
        stops.Trigger(maker.Book, maker.Price);
    }
}
