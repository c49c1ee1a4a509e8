namespace Venue.Engine;

/// <summary>Continuous matching: price, then time, at the resting order's price.</summary>
internal sealed class Matcher(OrderKeeper orders, TradeDesk trades)
{
    private const string SelfTrade = "Cancelled by self-trade prevention.";

    private readonly Queue<int> _triggered = new();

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

        Take(slot);
        RunTriggered();
    }

    /// <summary>Runs the stops that an opening match at this price sets off.</summary>
    public void RunStops(Book book, Price traded)
    {
        Trigger(book, traded);
        RunTriggered();
    }

    private void RunTriggered()
    {
        while (_triggered.TryDequeue(out var slot))
            Take(slot);
    }

    private void Take(int slot)
    {
        ref var taker = ref orders[slot];
        var limit = taker.Type.HasLimit() ? taker.Price : PriceBands.SweepLimit(taker.Book, taker.Side);
        if (taker.TimeInForce == TimeInForce.FillOrKill && !CanFill(taker, limit))
        {
            orders.Cancel(slot, "Fill or kill: the whole quantity was not available.");
            return;
        }

        var opposite = taker.Book.Queue(taker.Side.Opposite());
        while (taker.IsLive && opposite.Best is { } level && taker.Side.Accepts(limit, level.Price))
            Meet(slot, level.First);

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
        orders.Replenish(makerSlot);
        Trigger(maker.Book, maker.Price);
    }

    private bool CanFill(in Order taker, Price limit)
    {
        long needed = taker.Leaves;
        foreach (var level in taker.Book.Queue(taker.Side.Opposite()))
        {
            if (needed <= 0 || !taker.Side.Accepts(limit, level.Price))
                break;

            var (lots, isBlocked) = taker.SelfTradeId is null ? (level.Total, false) : Reachable(taker, level);
            needed -= lots;
            if (isBlocked)
                break;
        }

        return needed <= 0;
    }

    /// <summary>
    /// What a taker under self-trade prevention can have of a level, and whether it would be stopped there.
    /// </summary>
    private (long Lots, bool IsBlocked) Reachable(in Order taker, PriceLevel level)
    {
        long shown = 0, total = 0;
        for (var slot = level.First; slot != Order.NoSlot; slot = orders[slot].Behind)
        {
            ref var maker = ref orders[slot];
            if (!taker.MustNotTradeWith(maker))
                (shown, total) = (shown + maker.Shown, total + maker.Leaves);
            else if (taker.SelfTradeRule != SelfTradeRule.CancelResting)
                return (shown, true); // New iceberg slices would queue behind the firm's own order.
        }

        return (total, false);
    }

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
