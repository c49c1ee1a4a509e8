using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>
/// The best implied price on one side of a book, the lots shown there, and the triangle that trades first.
/// </summary>
internal readonly record struct ImpliedQuote(Price Price, Int128 Lots, Triangle Triangle);

/// <summary>
/// Works implied prices out from the best real orders whenever they are wanted, so that nothing is stored.
/// </summary>
internal sealed class ImpliedPrices(MarketDirectory markets)
{
    /// <summary>Whether the first is the better price for an order that rests on this side.</summary>
    public static bool IsBetter(Side side, Price price, Price other) =>
        side == Side.Buy ? price > other : price < other;

    public ImpliedQuote? Best(Book book, Side side)
    {
        ImpliedQuote? best = null;
        foreach (var triangle in book.Triangles)
        {
            if (triangle.Sources(book, side) is not ({ Best: { } first }, { Best: { } second }) || !triangle.IsOpen
                || Of(triangle, book, side, first.Price, second.Price) is not { } price)
                continue;

            var lots = Int128.Min(first.Shown, second.Shown);
            if (best is not { } known || IsBetter(side, price, known.Price))
                best = new ImpliedQuote(price, lots, triangle);
            else if (price == known.Price)
                best = known with { Lots = known.Lots + lots };
        }

        return best;
    }

    /// <summary>The best price on a side, real or implied.</summary>
    public Price? Touch(Book book, Side side) => (book.Queue(side).Best?.Price, Best(book, side)?.Price) switch
    {
        ({ } real, { } implied) => IsBetter(side, implied, real) ? implied : real,
        var (real, implied) => real ?? implied,
    };

    /// <summary>
    /// A future's implied bid above its limit stands at the limit, and one below its lowest price is none. Offers
    /// likewise.
    /// </summary>
    public Price? Of(Triangle triangle, Book book, Side side, Price first, Price second)
    {
        var price = triangle.Imply(book, side, first, second);
        if (book == triangle.Spread
            || (book.Product.DailyLimit is null && price > Price.Zero && price <= LegalPrices.Largest))
            return price;

        var legal = LegalPrices.Of(markets.Of(book.Front)).Clamp(price);
        return IsBetter(side, legal, price) ? null : legal;
    }
}
