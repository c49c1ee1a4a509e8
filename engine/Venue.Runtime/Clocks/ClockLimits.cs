namespace Venue.Runtime.Clocks;

/// <summary>
/// How far venue time may leap without the operator's word. A leap cannot be undone, as time only moves forward.
/// </summary>
internal sealed record ClockLimits
{
    /// <summary>A step of the host's clock while the venue runs, or <c>--clock</c> ahead of real time.</summary>
    public int LeapMinutes { get; init; } = 60;

    /// <summary>From the journal's time to the host's, at a start.</summary>
    public int DowntimeDays { get; init; } = 90;

    public Duration Leap => Duration.FromMinutes(LeapMinutes);

    public Duration Downtime => Duration.FromDays(DowntimeDays);
}
