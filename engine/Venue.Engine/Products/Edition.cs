using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>
/// An edition of the market rules. A journal is replayed under the edition that it was written under, so every
/// difference between two has a name here, and nothing else compares their numbers.
/// </summary>
internal readonly record struct Edition
{
    private const int LatestNumber = 3;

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

    /// <summary>An instrument's traits, such as its strike or its currency, give it a book of its own.</summary>
    public bool TellsListingsApart => Number >= 3;

    /// <summary>A maturity that is not that of the named contract is refused.</summary>
    public bool RefusesContradictoryMaturity => Number >= 2;

    /// <summary>A settlement or marker counts implied bids and offers as it counts real ones.</summary>
    public bool SettlesOnImpliedPrices => Number >= 3;

    /// <summary>An order that the day's limits have left behind implies no price, since it may not trade.</summary>
    public bool ImpliesOnlyWithinLimits => Number >= 3;

    /// <summary>A month with no trade in the window follows its calendar spreads' trades there.</summary>
    public bool SettlesOnSpreadTrades => Number >= 3;

    /// <summary>TAS and TAMM books match first in, first out, whatever their product's allocation.</summary>
    public bool OffsetBooksMatchByTime => Number >= 3;

    /// <summary>A halt stops blocks, scripted fills and switches too, whichever phase shows.</summary>
    public bool HaltStopsEveryTrade => Number >= 3;

    /// <summary>An interval's range binds resting orders, blocks and scripted fills, and not only takers.</summary>
    public bool IntervalBindsEveryTrade => Number >= 3;

    /// <summary>A script cannot give a fill a price that is beyond the day's limits.</summary>
    public bool LimitsScriptedPrices => Number >= 3;

    /// <summary>A script adds no lots in a contract that is dormant or has expired.</summary>
    public bool ScriptsEndWithTheirContract => Number >= 3;

    /// <summary>Stops that an opening match sets off run once all the product's books have opened.</summary>
    public bool OpeningStopsWaitForAllBooks => Number >= 3;

    /// <summary>Any order's duplicate is rejected with that order's status, and not only a scripted one's.</summary>
    public bool DuplicateShowsItsOrder => Number >= 3;

    /// <summary>A bust keeps a live order's quantity, and a restatement then takes the lots away.</summary>
    public bool BustKeepsOrderQuantity => Number >= 3;

    public static Edition Of(int number) => number is >= 1 and <= LatestNumber
        ? new Edition(number)
        : throw new RefusedException(
            $"This release knows the market rules up to edition {LatestNumber}, not {number}; use a newer release.");
}
