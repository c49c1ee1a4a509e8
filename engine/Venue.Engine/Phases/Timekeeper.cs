namespace Venue.Engine;

/// <summary>Moves venue time forward and has each market do what falls due, in order.</summary>
internal sealed class Timekeeper(
    Tape tape, MarketDirectory markets, OrderKeeper orders, Matcher matcher, OpeningMatch openingMatch,
    ClearingHouse clearing, BlockDesk blocks)
{
    private readonly DayEnd _dayEnd = new(markets, orders, clearing);
    private readonly GoodTillDateOrders _goodTillDate = new(orders);
    private readonly IndicativePrices _indicative = new(tape);

    public Instant NextDue { get; private set; } = Instant.MaxValue;

    public void AdvanceTo(Instant time)
    {
        while (NextDue <= time)
        {
            tape.Now = Instant.Max(tape.Now, NextDue);
            _goodTillDate.Expire(tape.Now);
            NextDue = _goodTillDate.NextDue;
            foreach (var market in markets.All)
            {
                if (market.NextDue <= tape.Now)
                    Review(market);
                NextDue = Instant.Min(NextDue, market.NextDue);
            }
        }

        tape.Now = Instant.Max(tape.Now, time);
    }

    /// <summary>Sets the timers again after a snapshot has been restored.</summary>
    public void Rewind()
    {
        for (var slot = 0; slot < orders.SlotCount; slot++)
        {
            if (orders[slot] is { TimeInForce: TimeInForce.GoodTillDate, IsLive: true })
                _goodTillDate.Add(slot);
        }

        NextDue = markets.All.Select(market => market.NextDue).Append(_goodTillDate.NextDue).Min();
    }

    /// <summary>Sets the timers that an order needs after it was entered, replaced or cancelled.</summary>
    public void Watch(int slot)
    {
        ref var order = ref orders[slot];
        if (order.TimeInForce == TimeInForce.GoodTillDate && order.IsLive)
        {
            _goodTillDate.Add(slot);
            NextDue = Instant.Min(NextDue, _goodTillDate.NextDue);
        }

        if (order.Book.Phase != Phase.Open && _indicative.Follow(order.Book) is { } next)
            Wake(order.Book.Market, next);
    }

    /// <summary>Does whatever the market owes at this instant, and notes when it next owes something.</summary>
    public void Review(Market market)
    {
        var now = tape.Now;
        foreach (var benchmark in (ReadOnlySpan<Benchmark>)[Benchmark.Marker, Benchmark.Settlement])
        {
            if (now >= market.Day.WindowOf(benchmark)?.End && market.Starts(benchmark.Duty()))
                EndWindow(market, benchmark);
        }

        if (now >= market.Day.Close && market.Starts(DayDuties.Close))
            Close(market);
        if (now >= market.NextDay.PreOpen && market.Done.HasFlag(DayDuties.Close))
            Roll(market);
        if (now >= market.Halt?.Ends)
            market.Halt = null;

        foreach (var book in market.Books)
            ChangePhase(book);
        if (!market.IsAlwaysOpen && market.Day.PhaseAt(now) == Phase.Paused && market.Starts(DayDuties.Pause))
            ClearForAuction(market);
        _indicative.Publish(market);
        blocks.Lapse(market, hasClosed: false);

        market.NextDue = Instant.MaxValue;
        Instant?[] timers = [market.NextDay.PreOpen, market.Halt?.PreOpen, market.Halt?.Ends, market.NextIndicative];
        var expiries = market.Contracts.Select(contract => contract.Terms.Ends);
        foreach (var time in timers.OfType<Instant>().Concat(market.Day.Milestones).Concat(expiries).Where(time => time > now))
            Wake(market, time);
    }

    private void Wake(Market market, Instant time)
    {
        market.NextDue = Instant.Min(market.NextDue, time);
        NextDue = Instant.Min(NextDue, time);
    }

    private void ChangePhase(Book book)
    {
        book.IsListed &= tape.Now < book.Front.Terms.Ends;
        if (!book.IsListed)
            Expire(book, static _ => true, "The contract has stopped trading in this book.");

        var phase = Timetable.PhaseAt(book, book.Market.Day, tape.Now);
        if (phase == book.Phase)
            return;

        var opening = phase == Phase.Open ? openingMatch.Run(book) : null;
        book.Phase = phase;
        tape.Listener.OnPhase(book);
        if (opening is { } price)
            matcher.RunStops(book, price);
    }

    private void ClearForAuction(Market market)
    {
        foreach (var book in market.Books.Where(book => book.HasOrders))
        {
            foreach (var slot in orders.Waiting(book).Where(slot => orders[slot].TimeInForce != TimeInForce.GoodTillCancel))
                orders.Cancel(slot, "Cancelled at the pause before the daily auction; only GTC orders stay.");
        }
    }

    private void EndWindow(Market market, Benchmark benchmark)
    {
        clearing.Fix(market, benchmark);
        foreach (var book in market.Books.Where(book => book.Benchmark == benchmark))
            Expire(book, static _ => true, "The window has ended, and this book with it for today.");
    }

    private void Close(Market market)
    {
        foreach (var book in market.Books)
        {
            Expire(
                book,
                static timeInForce => timeInForce is not (TimeInForce.GoodTillCancel or TimeInForce.GoodTillDate),
                "The trading day has ended.");
        }

        blocks.Lapse(market, hasClosed: true);
        markets.Relist(market, tape.Now);
    }

    private void Roll(Market market)
    {
        // A book that the close has just delisted must give up its orders before it goes.
        foreach (var book in market.Books.Where(book => !book.IsListed))
            ChangePhase(book);

        blocks.Lapse(market, hasClosed: true);
        _dayEnd.Run(market);
        market.Begin(market.Product, TradingDay.At(market.Product, tape.Now));
        market.Done = DayDuties.None;
        foreach (var book in market.Books)
        {
            book.Statistics = default;
            tape.Listener.OnStatistics(book);
        }

        _goodTillDate.Prune();
    }

    private void Expire(Book book, Func<TimeInForce, bool> expires, string reason)
    {
        if (!book.HasOrders)
            return;

        foreach (var slot in orders.Waiting(book).Where(slot => expires(orders[slot].TimeInForce)))
            orders.Expire(slot, reason);
    }
}
