using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// The market rules that bind a script's fills, since those clear like any trade. Each check gives null when it holds.
/// </summary>
internal sealed class FillChecks(
    Rulebook rules, MarketDirectory markets, PriceBands bands, IntervalLimits intervals, TotalReturnPricing totalReturn)
{
    /// <summary>For a fill, or a correction that makes one larger.</summary>
    public string? CheckNewLots(Book book, Price price)
    {
        var market = markets.Of(book);
        if (rules.Edition.ScriptsEndWithTheirContract && (market.IsDormant || !book.IsListed))
            return $"{book.Symbol} no longer trades";
        if (rules.Edition.HaltStopsEveryTrade && market.IsHalted)
            return $"{book.Symbol} is halted";

        return intervals.RangeWithout(book, price) is { } range
            ? $"the price is beyond the interval limit, {range.ToString(book.Tick)}"
            : CheckPrice(book, market.Day.Date, price);
    }

    public string? CheckPrice(Book book, LocalDate date, Price price)
    {
        if (!rules.Edition.LimitsScriptedPrices)
            return null;
        if (bands.Limits(book) is { } limits && !limits.Contains(price))
            return $"the price is beyond today's limits, {limits.ToString(book.Tick)}";

        return totalReturn.Check(markets.Of(book.Front), date, price) is null
            ? null
            : "the spread gives no price that the future can have";
    }
}
