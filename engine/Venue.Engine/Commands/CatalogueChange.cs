using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Changes to a new catalogue, unless that would strand what traders hold under the old one.</summary>
internal static class CatalogueChange
{
    public static void Configure(this Exchange exchange, Catalogue catalogue, bool alwaysOpen)
    {
        Check(exchange, catalogue);
        foreach (var removed in exchange.Markets.All.Where(market => catalogue.Find(market.Product.Symbol) is null))
        {
            removed.Books.ForEach(book => book.IsListed = false);
            removed.Books.ForEach(book => exchange.Orders.Forget(book, needed: []));
            exchange.Timekeeper.Forget(removed);
        }

        exchange.Markets.Configure(catalogue, alwaysOpen, exchange.Now);
        foreach (var market in exchange.Markets.All)
        {
            exchange.Timekeeper.Review(market);
            if (market.Trades.Deferred.Count > 0)
                exchange.Clearing.Revise(market);
        }
    }

    private static void Check(Exchange exchange, Catalogue catalogue)
    {
        foreach (var market in exchange.Markets.All)
        {
            var product = catalogue.Find(market.Product.Symbol);
            var listed = product is null ? [] : ListedBooks(product, product.Calendar.OnOrAfter(market.ListingDate), exchange);
            var objection = market.Books.Where(book => book.HasOrders).Select(book => ForOrders(book, product, listed))
                .Concat(market.Futures.Select(future => ForPositions(future, product, listed)))
                .Append(ForTrades(market, product))
                .FirstOrDefault(found => found is not null);
            if (objection is not null)
                throw new RefusedException($"The catalogue change is refused: {objection}.", Refusal.Conflict);
        }
    }

    private static HashSet<string> ListedBooks(Product product, LocalDate date, Exchange exchange)
    {
        var contracts = product.Listing.ListedOn(product, date).ToList();
        var ended = contracts.Where(terms => terms.Ends <= exchange.Now).Select(terms => terms.Symbol).ToHashSet();
        var names = BookListing.Of(product, contracts, date, exchange.Rules.Edition);
        return [.. names.Where(name => !ended.Contains(name.Front)).Select(name => name.ToString())];
    }

    private static string? ForOrders(Book book, Product? product, HashSet<string> listed)
    {
        if (product is null || !listed.Contains(book.Symbol))
            return $"{book.Symbol} has resting orders and would no longer be listed; cancel them first";
        if (ChangesMeaning(book.Product, product))
            return $"{book.Symbol} has resting orders whose meaning would change with the product's terms; cancel them first";

        var tick = book.Back is null ? product.Tick : product.SpreadTick;
        Price? widest = product.TermsOf(book.Benchmark) is { } offsets ? tick * offsets.Ticks : null;
        foreach (var ladder in book.Ladders)
        {
            foreach (var level in ladder)
            {
                if (!level.Price.IsOn(tick))
                    return $"{book.Symbol} has orders at {level.Price}, which is off the new tick of {tick}; cancel them first";
                if (level.Price > widest || -level.Price > widest)
                    return $"{book.Symbol} has orders at {level.Price}, which is outside the new range; cancel them first";
            }
        }

        return null;
    }

    private static string? ForPositions(Future future, Product? product, HashSet<string> listed)
    {
        if (future.Positions.ByAccount.Count == 0)
            return null;
        if (product is null || (future.Book.IsListed && !listed.Contains(future.Symbol)))
            return $"{future.Symbol} has positions and would no longer be listed; close them and let the day end first";

        return ChangesValue(future.Market.Product, product)
            ? $"{future.Symbol} has positions whose value would change with its size, currency or kind; close them first"
            : null;
    }

    private static string? ForTrades(Market market, Product? product)
    {
        for (var i = 0; i < market.Trades.Count; i++)
        {
            if (product is null
                || (product.TotalReturn is null) != (market.Product.TotalReturn is null)
                || (market.Trades[i].Book.Back is not null && product.Spreads != market.Product.Spreads))
                return $"{market.Trades[i].Book.Symbol} has trades today that rely on the old terms; wait until its day has ended";
        }

        return null;
    }

    private static bool ChangesValue(Product old, Product product) =>
        old.Multiplier != product.Multiplier || old.Currency != product.Currency
        || (old.TotalReturn is null) != (product.TotalReturn is null);

    private static bool ChangesMeaning(Product old, Product product) =>
        ChangesValue(old, product) || (old.Spreads != SpreadConvention.None && old.Spreads != product.Spreads);
}
