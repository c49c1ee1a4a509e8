using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Says what an incoming order could have of a book, without touching it.</summary>
internal sealed class Liquidity(Rulebook rules, OrderStore orders, IntervalLimits intervals)
{
    private readonly Queue<(Lots Hidden, Lots MaxFloor)> _icebergs = new();

    /// <summary>Whether so many lots are to be had within the limit, hidden ones included.</summary>
    public bool Covers(in Order taker, Price limit, Int128 lots)
    {
        foreach (var level in taker.Book.Queue(taker.Side.Opposite()))
        {
            if (lots <= 0 || !taker.Side.Accepts(limit, level.Price))
                break;
            if (intervals.RestsBeyond(taker.Book, taker.Side.Opposite(), level.Price))
                continue;

            var (reachable, isBlocked) = taker.SelfTradeId is null ? (level.Total, false) : Reachable(taker, level);
            lots -= reachable;
            if (isBlocked)
                break;
        }

        return lots <= 0;
    }

    /// <summary>
    /// Whether lots that the book covers would come in more fills than these. Each iceberg slice is one.
    /// </summary>
    public bool NeedsMoreFills(in Order taker, Lots lots, long fills)
    {
        foreach (var level in taker.Book.Queue(taker.Side.Opposite()))
        {
            if (lots <= fills || fills <= 0)
                break;
            if (intervals.RestsBeyond(taker.Book, taker.Side.Opposite(), level.Price))
                continue;

            _icebergs.Clear();
            for (var slot = level.First; !slot.IsNone && lots > 0 && fills > 0; slot = orders[slot].Behind)
            {
                var maker = orders[slot];
                if (!taker.MustNotTradeWith(maker))
                    Take(maker.Shown, maker.Leaves, maker.MaxFloor);
            }

            while (lots > 0 && fills > 0 && _icebergs.TryDequeue(out var next))
                Take(Lots.Min(next.MaxFloor, next.Hidden), next.Hidden, next.MaxFloor);
        }

        return lots > fills;

        void Take(Lots slice, Lots leaves, Lots maxFloor)
        {
            lots = lots - slice;
            fills = fills - 1;
            if (leaves > slice)
                _icebergs.Enqueue((leaves - slice, maxFloor));
        }
    }

    /// <summary>
    /// What a taker under self-trade prevention can have of a level, and whether it would be stopped there.
    /// </summary>
    private (Int128 Lots, bool IsBlocked) Reachable(in Order taker, PriceLevel level)
    {
        Int128 shown = 0, total = 0;
        for (var slot = level.First; !slot.IsNone; slot = orders[slot].Behind)
        {
            var maker = orders[slot];
            if (!taker.MustNotTradeWith(maker))
            {
                shown = shown + maker.Shown;
                total = total + maker.Leaves;
            }
            else if (taker.Special.SelfTradeRule != SelfTradeRule.CancelResting)
            {
                // New iceberg slices would queue behind it.
                return (ProRata.Applies(taker.Book, rules) ? 0 : shown, true);
            }
        }

        return (total, false);
    }
}
