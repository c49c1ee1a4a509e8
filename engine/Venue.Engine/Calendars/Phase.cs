namespace Venue.Engine.Calendars;

/// <summary>From least to most restrictive: where two apply to a book, the later one here wins.</summary>
internal enum Phase : byte
{
    Open,
    PreOpen,
    Auction,
    Paused,
    Halted,
    Closed,
    Dormant,
}

internal static class Phases
{
    /// <summary>Whether the book collects resting orders for a match at the phase's end.</summary>
    public static bool IsCall(this Phase phase) => phase is Phase.PreOpen or Phase.Auction;

    public static bool TakesOrders(this Phase phase) => phase == Phase.Open || phase.IsCall();

    public static string Name(this Phase phase) =>
        phase == Phase.PreOpen ? "pre-open" : phase.ToString().ToLowerInvariant();
}
