using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>
/// An edition of the market rules. A journal is replayed under the edition that it was written under, so every
/// difference between two has a name here, and nothing else compares their numbers.
/// </summary>
internal readonly record struct Edition
{
    private const int LatestNumber = 2;

    private Edition(int number) => Number = number;

    /// <summary>The rules of a journal that names no edition.</summary>
    public static Edition First => new(1);

    public static Edition Latest => new(LatestNumber);

    public int Number { get; }

    /// <summary>An order and the stops that it sets off may have only so many fills.</summary>
    public bool BoundsFills => Number >= 2;

    /// <summary>
    /// No future trades or clears at or below zero, nor, but for TAS and TAMM, beyond the day's limit.
    /// </summary>
    public bool KeepsPricesWithinLimits => Number >= 2;

    /// <summary>Reasonability covers spreads, and a Daily future may borrow its parent's anchor.</summary>
    public bool WidensReasonability => Number >= 2;

    /// <summary>With no trade in its window, a settlement or marker lies within the best bid and offer.</summary>
    public bool SettlesWithinBidAndOffer => Number >= 2;

    /// <summary>Earlier days' settlements can be corrected or withdrawn, and what rests on them follows.</summary>
    public bool RestatesEarlierDays => Number >= 2;

    /// <summary>A month has no TAS or TAMM on a day when it stops trading before that window ends.</summary>
    public bool EndsOffsetBooksWithTheirMonth => Number >= 2;

    /// <summary>A trade at close is final only from the European close, and index levels have three decimals.</summary>
    public bool WaitsForEuropeanClose => Number >= 2;

    /// <summary>
    /// A switch waits for the old product's unpriced trades, and that product then lists nothing new.
    /// </summary>
    public bool SwitchLeavesNothingOpen => Number >= 2;

    /// <summary>A replace that changes neither price nor size keeps its place in the queue.</summary>
    public bool UnchangedReplaceKeepsPriority => Number >= 2;

    /// <summary>A price, or the instrument, that a cancel or replace leaves out stays as it was.</summary>
    public bool ChangeMayLeaveTermsOut => Number >= 2;

    /// <summary>A maturity that is not that of the named contract is refused.</summary>
    public bool RefusesContradictoryMaturity => Number >= 2;

    public static Edition Of(int number) => number is >= 1 and <= LatestNumber
        ? new Edition(number)
        : throw new RefusedException(
            $"This release knows the market rules up to edition {LatestNumber}, not {number}; use a newer release.");
}
