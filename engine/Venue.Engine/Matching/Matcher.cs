using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Continuous matching: price, then time, at the resting order's price.</summary>
internal sealed class Matcher(Rulebook rules, PriceBands bands, OrderKeeper orders, TradeDesk trades)
{
    private const string SelfTrade = "Cancelled by self-trade prevention.";

    private readonly Queue<int> _triggered = new();
    private readonly Liquidity _liquidity = new(orders);

    /// <summary>What an order and the stops that it sets off may still have, so that none holds up the venue.</summary>
    private long _fillsLeft;

    /// <summary>
    /// Trades a new or replaced order as far as it can, rests or cancels what is left, and runs any stops.
    /// </summary>
    public void Work(int slot)
    {
        ref var order = ref orders[slot];
        if (order.AwaitsTrigger || order.Book.Phase != Phase.Open)
        {
            orders.Rest(slot);
            return;
        }

        AllowFills();
        Take(slot);
        RunTriggered();
    }

    /// <summary>Runs the stops that an opening match at this price sets off.</summary>
    public void RunStops(Book book, Price traded)
    {
        AllowFills();
        Trigger(book, traded);
        RunTriggered();
    }

    private void AllowFills() => _fillsLeft = rules.Edition.BoundsFills ? rules.FillsPerOrder : long.MaxValue;

    private void RunTriggered()
    {
        while (_triggered.TryDequeue(out var slot))
            Take(slot);
    }

    private void Take(int slot)
    {
        ref var taker = ref orders[slot];
        var limit = taker.Type.HasLimit() ? taker.Price : bands.SweepLimit(taker.Book, taker.Side);
        if (taker.LeastFill is > 0 and var least && WhyNot(taker, limit, least) is { } reason)
        {
            orders.Cancel(slot, reason);
            return;
        }

        var opposite = taker.Book.Queue(taker.Side.Opposite());
        while (taker.IsLive && opposite.Best is { } level && taker.Side.Accepts(limit, level.Price))
        {
            if (_fillsLeft == 0)
                orders.Cancel(slot, TooManyFills());
            else
                Meet(slot, level.First);
        }

        if (!taker.IsLive)
            return;

        if (!taker.Type.HasLimit())
            orders.Cancel(slot, "Market order: nothing more was available within the price limits.");
        else if (!taker.TimeInForce.CanRest())
            orders.Cancel(slot, "Immediate or cancel: nothing more was available.");
        else
            orders.Rest(slot);
    }

    private void Meet(int takerSlot, int makerSlot)
    {
        ref var taker = ref orders[takerSlot];
        ref var maker = ref orders[makerSlot];
        if (taker.MustNotTradeWith(maker))
        {
            if (taker.SelfTradeRule != SelfTradeRule.CancelTaker)
                orders.Cancel(makerSlot, SelfTrade);
            if (taker.SelfTradeRule != SelfTradeRule.CancelResting)
                orders.Cancel(takerSlot, SelfTrade);
            return;
        }

        var (buy, sell) = taker.Side == Side.Buy ? (takerSlot, makerSlot) : (makerSlot, takerSlot);
        trades.Execute(buy, sell, maker.Price, Math.Min(taker.Leaves, maker.Shown), aggressor: taker.Side);
        _fillsLeft--;
        orders.Replenish(makerSlot);
        Trigger(maker.Book, maker.Price);
    }

    private string? WhyNot(in Order taker, Price limit, long least)
    {
        if (_liquidity.Covers(taker, limit, least))
            return _liquidity.NeedsMoreFills(taker, least, _fillsLeft) ? TooManyFills() : null;

        return taker.TimeInForce == TimeInForce.FillOrKill ? "Fill or kill: the whole quantity was not available."
            : taker.Extras?.MinQuantity == OrderExtras.Whole ? "All or none: the whole quantity was not available."
            : "Minimum quantity: that much was not available at once.";
    }

    private string TooManyFills() =>
        $"An order and the stops that it sets off may have at most {rules.FillsPerOrder} fills "
        + "(limits.fills_per_order); send what is left as smaller orders.";

    /// <summary>
    /// Queues the stops that a trade reaches: buys, then sells, each nearest first and then oldest first.
    /// </summary>
    private void Trigger(Book book, Price traded)
    {
        while (book.BuyStops.Best is { } level && level.Price <= traded)
            Release(level.First);
        while (book.SellStops.Best is { } level && level.Price >= traded)
            Release(level.First);
    }

    private void Release(int slot)
    {
        orders.Lift(slot);
        orders[slot].AwaitsTrigger = false;
        _triggered.Enqueue(slot);
    }
}
