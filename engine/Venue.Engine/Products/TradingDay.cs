using Venue.Engine.Calendars;

namespace Venue.Engine.Products;

/// <summary>One trade date of one product, as instants. It may begin on the evening before.</summary>
internal sealed record TradingDay(LocalDate Date, Instant PreOpen, Instant Open, Instant Close, Interval Window)
{
    /// <summary>From the pause before the daily auction to its match.</summary>
    public Interval? Break { get; private init; }

    public Instant? Auction { get; private init; }

    public Interval? Marker { get; private init; }

    public IEnumerable<Instant> Milestones =>
        new[] { PreOpen, Open, Break?.Start, Auction, Break?.End, Marker?.End, Window.End, Close }.OfType<Instant>();

    public static TradingDay Of(Product product, LocalDate date)
    {
        var hours = product.Hours;
        var (preOpen, open) = hours.Opening(date);
        var close = hours.End(date, hours.Close);
        if (product.Calendar.LateOpen(date) is { } late)
            open = Instant.Min(close, Instant.Max(open, hours.At(date, late)));
        if (product.Calendar.EarlyClose(date) is { } early)
            close = Instant.Max(open, Instant.Min(close, hours.End(date, early)));

        var day = new TradingDay(date, preOpen, open, close, EndingBy(close, hours.On(date, hours.Window)))
        {
            Marker = product.Tamm?.Window is { } marker ? EndingBy(close, hours.On(date, marker)) : null,
        };
        return product.Auction is { } auction && hours.At(date, auction.Match) < close
            && (product.Calendar.LateOpen(date) is null || hours.At(date, auction.Pause) >= open)
            ? day with
            {
                Break = new Interval(hours.At(date, auction.Pause), hours.At(date, auction.Match)),
                Auction = hours.At(date, auction.Start),
            }
            : day;
    }

    /// <summary>The latest trading day to have begun. It lasts, closed, until the next one's pre-open.</summary>
    public static TradingDay At(Product product, Instant time)
    {
        var day = Of(product, product.Calendar.OnOrBefore(time.InZone(product.Hours.Zone).Date.PlusDays(2)));
        while (day.PreOpen > time)
            day = Of(product, product.Calendar.Add(day.Date, -1));
        return day;
    }

    public TradingDay Next(Product product) => Of(product, product.Calendar.Add(Date, 1));

    public Interval? WindowOf(Benchmark benchmark) => benchmark == Benchmark.Settlement ? Window : Marker;

    /// <summary>
    /// A TAS or TAMM book has no pre-open of its own: it trades from the product's until its window ends.
    /// </summary>
    public Phase PhaseAt(Instant time, Benchmark? benchmark) =>
        benchmark is not { } offsetFrom ? PhaseAt(time)
        : !(time < WindowOf(offsetFrom)?.End) ? Phase.Closed
        : PhaseAt(time) is var phase && phase == Phase.PreOpen ? Phase.Open : phase;

    public Phase PhaseAt(Instant time)
    {
        if (time < PreOpen || time >= Close)
            return Phase.Closed;
        if (time < Open)
            return Phase.PreOpen;
        if (Break?.Contains(time) == true)
            return time < Auction ? Phase.Paused : Phase.Auction;
        return Phase.Open;
    }

    /// <summary>An early close brings a later window forward, keeping its length.</summary>
    private static Interval EndingBy(Instant close, Interval window) =>
        window.End <= close ? window : new Interval(close - window.Duration, close);
}
