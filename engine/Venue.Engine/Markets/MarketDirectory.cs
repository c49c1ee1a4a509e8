using NodaTime.Text;
using Venue.Engine.Books;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Markets;

/// <summary>Every market, and every book by its symbol.</summary>
internal sealed class MarketDirectory(Rulebook rules)
{
    private readonly Dictionary<string, Book> _books = [];
    private readonly Dictionary<Contract, Future> _futures = [];
    private List<Market> _markets = [];
    private Dictionary<string, Market> _byProduct = [];

    public Catalogue Catalogue { get; private set; } = Catalogue.Empty;

    public bool AlwaysOpen { get; private set; }

    /// <summary>In the catalogue's order, which is the order in which simultaneous events happen.</summary>
    public IReadOnlyList<Market> All => _markets;

    public Market? FindMarket(string product) => _byProduct.GetValueOrDefault(product);

    public Market Market(string product) => FindMarket(product)
        ?? throw new RefusedException($"There is no product {product}; `venue products` lists them.", Refusal.NotFound);

    /// <summary>A listed book, or one that has just expired.</summary>
    public Book? Find(string symbol) => _books.GetValueOrDefault(symbol);

    public Book? FindListed(string symbol) => Find(symbol) is { IsListed: true } book ? book : null;

    /// <summary>Spells a product and a maturity, such as CT and 202603, as one symbol. Other symbols stay as given.</summary>
    public string SymbolOf(string symbol, string? maturity)
    {
        if (maturity is null || Find(symbol) is not null || FindMarket(symbol) is not { } market)
            return symbol;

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
        : throw new RefusedException($"{symbol} is not an outright future; use one such as {Book(symbol).Front.Symbol}.");

    public Future Of(Contract contract) => _futures[contract];

    public Market Of(Book book) => Of(book.Front).Market;

    public void Configure(Catalogue catalogue, bool alwaysOpen, Instant now)
    {
        foreach (var removed in _markets.Where(old => catalogue.Find(old.Product.Symbol) is null))
        {
            removed.Books.ForEach(book => _books.Remove(book.Symbol));
            removed.Futures.ForEach(future => _futures.Remove(future.Contract));
        }

        Catalogue = catalogue;
        AlwaysOpen = alwaysOpen;
        _markets = [.. catalogue.Products.Select(product => Adopt(product, now))];
        _byProduct = _markets.ToDictionary(market => market.Product.Symbol);
        foreach (var market in _markets)
        {
            market.IsAlwaysOpen = alwaysOpen || market.Product.AlwaysOpen;
            Relist(market, now);
        }
    }

    /// <summary>Takes on a snapshot's markets as they stand.</summary>
    public void Restore(Catalogue catalogue, bool alwaysOpen, List<Market> markets)
    {
        (Catalogue, AlwaysOpen, _markets) = (catalogue, alwaysOpen, markets);
        _byProduct = markets.ToDictionary(market => market.Product.Symbol);
        foreach (var book in markets.SelectMany(market => market.Books))
            _books.Add(book.Symbol, book);
        foreach (var future in markets.SelectMany(market => market.Futures))
            _futures.Add(future.Contract, future);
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

        var names = BookListing.Of(product, listed, date, rules.Edition).Where(name => listsNew || IsKnown($"{name}"));
        foreach (var book in names.Select(name => Open(market, name)))
            book.IsListed = now < book.Front.Terms.Ends;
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
            if (trades.From(id) is var index && index < trades.Count && trades[index].Id == id)
                return ref trades[index];
        }

        throw new RefusedException($"There is no trade {id} among today's, or those that still wait for a price.", Refusal.NotFound);
    }

    private bool IsKnown(string symbol) => _books.ContainsKey(symbol);

    /// <summary>The book of this name, made if need be. Its contracts must exist.</summary>
    private Book Open(Market market, BookName name) => Find(name.ToString())
        ?? Add(market, new Book( _books[name.Front].Front, name.Back is null ? null : _books[name.Back].Front, name.Benchmark));

    private Market Adopt(Product product, Instant now)
    {
        if (FindMarket(product.Symbol) is not { } market)
            return new Market(product, TradingDay.At(product, now));

        // Today keeps its date and its records; only its hours follow the new terms.
        market.Begin(product, TradingDay.Of(product, market.Day.Date));
        if (now < market.Day.Close)
            market.Done &= ~DayDuties.Close;
        return market;
    }

    private void List(Market market, ContractTerms terms)
    {
        if (Find(terms.Symbol)?.Front is { } contract)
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
