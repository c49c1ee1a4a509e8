using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Clearing;
using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Timetable;

/// <summary>Moves venue time forward and has each market do what falls due, in order.</summary>
internal sealed class Timekeeper(
    Stamps stamps, Rulebook rules, IBookListener listener, MarketDirectory markets, OrderStore orders, Matcher matcher,
    OpeningMatch openingMatch, MovedLimits movedLimits, TotalReturnPricing totalReturn, ClearingHouse clearing,
    BlockTrades blocks, DayEnd dayEnd, IntervalLimits intervals, Agenda agenda)
{
    private readonly GoodTillDateOrders _goodTillDate = new(orders);
    private readonly OpeningOrders _atTheOpening = new(orders);
    private readonly IndicativePrices _indicative = new(stamps, listener);

    /// <summary>The opening matches whose stops have still to run. It is empty between reviews.</summary>
    private readonly Queue<(Book Book, Price Price)> _openings = new();

    public Instant NextDue => agenda.Alarm;

    public MarketTimers TimersOf(Market market) => agenda.TimersOf(market);

    public void Forget(Market removed) => agenda.Forget(removed);

    public void AdvanceTo(Instant time)
    {
        while (NextDue <= time)
        {
            stamps.Now = Instant.Max(stamps.Now, NextDue);
            _goodTillDate.Expire(stamps.Now);
            foreach (var market in agenda.TakeDue(stamps.Now))
                Review(market);
            agenda.Alarm = Instant.Min(_goodTillDate.NextDue, agenda.NextDue);
        }

        stamps.Now = Instant.Max(stamps.Now, time);
    }

    /// <summary>Sets the timers again after a snapshot has been restored.</summary>
    public void Rewind()
    {
        foreach (var slot in orders.Slots)
        {
            if (orders[slot] is { TimeInForce: TimeInForce.GoodTillDate, IsLive: true })
                _goodTillDate.Add(slot);
            _atTheOpening.Watch(orders[slot]);
        }

        agenda.Rewind();
        agenda.Alarm = Instant.Min(_goodTillDate.NextDue, agenda.NextDue);
    }

    /// <summary>Sets the timers that an order needs after it was entered, replaced or cancelled.</summary>
    public void Watch(in Order order)
    {
        if (order.TimeInForce == TimeInForce.GoodTillDate && order.IsLive)
        {
            _goodTillDate.Add(order.Slot);
            agenda.Alarm = Instant.Min(NextDue, _goodTillDate.NextDue);
        }

        _atTheOpening.Watch(order);
        if (order.Book.Phase == Phase.Open)
            return;

        var market = markets.Of(order.Book);
        if (_indicative.Follow(market, order.Book, TimersOf(market)) is { } next)
            agenda.WakeBy(market, next);
    }

    /// <summary>Does whatever the market owes at this instant, and notes when it next owes something.</summary>
    public void Review(Market market)
    {
        var now = stamps.Now;
        if (now >= EuropeanClose(market) && market.Starts(DayDuties.EuropeanClose))
            clearing.Revise(market);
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

        movedLimits.Enforce(market);
        foreach (var book in market.Books)
            ChangePhase(market, book);
        if (!market.IsAlwaysOpen && market.Day.PhaseAt(now) == Phase.Paused && market.Starts(DayDuties.Pause))
            ClearForAuction(market);
        market.Books.ForEach(intervals.Release);
        if (market.Product.HasImpliedPrices)
            matcher.UncrossSpreads(market.Books);
        RunOpeningStops();
        _indicative.Publish(market, TimersOf(market));
        blocks.Lapse(market, hasClosed: false);

        Instant?[] timers =
        [
            market.NextDay.PreOpen, market.Halt?.PreOpen, market.Halt?.Ends, TimersOf(market).NextIndicative,
            EuropeanClose(market),
        ];
        var expiries = market.Futures.Select(future => future.Terms.Ends)
            .Concat(market.Futures.Select(future => future.Book.Interval.HoldEnds).OfType<Instant>());
        var coming = timers.OfType<Instant>().Concat(market.Day.Milestones).Concat(expiries).Where(time => time > now);
        agenda.Set(market, coming.Append(Instant.MaxValue).Min());
    }

    private Instant? EuropeanClose(Market market) => totalReturn.ClosesAt(market.Product, market.Day.Date);

    private void ChangePhase(Market market, Book book)
    {
        book.IsListed &= stamps.Now < book.Front.Terms.Ends;
        if (!book.IsListed)
            Expire(book, static _ => true, "The contract has stopped trading in this book.");

        var phase = PhaseSchedule.PhaseAt(market, book, market.Day, stamps.Now);
        if (phase == book.Phase)
            return;

        if (phase.TakesOrders())
            _atTheOpening.Admit(book);
        var opening = phase == Phase.Open ? openingMatch.Run(book) : null;
        if (phase == Phase.Open || !book.IsListed)
            _atTheOpening.Expire(book);
        if (opening is not null && book.Product.IntervalLimit is not null)
            intervals.Restart(book);
        book.Phase = phase;
        listener.OnPhase(book);
        if (opening is { } price)
            _openings.Enqueue((book, price));
        if (!rules.Edition.OpeningStopsWaitForAllBooks)
            RunOpeningStops();
    }

    private void RunOpeningStops()
    {
        while (_openings.TryDequeue(out var opening))
            matcher.RunStops(opening.Book, opening.Price);
    }

    private void ClearForAuction(Market market)
    {
        foreach (var book in market.Books.Where(book => book.HasOrders))
        {
            foreach (var slot in orders.Waiting(book).Where(slot => !OutlastsPause(orders[slot])))
                orders[slot].Cancel("Cancelled at the pause before the daily auction; only GTC orders stay.");
        }
    }

    private static bool OutlastsPause(in Order order) =>
        order.Place == Place.Script || order.TimeInForce is TimeInForce.GoodTillCancel or TimeInForce.AtTheOpening;

    private void EndWindow(Market market, Benchmark benchmark)
    {
        clearing.Fix(market, benchmark);
        foreach (var book in market.Books.Where(book => book.Benchmark == benchmark))
            Expire(
                book, static _ => true, "The settlement or marker window has ended, so this book is closed for today.");
    }

    private void Close(Market market)
    {
        foreach (var book in market.Books)
        {
            Expire(
                book,
                static timeInForce =>
                    timeInForce
                        is not (TimeInForce.GoodTillCancel or TimeInForce.GoodTillDate or TimeInForce.AtTheOpening),
                "The trading day has ended.");
        }

        blocks.Lapse(market, hasClosed: true);
        markets.Relist(market, stamps.Now);
    }

    private void Roll(Market market)
    {
        // A book that the close has just delisted must give up its orders before it goes.
        foreach (var book in market.Books.Where(book => !book.IsListed))
            ChangePhase(market, book);

        blocks.Lapse(market, hasClosed: true);
        dayEnd.Run(market);
        market.Begin(market.Product, TradingDay.At(market.Product, stamps.Now));
        market.Done = DayDuties.None;
        foreach (var book in market.Books)
        {
            book.Statistics = default;
            listener.OnStatistics(book);
        }

        _goodTillDate.Prune();
    }

    private void Expire(Book book, Func<TimeInForce, bool> expires, string reason)
    {
        if (!book.HasOrders)
            return;

        foreach (var slot in orders.Waiting(book).Where(slot => expires(orders[slot].TimeInForce)))
            orders[slot].Expire(reason);
    }
}
