using Venue.Engine.Calendars;

namespace Venue.Engine.Products;

/// <summary>
/// The terms of a product's TAS or TAMM books. Months count from 1, among those not in their notice period.
/// </summary>
internal sealed record OffsetTerms(int Months, IReadOnlyList<(int Front, int Back)> Spreads, int Ticks)
{
    /// <summary>The Morning Marker period; TAS uses the settlement window.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>
    /// ICE adds a spread's offset to the back leg, so where the buyer buys the front, a higher bid is cheaper.
    /// This subtracts it there instead.
    /// </summary>
    public bool IsSignConsistent { get; init; }

    /// <summary>On a day when either leg settles at its limit, the back leg follows the spread's own trades.</summary>
    public bool HasLimitDayException { get; init; }
}
