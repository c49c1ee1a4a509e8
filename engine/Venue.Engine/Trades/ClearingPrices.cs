using Venue.Engine.Books;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal enum PriceStage : byte
{
    Unpriced,
    Preliminary,
    Final,
}

/// <summary>The prices of a trade's contracts. An outright has only a front.</summary>
internal readonly record struct LegPrices(Price Front, Price Back = default)
{
    public Price Of(Book book, Contract leg) => leg == book.Front ? Front : Back;
}
