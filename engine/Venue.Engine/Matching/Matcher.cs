using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Continuous matching: the best real or implied price first, and there by time or pro rata.</summary>
internal sealed class Matcher(
    Rulebook rules, PriceBands bands, ImpliedPrices implied, IntervalLimits intervals, OrderKeeper orders,
    TradeDesk trades)
{
    private const string SelfTrade = "Cancelled by self-trade prevention.";

    private readonly StopOrders _stops = new(orders);
    private readonly Liquidity _liquidity = new(orders);
    private readonly ImpliedLiquidity _impliedLiquidity = new(orders, implied, intervals);
    private readonly ProRata _proRata = new(orders);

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
        _stops.Trigger(book, traded);
        RunTriggered();
    }

    /// <summary>
    /// Lets resting spread orders take the implied prices that an opening has left within their limits, oldest first.
    /// </summary>
    public void UncrossSpreads(List<Book> books)
    {
        var crossed = books.Where(book => book.Back is not null && book.Triangles.Length > 0)
            .Where(book => Crosses(book, Side.Buy) || Crosses(book, Side.Sell));
        foreach (var slot in crossed.SelectMany(orders.Waiting).OrderBy(slot => orders[slot].Id).ToList())
        {
            if (orders[slot] is not { IsLive: true, AwaitsTrigger: false })
                continue;

            AllowFills();
            Sweep(slot, orders[slot].Price);
            orders.Replenish(slot);
            RunTriggered();
        }

        bool Crosses(Book book, Side side) =>
            book.Queue(side).Best is { } best
            && implied.Best(book, side.Opposite()) is { } quote
            && side.Accepts(best.Price, quote.Price);
    }

    private void AllowFills() => _fillsLeft = rules.Edition.BoundsFills ? rules.FillsPerOrder : long.MaxValue;

    private void RunTriggered()
    {
        while (_stops.TryNext(out var slot))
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

        Sweep(slot, limit);
        if (!taker.IsLive)
            return;

        if (!taker.Type.HasLimit())
            orders.Cancel(slot, "Market order: nothing more was available within the price limits.");
        else if (!taker.TimeInForce.CanRest())
            orders.Cancel(slot, "Immediate or cancel: nothing more was available.");
        else
            orders.Rest(slot);
    }

    /// <summary>At one price, real orders go before implied ones.</summary>
    private void Sweep(int slot, Price limit)
    {
        ref var taker = ref orders[slot];
        var book = taker.Book;
        var resting = taker.Side.Opposite();
        while (taker.IsLive)
        {
            var level = book.Queue(resting).Best;
            var quote = book.Triangles.Length == 0 ? null : implied.Best(book, resting);
            var isImplied = quote is not null
                && (level is null || ImpliedPrices.IsBetter(resting, quote.Value.Price, level.Price));
            if ((isImplied ? quote?.Price : level?.Price) is not { } price || !taker.Side.Accepts(limit, price))
                return;

            if (_fillsLeft <= 0)
                orders.Cancel(slot, TooManyFills());
            else if (!intervals.Allows(book, taker.Side, price))
                orders.Cancel(slot, intervals.Hold(book));
            else if (isImplied)
                MeetImplied(slot, quote.GetValueOrDefault());
            else if (book.Product.IsProRata)
                MeetProRata(slot, level!);
            else if (!PreventsSelfTrade(slot, level!.First))
                Meet(slot, level.First, Math.Min(taker.Leaves, orders[level.First].Shown));
        }
    }

    private bool PreventsSelfTrade(int takerSlot, int makerSlot)
    {
        ref var taker = ref orders[takerSlot];
        if (!taker.MustNotTradeWith(orders[makerSlot]))
            return false;

        if (taker.SelfTradeRule != SelfTradeRule.CancelTaker)
            orders.Cancel(makerSlot, SelfTrade);
        if (taker.SelfTradeRule != SelfTradeRule.CancelResting)
            orders.Cancel(takerSlot, SelfTrade);
        return true;
    }

    private void Meet(int takerSlot, int makerSlot, long lots)
    {
        ref var maker = ref orders[makerSlot];
        var (buy, sell) = maker.Side == Side.Sell ? (takerSlot, makerSlot) : (makerSlot, takerSlot);
        trades.Execute(buy, sell, maker.Price, lots, aggressor: maker.Side.Opposite());
        _fillsLeft--;
        orders.Replenish(makerSlot);
        _stops.Trigger(maker.Book, maker.Price);
    }

    /// <summary>The taker meets the whole level at once, so any order there may be a self-trade.</summary>
    private void MeetProRata(int takerSlot, PriceLevel level)
    {
        for (var slot = level.First;
            orders[takerSlot].SelfTradeId is not null && slot != OrderSlot.None;
            slot = orders[slot].Behind)
        {
            if (PreventsSelfTrade(takerSlot, slot))
                return;
        }

        foreach (var (slot, lots) in _proRata.Share(level, orders[takerSlot].Leaves))
            Meet(takerSlot, slot, lots);
    }

    /// <summary>
    /// The spread order trades with each of the other two. Between two resting orders, the newer one's rule holds.
    /// </summary>
    private void MeetImplied(int taker, ImpliedQuote quote)
    {
        var book = orders[taker].Book;
        var triangle = quote.Triangle;
        var (firstQueue, secondQueue) = triangle.Sources(book, orders[taker].Side.Opposite());
        var first = firstQueue.Best!.First;
        var second = secondQueue.Best!.First;
        var (newer, older) = book == triangle.Spread ? (taker, first)
            : orders[first].Id > orders[second].Id ? (first, second) : (second, first);
        if (PreventsSelfTrade(newer, older)
            || PreventsSelfTrade(taker, second)
            || IsHeld(taker, first)
            || IsHeld(taker, second))
            return;

        var lots = Math.Min(orders[taker].Leaves, Math.Min(orders[first].Shown, orders[second].Shown));
        trades.ExecuteImplied(triangle, taker, quote.Price, first, second, lots);
        _fillsLeft--;
        orders.Replenish(first);
        orders.Replenish(second);
        foreach (var slot in (ReadOnlySpan<int>)[taker, first, second])
            _stops.Trigger(orders[slot].Book, orders[slot].Book.Statistics.Last.GetValueOrDefault());
    }

    /// <summary>Cancels a taker whose implied match would take another month beyond its interval limit.</summary>
    private bool IsHeld(int taker, int makerSlot)
    {
        ref var maker = ref orders[makerSlot];
        if (intervals.Allows(maker.Book, maker.Side.Opposite(), maker.Price))
            return false;

        orders.Cancel(taker, intervals.Hold(maker.Book));
        return true;
    }

    private string? WhyNot(in Order taker, Price limit, long least)
    {
        limit = intervals.RangeOf(taker.Book)?.Worst(taker.Side) is { } bound && taker.Side.Accepts(limit, bound)
            ? bound
            : limit;
        var (impliedLots, fills, realLimit) = taker.Book.Triangles.Length == 0
            ? (0, 0, limit)
            : _impliedLiquidity.Within(taker, limit);
        if (_liquidity.Covers(taker, realLimit, least - impliedLots))
        {
            var isTooMany = impliedLots > 0
                ? Int128.Min(least, fills) > _fillsLeft
                : _liquidity.NeedsMoreFills(taker, least, _fillsLeft);
            return isTooMany ? TooManyFills() : null;
        }

        return taker.TimeInForce == TimeInForce.FillOrKill ? "Fill or kill: the whole quantity was not available."
            : taker.Extras?.MinQuantity == OrderExtras.Whole ? "All or none: the whole quantity was not available."
            : "Minimum quantity: that much was not available at once.";
    }

    private string TooManyFills() =>
        $"An order and the stops that it sets off may have at most {rules.FillsPerOrder} fills "
        + "(limits.fills_per_order); send what is left as smaller orders.";
}
