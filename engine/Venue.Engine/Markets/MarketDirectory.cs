using NodaTime.Text;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Markets;

/// <summary>Every market, and every book by its symbol.</summary>
internal sealed class MarketDirectory(Rulebook rules)
{
    private readonly Dictionary<string, Book> _books = [];
    private readonly Dictionary<Contract, Future> _futures = [];
    private readonly Dictionary<string, List<Market>> _laterListings = [];
    private List<Market> _markets = [];
    private Dictionary<string, Market> _byProduct = [];

    public Catalogue Catalogue { get; private set; } = Catalogue.Empty;

    public ProductNames Names { get; private set; } = new([]);

    /// <summary>How many markets are there only because a client named them.</summary>
    public int OnDemandCount { get; private set; }

    public bool AlwaysOpen { get; private set; }

    /// <summary>
    /// The catalogue's in its order, then the rest as they came. Simultaneous events happen in this order.
    /// </summary>
    public IReadOnlyList<Market> All => _markets;

    public Market? FindMarket(string product) => Names.Find(product) is { } named ? _byProduct[named.Symbol] : null;

    public Market Market(string product) => FindMarket(product)
        ?? throw new RefusedException($"There is no product {product}; `venue products` lists them.", Refusal.NotFound);

    /// <summary>A listed book, or one that has just expired, by its symbol or its product's alias.</summary>
    public Book? Find(string symbol) =>
        _books.GetValueOrDefault(symbol)
        ?? (Names.Find(symbol) is { } product ? _books.GetValueOrDefault(product.Symbol) : null);

    public Book? FindListed(string symbol) => Find(symbol) is { IsListed: true } book ? book : null;

    /// <summary>
    /// A book, and then its contract's books on other exchanges or in other currencies, as they came.
    /// </summary>
    public IEnumerable<Book> ListingsOf(Book first) =>
        (_laterListings.GetValueOrDefault(first.Symbol) ?? []).Select(market => market.Books[0]).Prepend(first);

    /// <summary>
    /// Spells a product and a maturity, such as CT and 202603, as one symbol. Other symbols stay as given.
    /// </summary>
    public string SymbolOf(string symbol, string? maturity)
    {
        if (maturity is null)
            return symbol;
        if (Find(symbol) is { } book)
            return book.Product.IsOnDemand ? Dated(symbol, maturity) : symbol;
        if (FindMarket(symbol) is not { } market)
            return Dated(symbol, maturity) is var dated && (rules.OnDemandSymbols > 0 || IsKnown(dated))
                ? dated
                : symbol;

        symbol = market.Product.Symbol;
        return market.Product.Listing is MonthlyListing
            && maturity.Length >= 6
            && YearMonthPattern.CreateWithInvariantCulture("uuuuMM").Parse(maturity[..6]) is { Success: true } month
            && Math.Abs(month.Value.Year - market.Day.Date.Year) < 50
                ? MonthlyListing.SymbolOf(symbol, month.Value)
                : symbol + maturity;
    }

    public Book Book(string symbol) =>
        Find(symbol) ?? throw new RefusedException(UnknownSymbol.Explain(this, symbol), Refusal.NotFound);

    public Future Future(string symbol) => Book(symbol) is { Kind: BookKind.Future } book
        ? Of(book.Front)
        : throw new RefusedException(
            $"{symbol} is not an outright future; use one such as {Book(symbol).Front.Symbol}.");

    public Future Of(Contract contract) => _futures[contract];

    public Market Of(Book book) => Of(book.Front).Market;

    /// <summary>The spread, TAS and TAMM books whose symbols these products take for themselves.</summary>
    public List<Book> DisplacedBy(IEnumerable<Product> products) =>
    [
        .. products.SelectMany(product => product.Spellings)
            .Select(_books.GetValueOrDefault).OfType<Book>().Where(book => book.Kind != BookKind.Future),
    ];

    /// <param name="catalogue">What the files say.</param>
    /// <param name="products">Its products, then those listed beside it.</param>
    /// <param name="alwaysOpen">Whether every market ignores its hours.</param>
    /// <param name="now">Venue time.</param>
    public void Configure(Catalogue catalogue, IReadOnlyList<Product> products, bool alwaysOpen, Instant now)
    {
        foreach (var book in DisplacedBy(products))
        {
            Of(book).Books.Remove(book);
            _books.Remove(book.Symbol);
        }

        var kept = products.Select(product => product.Symbol).ToHashSet();
        foreach (var removed in _markets.Where(old => !kept.Contains(old.Product.Symbol)))
            Drop(removed);

        TakeOn(catalogue, alwaysOpen, [.. products.Select(product => Adopt(product, now))]);
        foreach (var market in _markets)
        {
            market.IsAlwaysOpen = alwaysOpen || market.Product.AlwaysOpen;
            Relist(market, now);
        }
    }

    /// <summary>
    /// Lists a symbol that a client has named, at a cost that does not grow with the number of markets.
    /// </summary>
    public Market Add(Instrument instrument, Instant now)
    {
        var product = instrument.ToProduct();
        var market = new Market(product, TradingDay.At(product, now)) { IsAlwaysOpen = true, Rank = _markets.Count };
        _markets.Add(market);
        _byProduct.Add(product.Symbol, market);
        Names.Add(product);
        OnDemandCount++;
        NoteListing(market);
        Relist(market, now);
        market.Books[0].Phase = Phase.Open;
        return market;
    }

    /// <summary>Gives a listed instrument other traits, and returns it as it was.</summary>
    public Instrument Describe(Instrument instrument)
    {
        var market = _byProduct[instrument.Symbol];
        var before = market.Product;
        Names.Remove(before);
        market.Begin(instrument.ToProduct(), market.Day);
        Names.Add(market.Product);
        return before.Instrument!;
    }

