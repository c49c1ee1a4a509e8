namespace Venue.Admin.Views;

/// <summary>The time is in UTC. A time that is given without an offset is read in the zone.</summary>
internal sealed record ClockView(
    DateTimeOffset Time, bool Simulated, double Speed, DateTimeOffset LocalTime, string Zone);
