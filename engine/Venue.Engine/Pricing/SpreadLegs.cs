using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

internal static class SpreadLegs
{
    /// <summary>The front leg is at its anchor, and the back follows: a spread's price is bought leg minus sold leg.</summary>
    public static LegPrices Of(Book spread, Future front, Price price) =>
        From(spread, front.Anchor ?? spread.Product.StartPrice, price);

    public static LegPrices From(Book spread, Price front, Price price) =>
        new(front, spread.Product.Spreads == SpreadConvention.BuyFront ? front - price : front + price);
}
