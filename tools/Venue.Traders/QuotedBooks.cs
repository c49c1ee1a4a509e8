using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Gateway.Sessions;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Journaling;

namespace Venue.Traders;

/// <summary>
/// Which books the simulated traders quote, and around what price. All but <see cref="IsNews"/> runs on the ring.
/// </summary>
/// <param name="quotesAll">Whether the built-in products too are quoted once a client names them.</param>
/// <param name="fillsBoard">Whether the nearest future of every other product is quoted too.</param>
internal sealed class QuotedBooks(bool quotesAll, bool fillsBoard)
{
    private const int MostOwnProducts = 50;
    private const int MostNamed = 1000;
    private const int ShowcaseTicks = 25;
    private const int NamedTicks = 10;
    private const int OrdersInClip = 5;
    private const decimal BasisPoint = 0.0001m;

    /// <summary>A spread near zero is quoted in the steps of this price.</summary>
    private const decimal SpreadLevel = 10;

    /// <summary>Between them these have an auction, spreads, TAS and TAMM books and a total return future.</summary>
    private static readonly string[] Showcased = ["TEST", "MMW", "USS", "CT", "SB", "TMWO"];

    private static readonly Catalogue BuiltIn = CatalogueReader.Read([CatalogueReader.Embedded]);

    private readonly Mentions _mentions = new();
    private readonly OrderedDictionary<Book, NamedBook> _named = [];
    private bool _hasResumed;

    public static IEnumerable<Book> Showcase(Exchange exchange) =>
        Showcased.Select(exchange.Markets.FindMarket).OfType<Market>().SelectMany(Nearest);

    public static IEnumerable<Book> FrontMonths(Exchange exchange) => exchange.Markets.All
        .Select(market => market.Futures.Where(future => future.Book.IsListed).MinBy(future => future.Terms.Ends)?.Book)
        .OfType<Book>();

    /// <inheritdoc cref="Mentions.Note"/>
    public bool IsNews(Interest interest) => _mentions.Note(interest);

    /// <summary>The book, if what the client said of it changes how it is to be quoted.</summary>
    public TradedBook? Adopt(JournaledExchange core, Interest interest)
    {
        var exchange = core.Exchange;
        Resume(exchange);
        core.List(interest.Instrument);
        if (exchange.Instruments.Find(interest.Instrument).Book is not { IsListed: true } book
            || !(quotesAll || IsOwn(book.Product))
            || core.Feed?.Books.Contains(book) == true)
            return null;

        _mentions.Attach(interest, book);
        var isKnown = _named.TryGetValue(book, out var earlier);
        var isPriced = interest.Price?.Units > 0 || (interest.Price is not null && book.Product.IsSpread);
        var price = isPriced && book.IsOutrightPrice && IsOwn(book.Product) ? interest.Price : null;
        var isMisplaced = earlier is { Price: null, HasOrder: false } && IsFarFromNominal(exchange, book, price);
        if (isKnown && earlier.IsSeen && !isMisplaced)
        {
            if (interest.Side is null || (earlier.HasOrder && interest.Quantity / OrdersInClip <= earlier.Quantity))
                return null;

            // Quotes sized for a far smaller order would fill this one in crumbs.
            _named[book] = earlier with { Quantity = Math.Max(earlier.Quantity, interest.Quantity), HasOrder = true };
            return Describe(exchange, book) with { KeepsItsPrice = !earlier.IsPricedByOrder };
        }

        // An order whose price no book takes is refused, and so shows its client nothing.
        _named[book] = new NamedBook(price, interest.Quantity)
        {
            IsSeen = isPriced || interest.Price is null || !book.HasPositivePrices,
            HasOrder = interest.Side is not null,
            IsPricedByOrder = price is not null,
        };
        if (_named.Count > MostNamed && _named.Keys.MinBy(_mentions.LastUse) is { } idle)
        {
            _named.Remove(idle);
            _mentions.Forget(idle);
        }

        return Describe(exchange, book) with { KeepsItsPrice = !IsOwn(book.Product) };
    }

    public List<TradedBook> Describe(Exchange exchange)
    {
        Resume(exchange);
        var own = exchange.Markets.Catalogue.Products.Where(product =>
            IsOwn(product) && product.StartPrice != Price.Zero)
            .Take(MostOwnProducts).SelectMany(product => Nearest(exchange.Markets.Market(product.Symbol)));
        var busy = Showcase(exchange).Union(own).Union(_named.Keys.Where(book => book.IsListed)).ToList();
        var background = fillsBoard ? FrontMonths(exchange).Except(busy) : [];
        return
        [
            .. busy.Select(book => Describe(exchange, book)),
            .. background.Select(book => Describe(exchange, book) with { IsBackground = true }),
        ];
    }

