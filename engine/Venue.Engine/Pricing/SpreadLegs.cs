using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>Prices the legs of a calendar spread, whose own price is the bought leg minus the sold leg.</summary>
internal static class SpreadLegs
{
    public static LegPrices From(Book spread, Price front, Price price) =>
        new(front, spread.Product.Spreads == SpreadConvention.BuyFront ? front - price : front + price);

    /// <summary>
    /// Moves both legs together, as little as makes both legal. A forced price may leave only "above zero".
    /// </summary>
    public static LegPrices Shifted(LegPrices legs, Future front, Future back)
    {
        var gap = legs.Back - legs.Front;
        var room = Room(heedsLimits: true) is var within && within.Lowest <= within.Highest
            ? within
            : Room(heedsLimits: false);
        var shifted = room.Clamp(legs.Front);
        return new LegPrices(shifted, shifted + gap);

        PriceRange Room(bool heedsLimits)
        {
            var near = LegalPrices.Of(front, heedsLimits);
            var far = LegalPrices.Of(back, heedsLimits);
            return new PriceRange(Price.Max(near.Lowest, far.Lowest - gap), Price.Min(near.Highest, far.Highest - gap));
        }
    }
}
