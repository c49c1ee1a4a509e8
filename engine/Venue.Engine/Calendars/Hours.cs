namespace Venue.Engine.Calendars;

internal readonly record struct TimeWindow(LocalTime Start, LocalTime End);

internal sealed record DailyAuction(LocalTime Pause, LocalTime Start, LocalTime Match);

/// <summary>A product's day in local times. An end at 00:00 is the midnight that finishes the trade date.</summary>
internal sealed record Hours(DateTimeZone Zone, LocalTime PreOpen, LocalTime Open, LocalTime Close, TimeWindow Window)
{
    /// <summary>From midnight to midnight in UTC, settling on the last minute.</summary>
    public static Hours AllDay { get; } = new(
        DateTimeZone.Utc, LocalTime.Midnight, LocalTime.Midnight, LocalTime.Midnight,
        new(new LocalTime(23, 59), LocalTime.Midnight));

    /// <summary>Pre-open and open for a session that opens on a Sunday.</summary>
    public TimeWindow? Sunday { get; init; }

    public bool OpensEveningBefore => Close != LocalTime.Midnight && Open >= Close;

    public Instant At(LocalDate date, LocalTime time) => date.At(time).InZoneLeniently(Zone).ToInstant();

    public Instant End(LocalDate date, LocalTime time) =>
        At(time == LocalTime.Midnight ? date.PlusDays(1) : date, time);

    public Interval On(LocalDate date, TimeWindow window)
    {
        // A window inside the hour that a clock change skips would otherwise end before it starts.
        var end = End(date, window.End);
        return new Interval(Instant.Min(At(date, window.Start), end), end);
    }

    public (Instant PreOpen, Instant Open) Opening(LocalDate tradeDate)
    {
        var date = OpensEveningBefore ? tradeDate.PlusDays(-1) : tradeDate;
        var (preOpen, open) = date.DayOfWeek == IsoDayOfWeek.Sunday && Sunday is { } sunday
            ? sunday
            : new TimeWindow(PreOpen, Open);
        return (At(preOpen > open ? date.PlusDays(-1) : date, preOpen), At(date, open));
    }
}