    /// <summary>Takes up the books that were in use before a restart, whose clients need not name them again.</summary>
    private void Resume(Exchange exchange)
    {
        if (_hasResumed)
            return;

        _hasResumed = true;
        var inUse = exchange.Markets.All.Where(market => IsOwn(market.Product)).SelectMany(market => market.Books)
            .Where(book =>
                book is { IsListed: true, IsOutrightPrice: true }
                && (book.HasOrders || book.Statistics.Last is not null));
        foreach (var book in inUse.TakeLast(MostNamed))
        {
            var price = book.Statistics.Last ?? exchange.Markets.Of(book.Front).Prices.PriorSettlement
                ?? (book.Bids.Best ?? book.Offers.Best)?.Price;
            var clip = book.Product.QuantityOf(book.Statistics.LastLots);
            _named[book] = new NamedBook(price, clip / OrdersInClip) { IsSeen = true };
        }
    }

    private static bool IsOwn(Product product) =>
        product.Instrument is not null || BuiltIn.Find(product.Symbol) is null;

    /// <summary>
    /// A book that nothing has priced is shown at a nominal price, which says nothing to a client whose own is over
    /// twice that, or less than half.
    /// </summary>
    private static bool IsFarFromNominal(Exchange exchange, Book book, Price? price) =>
        book.Product is { IsSpread: false } product && product.StartPrice == Price.Zero
        && exchange.Markets.Of(book.Front).Prices.PriorSettlement is null
        && (price?.Units > 2 * Price.Nominal.Units || price?.Units < Price.Nominal.Units / 2);

    /// <summary>The nearest two futures of a product, and its nearest book of every other kind.</summary>
    private static IEnumerable<Book> Nearest(Market market) => market.Books.Where(book => book.IsListed)
        .OrderBy(book => book.Front.Terms.Ends).ThenBy(book => book.Back?.Terms.Ends)
        .GroupBy(book => book.Kind).SelectMany(kind => kind.Take(kind.Key == BookKind.Future ? 2 : 1));

    /// <summary>The largest power of ten up to a value, in whole steps, and at least one.</summary>
    private static decimal Round(decimal value, decimal step)
    {
        var power = 1_000_000_000_000m;
        while (power > value && power > step)
            power /= 10;
        return Math.Max(1, decimal.Floor(power / step)) * step;
    }

    /// <summary>
    /// Prices stay within half of any limit around the middle, so that no order is refused for its price.
    /// </summary>
    private TradedBook Describe(Exchange exchange, Book book)
    {
        var product = book.Product;
        var prices = exchange.Markets.Of(book.Front).Prices;
        var isNamed = _named.TryGetValue(book, out var interest);
        var limits = new[] { product.Reasonability, product.DailyLimit }.OfType<Price>()
            .Where(_ => book.IsOutrightPrice)
            .ToList();
        var asked = limits.Count == 0 || prices.PriorSettlement is null ? interest.Price : null;
        var start = product.StartPrice == Price.Zero && !product.IsSpread ? Price.Nominal : product.StartPrice;
        var middle = (product.TotalReturn is not null ? prices.PriorSpread ?? product.StartPrice
            : !book.IsOutrightPrice ? Price.Zero
            : asked ?? prices.PriorSettlement ?? start)
            .FloorTo(book.Tick).ToDecimal();

        // A tick may be far finer than anybody quotes.
        var level = product.IsSpread ? Math.Max(Math.Abs(middle), SpreadLevel) : middle;
        var tick = IsOwn(product) ? Round(level * BasisPoint, book.Tick.ToDecimal()) : book.Tick.ToDecimal();
        var ticks = limits.Select(limit => decimal.Floor(limit.ToDecimal() / 2 / tick))
            .Append(book.OffsetTerms?.Ticks ?? (isNamed ? NamedTicks : ShowcaseTicks)).Min();
        var below = book.HasPositivePrices ? Math.Clamp(decimal.Ceiling(middle / tick) - 1, 0, ticks) : ticks;
        var state = ticks < 1 ? BookState.Shut
            : book.Phase == Phase.Open ? BookState.Open
            : book.Phase.IsCall() ? BookState.Calling
            : BookState.Shut;

        // The traders hear of an order before it is checked, so its quantity may be anything.
        var quantity = Math.Min(interest.Quantity, product.MaxQuantity);
        return new TradedBook(book.Symbol, state, tick, middle, middle - (below * tick), middle + (ticks * tick))
        {
            Weight = book.IsOutrightPrice ? 2 : 1,
            Clip = Round(quantity > 0 ? OrdersInClip * quantity : 1, product.QuantityStep),
            MaxQuantity = product.MaxQuantity - (product.MaxQuantity % product.QuantityStep),
        };
    }

    /// <summary>The price and the size that a book is quoted for, where clients have given them.</summary>
    private readonly record struct NamedBook(Price? Price, decimal Quantity)
    {
        /// <summary>A client has had market data or a report with its price, so no order near it may move it.</summary>
        public bool IsSeen { get; init; }

        public bool HasOrder { get; init; }

        public bool IsPricedByOrder { get; init; }
    }
}
