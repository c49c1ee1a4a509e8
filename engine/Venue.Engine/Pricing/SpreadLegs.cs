namespace Venue.Engine;

/// <summary>The prices of a trade's contracts. An outright has only a front.</summary>
internal readonly record struct LegPrices(Price Front, Price Back = default)
{
    public Price Of(Book book, Contract leg) => leg == book.Front ? Front : Back;
}

internal static class SpreadLegs
{
    /// <summary>The front leg is at its anchor, and the back follows: a spread's price is bought leg minus sold leg.</summary>
    public static LegPrices Of(Book spread, Price price) =>
        From(spread, spread.Front.Anchor ?? spread.Market.Product.StartPrice, price);

    public static LegPrices From(Book spread, Price front, Price price) =>
        new(front, spread.Market.Product.Spreads == SpreadConvention.BuyFront ? front - price : front + price);
}
