namespace Venue.Admin.Views;

internal sealed record ClockView(DateTimeOffset Time, bool Simulated, double Speed);
