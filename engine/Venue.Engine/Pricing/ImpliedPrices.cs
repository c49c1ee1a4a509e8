using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>
/// The best implied price on one side of a book, the lots shown there, and the triangle that trades first.
/// </summary>
internal readonly record struct ImpliedQuote(Price Price, Int128 Lots, Triangle Triangle);

/// <summary>
/// Works implied prices out from the best real orders whenever they are wanted, so that nothing is stored.
/// </summary>
internal sealed class ImpliedPrices(Rulebook rules, MarketDirectory markets)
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
        if (book.Product.DailyLimit is not null && HasLegBeyondLimits(triangle, book, first, second))
            return null;

        var price = triangle.Imply(book, side, first, second);
        if (book == triangle.Spread
            || (book.Product.DailyLimit is null && price > Price.Zero && price <= LegalPrices.Largest))
            return price;

        var legal = LegalPrices.Of(markets.Of(book.Front)).Clamp(price);
        return IsBetter(side, legal, price) ? null : legal;
    }

    /// <summary>A bid below the lower limit, or an offer above the upper, may rest but must not trade.</summary>
    private bool HasLegBeyondLimits(Triangle triangle, Book book, Price first, Price second) =>
        rules.Edition.ImpliesOnlyWithinLimits
        && (IsBeyondLimits(book == triangle.Bought ? triangle.Sold : triangle.Bought, first)
            || (book == triangle.Spread && IsBeyondLimits(triangle.Sold, second)));

    private bool IsBeyondLimits(Book month, Price price) =>
        LegalPrices.DailyLimits(markets.Of(month.Front)) is { } limits && !limits.Contains(price);
}
