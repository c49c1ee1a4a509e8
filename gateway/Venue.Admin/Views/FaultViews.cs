namespace Venue.Admin.Views;

/// <summary>The fault that was done, with only the measure that its kind uses.</summary>
internal sealed record FaultView(string Kind, int? Messages, double? Seconds);
