namespace Venue.Engine.Timetable;

/// <summary>When one market next has something to do.</summary>
internal sealed class MarketTimers
{
    public Instant NextDue { get; set; }

    /// <summary>When indicative prices next go out, while any book is crossed.</summary>
    public Instant? NextIndicative { get; set; }
}