    /// <summary>Takes back the market that was added last, which nothing refers to yet.</summary>
    public void Withdraw(Market market)
    {
        _markets.RemoveAt(market.Rank);
        _byProduct.Remove(market.Product.Symbol);
        Names.Remove(market.Product);
        OnDemandCount--;
        if (market.Product.Instrument?.FirstListing is { } first)
            _laterListings[first].Remove(market);
        Drop(market);
    }

    /// <summary>Takes on a snapshot's markets as they stand.</summary>
    public void Restore(Catalogue catalogue, bool alwaysOpen, List<Market> markets)
    {
        TakeOn(catalogue, alwaysOpen, markets);
        foreach (var book in markets.SelectMany(market => market.Books))
            _books.Add(book.Symbol, book);
        foreach (var future in markets.SelectMany(market => market.Futures))
            _futures.Add(future.Contract, future);
        markets.ForEach(market => Triangle.Link(market.Books, market.Product));
    }

    /// <summary>Lists what the product's rules give for the market's listing date, and delists the rest.</summary>
    public void Relist(Market market, Instant now)
    {
        var product = market.Product;
        var date = product.Calendar.OnOrAfter(market.ListingDate);
        var listsNew = !(market.IsDormant && rules.Edition.SwitchLeavesNothingOpen);
        var listed = product.Listing.ListedOn(product, date).Where(terms => listsNew || IsKnown(terms.Symbol)).ToList();
        foreach (var terms in listed)
            List(market, terms);
        foreach (var book in market.Books)
            book.IsListed = false;

        var names = BookListing.Of(product, listed, date, rules.Edition)
            .Where(name => (listsNew || IsKnown($"{name}")) && !IsTaken(market, name));
        foreach (var book in names.Select(name => Open(market, name)))
            book.IsListed = now < book.Front.Terms.Ends;
        Triangle.Link(market.Books, product);
    }

    /// <summary>Drops the books and contracts that are no longer listed, but for those still needed.</summary>
    public void Prune(Market market, HashSet<Book> needed)
    {
        market.Books.RemoveAll(book => !book.IsListed && !needed.Contains(book) && _books.Remove(book.Symbol));
        market.Futures.RemoveAll(future => !_books.ContainsKey(future.Symbol) && _futures.Remove(future.Contract));
    }

    public ref Trade Trade(long id)
    {
        foreach (var trades in _markets.Select(market => market.Trades))
        {
            var index = trades.From(id);
            if (index < trades.Count && trades[index].Id == id)
                return ref trades[index];
        }

        throw new RefusedException(
            $"There is no trade {id} among today's, or those that still wait for a price.", Refusal.NotFound);
    }

    /// <summary>
    /// Each maturity of a symbol that a client named is a book of its own, unless the symbol spells it already.
    /// </summary>
    private static string Dated(string symbol, string maturity) =>
        Symbols.Spells(symbol, maturity) ? symbol : $"{symbol} {maturity}";

    private bool IsKnown(string symbol) => _books.ContainsKey(symbol);

    /// <summary>A spread, TAS or TAMM book gives way to another product that has its symbol.</summary>
    private bool IsTaken(Market market, BookName name) =>
        name is not { Back: null, Benchmark: null } && $"{name}" is var symbol
        && (Names.Find(symbol) is not null || (Find(symbol) is { } book && Of(book) != market));

    private void TakeOn(Catalogue catalogue, bool alwaysOpen, List<Market> markets)
    {
        Catalogue = catalogue;
        AlwaysOpen = alwaysOpen;
        _markets = markets;
        _byProduct = markets.ToDictionary(market => market.Product.Symbol);
        Names = new ProductNames(markets.Select(market => market.Product));
        OnDemandCount = markets.Count(market => market.Product.IsOnDemand);
        _laterListings.Clear();
        foreach (var (rank, market) in markets.Index())
        {
            market.Rank = rank;
            NoteListing(market);
        }
    }

    private void NoteListing(Market market)
    {
        if (market.Product.Instrument?.FirstListing is not { } first)
            return;

        _laterListings.TryAdd(first, []);
        _laterListings[first].Add(market);
    }

    private void Drop(Market market)
    {
        market.Books.ForEach(book => _books.Remove(book.Symbol));
        market.Futures.ForEach(future => _futures.Remove(future.Contract));
    }

    /// <summary>The book of this name, made if need be. Its contracts must exist.</summary>
    private Book Open(Market market, BookName name) => _books.GetValueOrDefault(name.ToString())
        ?? Add(
            market,
            new Book(_books[name.Front].Front, name.Back is null ? null : _books[name.Back].Front, name.Benchmark));

    private Market Adopt(Product product, Instant now)
    {
        if (!_byProduct.TryGetValue(product.Symbol, out var market))
            return new Market(product, TradingDay.At(product, now));

        // Today keeps its date and its records; only its hours follow the new terms.
        market.Begin(product, TradingDay.Of(product, market.Day.Date));
        if (now < market.Day.Close)
            market.Done &= ~DayDuties.Close;
        return market;
    }

    private void List(Market market, ContractTerms terms)
    {
        if (_books.GetValueOrDefault(terms.Symbol)?.Front is { } contract)
        {
            contract.Terms = terms;
            return;
        }

        var future = new Future(market, new Contract(market.Product, terms));
        market.Futures.Add(future);
        _futures.Add(future.Contract, future);
        Add(market, future.Book);
    }

    private Book Add(Market market, Book book)
    {
        if (_books.TryAdd(book.Symbol, book))
            market.Books.Add(book);
        return book;
    }
}
