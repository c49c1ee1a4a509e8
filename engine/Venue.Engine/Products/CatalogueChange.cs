namespace Venue.Engine;

/// <summary>Refuses a new catalogue that would strand what traders hold under the old one.</summary>
internal static class CatalogueChange
{
    public static void Check(Exchange exchange, Catalogue catalogue)
    {
        foreach (var market in exchange.Markets.All)
        {
            if (Objection(market, catalogue.Find(market.Product.Symbol)) is { } objection)
                throw new RefusedException($"The catalogue change is refused: {objection}.", Refusal.Conflict);
        }
    }

    private static string? Objection(Market market, Product? product)
    {
        var date = market.ListingDate;
        var listed = product?.Listing.ListedOn(product, product.Calendar.OnOrAfter(date))
            .Select(terms => terms.Symbol).ToHashSet() ?? [];
        foreach (var book in market.Books.Where(book => book.HasOrders))
        {
            if (product is null || !listed.Contains(book.Front.Symbol) || !listed.Contains((book.Back ?? book.Front).Symbol))
                return $"{book.Symbol} has resting orders and would no longer be listed; cancel them first";
            if (book.Back is not null && product.Spreads != market.Product.Spreads)
                return $"{book.Symbol} has resting orders that rely on its spread convention; cancel them first";

            var tick = book.Back is null ? product.Tick : product.SpreadTick;
            if (OffTick(book, tick) is { } price)
                return $"{book.Symbol} has orders at {price}, which is off the new tick of {tick}; cancel them first";
        }

        return null;
    }

    private static Price? OffTick(Book book, Price tick)
    {
        foreach (var ladder in book.Ladders)
        {
            foreach (var level in ladder)
            {
                if (!level.Price.IsOn(tick))
                    return level.Price;
            }
        }

        return null;
    }
}
