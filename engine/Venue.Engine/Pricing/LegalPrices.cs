using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>The prices that a future, or a calendar spread through its legs, may have today.</summary>
internal static class LegalPrices
{
    public static readonly Price Largest = Price.From(Price.Largest);

    public static PriceRange? DailyLimits(Future future) =>
        future is { Prices.PriorSettlement: { } prior, Market.Product.DailyLimit: { } limit }
            ? new PriceRange(prior - limit, prior + limit)
            : null;

    public static PriceRange? DailyLimits(Future future, LocalDate date) =>
        date == future.Market.Day.Date ? DailyLimits(future) : future.Prices.Days.GetValueOrDefault(date)?.Limits;

    /// <summary>What an order could have: on the tick, above zero, and within any limits.</summary>
    public static PriceRange Within(PriceRange? limits, Price tick)
    {
        var lowest = limits is { } given ? Price.Max(tick, given.Lowest.CeilingTo(tick)) : tick;
        return new PriceRange(lowest, Price.Max(lowest, (limits?.Highest ?? Largest).FloorTo(tick)));
    }

    public static PriceRange Of(Future future, bool heedsLimits = true) => future.Market.Product.IsSpread
        ? new PriceRange(-Largest, Largest)
        : Within(heedsLimits ? DailyLimits(future) : null, future.Book.Tick);

    /// <summary>The prices that some pair of legal leg prices gives.</summary>
    public static PriceRange OfSpread(PriceRange front, PriceRange back, SpreadConvention convention)
    {
        var (bought, sold) = convention == SpreadConvention.BuyFront ? (front, back) : (back, front);
        return new PriceRange(bought.Lowest - sold.Highest, bought.Highest - sold.Lowest);
    }
}
