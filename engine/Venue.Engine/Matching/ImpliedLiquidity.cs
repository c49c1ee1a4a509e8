using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>
/// Says what an incoming order is sure to have of implied prices, without touching a book. It counts nothing from the
/// price on at which self-trade prevention or another month's interval limit could cancel the order.
/// </summary>
internal sealed class ImpliedLiquidity(OrderStore orders, ImpliedPrices prices, IntervalLimits intervals)
{
    /// <summary>
    /// The lots, the most fills that they could take, and the worst real price that the order is sure to reach.
    /// </summary>
    public (Int128 Lots, Int128 Fills, Price RealLimit) Within(in Order taker, Price limit)
    {
        var resting = taker.Side.Opposite();
        var barrier = RealBarrier(taker, limit);
        foreach (var triangle in taker.Book.Triangles)
            barrier = Walk(triangle, taker, limit, barrier).Barrier ?? barrier;

        Int128 lots = 0, fills = 0;
        foreach (var triangle in taker.Book.Triangles)
        {
            var found = Walk(triangle, taker, limit, barrier);
            lots = lots + found.Lots;
            fills = fills + found.Fills;
        }

        foreach (var level in taker.Book.Queue(resting))
        {
            if (lots == 0 || !taker.Side.Accepts(limit, level.Price))
                break;
            fills += Slices(level);
        }

        return (lots, fills, barrier ?? limit);
    }

    private Price? RealBarrier(in Order taker, Price limit)
    {
        foreach (var level in taker.Book.Queue(taker.Side.Opposite()))
        {
            if (taker.SelfTradeId is null
                || taker.Special.SelfTradeRule == SelfTradeRule.CancelResting
                || !taker.Side.Accepts(limit, level.Price))
                break;
            if (!RestsBeyond(level) && Clashes(taker, level))
                return level.Price;
        }

        return null;
    }

    private (Int128 Lots, Int128 Fills, Price? Barrier) Walk(
        Triangle triangle, in Order taker, Price limit, Price? barrier)
    {
        var book = taker.Book;
        var side = taker.Side.Opposite();
        var (firstQueue, secondQueue) = triangle.Sources(book, side);
        var first = new LevelCursor(firstQueue);
        var second = new LevelCursor(secondQueue);
        Int128 lots = 0, fills = 0;
        while (triangle.IsOpen && first.Lots > 0 && second.Lots > 0
            && prices.Of(triangle, book, side, first.Price, second.Price) is { } price
            && taker.Side.Accepts(limit, price)
            && (barrier is not { } end || ImpliedPrices.IsBetter(side, price, end)))
        {
            var one = first.Level;
            var other = second.Level;

            // The taker would cancel these orders, and go on.
            if (RestsBeyond(one))
            {
                first.Take(first.Lots);
                continue;
            }

            if (RestsBeyond(other) || intervals.RestsBeyond(book, side, price))
            {
                second.Take(second.Lots);
                continue;
            }

            var meetsItself = Clashes(taker, other) || (book == triangle.Spread && Clashes(taker, one));
            if (IsHeld(one) || IsHeld(other) || meetsItself || (book != triangle.Spread && Clashes(one, other)))
                return (lots, fills, price);

            var both = Int128.Min(first.Lots, second.Lots);
            lots = lots + both;
            fills = fills + Int128.Min(both, Slices(one) + Slices(other));
            first.Take(both);
            second.Take(both);
        }

        return (lots, fills, null);
    }

    private bool RestsBeyond(PriceLevel level) =>
        intervals.RestsBeyond(orders[level.First].Book, orders[level.First].Side, level.Price);

    private bool IsHeld(PriceLevel level) =>
        !intervals.Allows(orders[level.First].Book, orders[level.First].Side.Opposite(), level.Price);

    private bool Clashes(PriceLevel one, PriceLevel other)
    {
        for (var slot = one.First; !slot.IsNone; slot = orders[slot].Behind)
        {
            if (Clashes(orders[slot], other))
                return true;
        }

        return false;
    }

    private bool Clashes(in Order order, PriceLevel level)
    {
        for (var slot = level.First;
            order.SelfTradeId is not null && !slot.IsNone;
            slot = orders[slot].Behind)
        {
            if (order.MustNotTradeWith(orders[slot]))
                return true;
        }

        return false;
    }

    private Int128 Slices(PriceLevel level)
    {
        Int128 slices = 0;
        for (var slot = level.First; !slot.IsNone; slot = orders[slot].Behind)
            slices += orders[slot].MaxFloor == 0 ? 1 : 2 + (orders[slot].Leaves.Count / orders[slot].MaxFloor.Count);
        return slices;
    }
}
