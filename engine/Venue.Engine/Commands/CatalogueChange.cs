using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Changes to a new catalogue, unless that would strand what traders hold under the old one.</summary>
internal static class CatalogueChange
{
    public static void Configure(this Exchange exchange, Catalogue catalogue, bool alwaysOpen) => exchange.Configure(
        catalogue,
        exchange.Markets.All.Select(market => market.Product).Where(product => product.Instrument is not null),
        alwaysOpen);

    /// <summary>The same, with the products that are to be listed beside the catalogue.</summary>
    public static void Configure(
        this Exchange exchange, Catalogue catalogue, IEnumerable<Product> beside, bool alwaysOpen)
    {
        var products = Joined(catalogue, [.. beside]);
        var bySymbol = products.ToDictionary(product => product.Symbol);
        var displaced = exchange.Markets.DisplacedBy(products);
        Check(exchange, bySymbol);
        displaced.ForEach(book => CheckUnused(book, exchange.Markets.Of(book)));

        var removed = exchange.Markets.All.Where(market => !bySymbol.ContainsKey(market.Product.Symbol)).ToList();
        foreach (var book in removed.SelectMany(market => market.Books).Union(displaced))
        {
            book.IsListed = false;
            exchange.Purge.Run(book, needed: []);
        }

        removed.ForEach(exchange.Timekeeper.Forget);
        exchange.Markets.Configure(catalogue, products, alwaysOpen, exchange.Now);
        foreach (var market in exchange.Markets.All)
        {
            exchange.Timekeeper.Review(market);
            if (market.Trades.Deferred.Count > 0)
                exchange.Clearing.Revise(market);
        }
    }

    /// <summary>
    /// Where names clash, the catalogue outranks an instrument list, and that a symbol listed on demand.
    /// </summary>
    private static List<Product> Joined(Catalogue catalogue, List<Product> beside)
    {
        var names = new ProductNames(catalogue.Products);
        foreach (var product in beside.OrderBy(product => product.IsOnDemand))
        {
            if (names.Clash(product) is not { } clash)
                names.Add(product);
            else if (!product.IsOnDemand && catalogue.Find(product.Symbol) is null)
                throw Refused(
                    $"the imported instrument {product.Symbol} would clash, as {clash}; import it with other names "
                        + "first");
        }

        return
        [
            .. catalogue.Products, .. beside.Where(product => ReferenceEquals(names.Find(product.Symbol), product))
        ];
    }

    private static RefusedException Refused(string objection) =>
        new($"The catalogue change is refused: {objection}.", Refusal.Conflict);

    private static void CheckUnused(Book book, Market market)
    {
        if (book.HasOrders || market.Blocks.Exists(block => block.Book == book)
            || Enumerable.Range(0, market.Trades.Count).Any(index => market.Trades[index].Book == book))
            throw Refused(
                $"{book.Symbol} is a book of {market.Product.Symbol} with orders or trades; wait until it has none");
    }

    private static void Check(Exchange exchange, Dictionary<string, Product> products)
    {
        foreach (var market in exchange.Markets.All)
        {
            var product = products.GetValueOrDefault(market.Product.Symbol);
            if (product?.Instrument is not null && ReferenceEquals(product, market.Product))
                continue;

            var listed = product is null
                ? []
                : ListedBooks(product, product.Calendar.OnOrAfter(market.ListingDate), exchange);
            var objection = market.Books.Where(book => book.HasOrders).Select(book => ForOrders(book, product, listed))
                .Concat(market.Futures.Select(future => ForPositions(future, product, listed)))
                .Append(ForTrades(exchange, market, product))
                .FirstOrDefault(found => found is not null);
            if (objection is not null)
                throw Refused(objection);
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
            return $"{book.Symbol} has resting orders whose meaning would change with the product's terms; cancel them "
                + "first";

        var tick = book.Back is null ? product.Tick : product.SpreadTick;
        Price? widest = product.TermsOf(book.Benchmark) is { } offsets ? tick * offsets.Ticks : null;
        foreach (var ladder in book.Ladders)
        {
            foreach (var level in ladder)
            {
                if (!level.Price.IsOn(tick))
                    return $"{book.Symbol} has orders at {level.Price}, which is off the new tick of {tick}; cancel "
                        + "them first";
                if (level.Price > widest || -level.Price > widest)
                    return $"{book.Symbol} has orders at {level.Price}, which is outside the new range; cancel them "
                        + "first";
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
            ? $"{future.Symbol} has positions whose value would change with its size, step, currency or kind; close "
                + "them first"
            : null;
    }

    private static string? ForTrades(Exchange exchange, Market market, Product? product)
    {
        var countsLots = market.Blocks.Count > 0
            || market.Books.Exists(book => book.Ended.Slots.Count > 0);
        if (countsLots && product is not null && product.QuantityStep != market.Product.QuantityStep)
            return $"{product.Symbol} has orders or blocks today that are counted in its quantity step; wait until its "
                + "day has ended";

        for (var i = 0; i < market.Trades.Count; i++)
        {
            if (product is null || product.QuantityStep != market.Product.QuantityStep
                || (product.TotalReturn is null) != (market.Product.TotalReturn is null)
                || (market.Trades[i].Book.Back is not null && product.Spreads != market.Product.Spreads))
                return $"{market.Trades[i].Book.Symbol} has trades today that rely on the old terms; wait until its "
                    + "day has ended";
        }

        return null;
    }

    private static bool ChangesValue(Product old, Product product) =>
        old.Multiplier != product.Multiplier
        || old.QuantityStep != product.QuantityStep
        || old.Currency != product.Currency
        || (old.TotalReturn is null) != (product.TotalReturn is null);

    private static bool ChangesMeaning(Product old, Product product) =>
        ChangesValue(old, product) || (old.Spreads != SpreadConvention.None && old.Spreads != product.Spreads);
}
