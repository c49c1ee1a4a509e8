using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;

namespace Venue.Engine.Markets;

/// <summary>Chooses, by its traits, among the instruments that share a symbol. No two of them share a book.</summary>
internal sealed class Listings(Rulebook rules, MarketDirectory markets)
{
    /// <param name="name">What the client said.</param>
    /// <param name="stem">What its symbol, maturity and security id lead to without the traits.</param>
    public FoundBook Choose(in InstrumentName name, FoundBook stem)
    {
        var said = name.Traits;
        if (stem.Unlisted is { } unlisted)
        {
            var root = name.Symbol == InstrumentName.NoSymbol ? unlisted.AsNamed().Root : name.Symbol;
            var plain = unlisted with { Root = root, Maturity = name.Maturity, Traits = said };
            return Among(InstrumentTraits.None.HasContractOf(said)
                ? plain
                : Contract(unlisted.Symbol, root, name.Maturity, said));
        }

        if (stem.Book is not { } book || said == InstrumentTraits.None || !HasOtherListings(book, name))
            return stem;

        var named = book.Product.Instrument?.AsNamed() ?? (book.Product.Symbol, null);
        var maturity = name.Maturity ?? named.Maturity;
        return Among(Stated(book).HasContractOf(said)
            ? Described(book.Symbol, named.Root, maturity, said)
            : Contract(book.Symbol, named.Root, maturity, said));
    }

    /// <summary>A spread of any legs, each of which has been found or could be listed.</summary>
    public FoundBook OfLegs(in InstrumentName name, IReadOnlyList<FoundBook> found)
    {
        var legs = name.Details!.Legs;
        var label = name.Symbol == InstrumentName.NoSymbol ? null : name.Symbol;
        var symbols = found.Select(leg => leg.Book?.Symbol ?? leg.Unlisted!.Symbol).ToList();
        var stem = ListingSymbols.OfSpread(
            label, legs.Select((leg, index) => (symbols[index], leg.Side, leg.Ratio ?? 1)));
        var spread = Contract(stem, label ?? stem, maturity: null, name.Traits with { IsSpread = true });
        return Among(spread with
        {
            Legs =
            [
                .. legs.Select((leg, index) => new SpreadLeg(
                    leg.Name.Symbol == InstrumentName.NoSymbol ? symbols[index] : leg.Name.Symbol,
                    leg.Name.Maturity, leg.Name.Traits, leg.Side, leg.Ratio ?? 1)),
            ],
        });
    }

    private static Instrument Contract(string stem, string root, string? maturity, InstrumentTraits said) =>
        Described(ListingSymbols.OfContract(stem, maturity, said), root, maturity, said);

    private static Instrument Described(string symbol, string root, string? maturity, InstrumentTraits said) =>
        Instrument.OnDemand(symbol) with { Root = root, Maturity = maturity, Traits = said };

    private static InstrumentTraits Stated(Book book) =>
        book.Product.Instrument?.Stated() ?? new InstrumentTraits { Currency = book.Product.Currency };

    /// <summary>Either currency of a pair that the operator has defined may be the one that is dealt.</summary>
    private static InstrumentTraits AsFor(Book book, InstrumentTraits said) =>
        !book.Product.IsOnDemand && said.Currency is { } currency
        && book.Symbol.Contains(currency, StringComparison.OrdinalIgnoreCase)
            ? said with { Currency = null }
            : said;

    /// <summary>
    /// A catalogue's future has one listing, and settles in its own way. A venue that lists nothing on demand has one
    /// book for each symbol.
    /// </summary>
    private bool HasOtherListings(Book book, in InstrumentName name) => name.Details!.IsTolerated
        ? book.Front.Terms.Month is null || name.Traits.IsDerived()
        : book.Product.IsOnDemand || (book.Product.Instrument is not null && rules.OnDemandSymbols > 0);

    /// <summary>
    /// A listing that has the wanted exchange and currency, or else the first that has been given no others.
    /// </summary>
    private FoundBook Among(Instrument wanted)
    {
        if (markets.Find(wanted.Symbol) is not { } first)
            return ToList(wanted);

        var listings = markets.ListingsOf(first)
            .Select(book => (Book: book, Stated: Stated(book), Said: AsFor(book, wanted.Traits)))
            .Where(listing => listing.Stated.AgreesWith(listing.Said))
            .OrderByDescending(listing => listing.Stated.HasListingOf(listing.Said));
        foreach (var (book, _, said) in listings)
            return new FoundBook(book) { Described = Learning(book.Product.Instrument, said) };

        var symbol = Enumerable.Range(1, markets.All.Count + 1)
            .Select(number => ListingSymbols.OfListing(first.Symbol, wanted.Traits, number))
            .First(symbol => !IsTaken(symbol));
        return ToList(wanted with { Symbol = symbol, FirstListing = first.Symbol, SecurityIds = [] });
    }

    private static Instrument? Learning(Instrument? instrument, InstrumentTraits said) =>
        instrument is null || instrument.Traits.Learning(said) == instrument.Traits
            ? null
            : instrument with { Traits = instrument.Traits.Learning(said) };

    private bool IsTaken(string symbol) =>
        markets.Find(symbol) is not null || markets.FindMarket(symbol) is not null
        || markets.Names.WithContract(symbol) is not null;

    private FoundBook ToList(Instrument instrument) =>
        rules.OnDemandSymbols == 0 || IsTaken(instrument.Symbol) || !Symbols.IsValid(instrument.Symbol)
            ? FoundBook.Refused(UnknownSymbol.Explain(markets, instrument.Symbol))
            : FoundBook.ToList(instrument);
}
