using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using static Venue.Engine.Markets.FoundBook;

namespace Venue.Engine.Markets;

/// <summary>
/// Finds a book by all that a client says of it: symbol, maturity, security id, legs or traits. They must agree.
/// </summary>
internal sealed class InstrumentLookup(Rulebook rules, MarketDirectory markets)
{
    private readonly Listings _listings = new(rules, markets);

    /// <summary>The book may have just expired.</summary>
    public FoundBook Find(in InstrumentName name)
    {
        var found = rules.Edition.TellsListingsApart ? ByTraits(name) : ByName(name);
        return found.Unlisted is not null && CheckRoomFor(1) is { } full ? new FoundBook(null, full) : found;
    }

    /// <summary>
    /// What a cancel or replace names, given its order's book. It may repeat any of the instrument's fields, but not
    /// change one.
    /// </summary>
    public FoundBook FindAgain(in InstrumentName name, Book book)
    {
        if (!rules.Edition.TellsListingsApart || book.Product.Instrument is not { } listing)
            return ByName(name);
        if (name.Details is { Legs: [_, ..] })
            return Find(name);

        var found = ByName(name);
        var other = found.Book?.Product.Instrument?.AsNamed().Root ?? found.Book?.Product.Symbol;
        var root = other ?? (name.Symbol == InstrumentName.NoSymbol ? name.Details?.SecurityId : name.Symbol);
        var isPart = listing.Root is not null
            && (root == listing.Root || name.IsBlank)
            && (name.Maturity is null || listing.Maturity?.StartsWith(name.Maturity, StringComparison.Ordinal) == true);
        return isPart ? new FoundBook(book) : found;
    }

    /// <summary>Whether the name gives the book's instrument another strike, say, or another currency.</summary>
    public bool Contradicts(in InstrumentName name, Book book) =>
        rules.Edition.TellsListingsApart && book.Product.Instrument is { IsOnDemand: true } listing
        && !listing.Traits.AgreesWith(name.Traits);

    /// <exception cref="RefusedException">There is no such book.</exception>
    public Book Book(in InstrumentName name)
    {
        var found = Find(name);
        return found.Book is { } book ? book : throw new RefusedException(found.Rejection!.Text, Refusal.NotFound);
    }

    public FoundBook Unknown(string symbol) => Refused(UnknownSymbol.Explain(markets, symbol));

    /// <summary>Why this many more symbols cannot be listed on demand, if they cannot.</summary>
    public Rejection? CheckRoomFor(int symbols) =>
        markets.OnDemandCount + symbols <= rules.OnDemandSymbols ? null : new(
            RejectReason.UnknownSymbol,
            $"The venue lists at most {rules.OnDemandSymbols} symbols on demand; use a listed one, or raise "
                + "any_symbols in [limits].");

    /// <summary>An instrument that never expires stands in for anything, so no maturity contradicts it.</summary>
    private static bool Matures(Book book, string maturity) =>
        book.Front.Terms.Month is null
        || Matures(book.Front.Terms, maturity)
        || (book.Back is { } back && Matures(back.Terms, maturity));

    private static bool Matures(ContractTerms terms, string maturity) =>
        maturity == $"{terms.LastTrade:uuuuMMdd}"
        || (maturity.StartsWith($"{terms.Month:uuuuMM}", StringComparison.Ordinal)
            && (maturity.Length == 6 || (!terms.IsDaily && maturity.Length == 8 && maturity.All(char.IsAsciiDigit))));

    private static string? Contradiction(Book book, InstrumentDetails details)
    {
        var isFuture = book.Front.Terms.Month is not null;
        var isSpread = book.Back is not null
            || book.Product.Instrument?.Traits.Learning(details.Traits).IsSpread == true;
        if ((details.Kind == InstrumentKind.Multileg && !isSpread)
            || (details.Kind == InstrumentKind.Other && isFuture))
            return "that security type, as it is "
                + $"{(book.Back is not null ? "a calendar spread" : isFuture ? "a future" : "no spread")}";

        if (details.SecurityId is { } id && !book.Product.IsOnDemand && id != book.Symbol
            && book.Product.SecurityIds.FirstOrDefault(own => own.Source == details.IdSource) is { } own
            && own.Id != id)
            return $"the security id {id}, as its own is {own.Id}";

        return isFuture && details.Currency is { } currency && currency != book.Product.Currency
            ? $"the currency {currency}, as it trades in {book.Product.Currency}"
            : null;
    }

    private FoundBook ByTraits(in InstrumentName name)
    {
        if (name.Details is { IsTolerated: true, Legs: [_, ..] legs } && !IsCalendarSpread(legs))
        {
            var found = legs.Select(leg => ByTraits(leg.Name)).ToList();
            return found.FindIndex(leg => leg is { Book: null, Unlisted: null }) is >= 0 and var unknown
                ? found[unknown]
                : _listings.OfLegs(name, found);
        }

        // An option's type and currency are its own, and not those of the future that it is named after.
        var stem = name.Details is { IsTolerated: true } details && details.Traits.IsDerived()
            ? name with { Details = details with { Kind = InstrumentKind.Unstated, Currency = null } }
            : name;
        return _listings.Choose(name, ByName(stem));
    }

    private bool IsCalendarSpread(IReadOnlyList<Leg> legs) =>
        legs.All(leg => leg.Ratio is null or 1) && ByLegs(legs, bySymbol: null).Book is not null;

    private FoundBook ByName(in InstrumentName name)
    {
        var symbol = markets.SymbolOf(name.Symbol, name.Maturity);
        var bySymbol = markets.Find(symbol);
        var other = name.Details switch
        {
            { Legs: [_, ..] legs } => ByLegs(legs, bySymbol),
            { SecurityId: { } id } => new FoundBook(ById(id, name.Details.IdSource, name.Maturity)),
            _ => default,
        };
        if (other.Rejection is not null)
            return other;
        if ((other.Book ?? bySymbol) is not { } book)
            return Missing(name, symbol);

        var contradiction = other.Book is not null && !Fits(book, name.Symbol, bySymbol) ? $"the symbol {name.Symbol}"
            : name.Maturity is { } maturity && rules.Edition.RefusesContradictoryMaturity && !Matures(book, maturity)
                ? $"the maturity {maturity}"
            : name.Details is { } details ? Contradiction(book, details)
            : null;
        return contradiction is null
            ? new FoundBook(book, IsReversed: other.IsReversed)
            : Refused(
                $"The instrument's fields disagree: {book.Symbol} does not have {contradiction}. Correct that, or "
                    + "leave it out.");
    }

    private Book? ById(string id, string? source, string? maturity) => markets.Names.Find(source, id) is { } product
        ? markets.Find(markets.SymbolOf(product.Symbol, maturity))
        : markets.Find(id) is { Product.IsOnDemand: false } book ? book
        : markets.Find(markets.SymbolOf(id, maturity)) is { Product.IsOnDemand: true } onDemand ? onDemand
        : null;

    /// <summary>A product's own symbol, and those of its contracts to come, are never listed on demand.</summary>
    private FoundBook Missing(in InstrumentName name, string symbol)
    {
        var id = name.Details?.SecurityId;
        var source = name.Details?.IdSource;
        var given = name.Symbol == InstrumentName.NoSymbol && id is not null
            ? markets.Names.Find(source, id)?.Symbol ?? id
            : name.Symbol;
        if (rules.OnDemandSymbols == 0)
            return Unknown(name.Symbol == InstrumentName.NoSymbol ? given : symbol);

        symbol = markets.SymbolOf(given, name.Maturity);
        if (markets.FindMarket(given) is { Product.IsOnDemand: false }
            || markets.Names.WithContract(symbol) is not null)
            return Unknown(symbol);
        if (!Symbols.IsValid(given) || !Symbols.IsValid(symbol))
            return Refused($"Give a Symbol(55) or a SecurityID(48) of {Symbols.Advice}, counting any maturity.");

        // An id that comes with a maturity may stand for all the months, so it cannot name this one.
        SecurityId[] ids = id is not null && source is not null && symbol == given ? [new(source, id)] : [];
        return ToList(Instrument.OnDemand(symbol) with { SecurityIds = ids });
    }

    /// <summary>Beside an id or legs, a symbol that the venue does not know is only the client's label.</summary>
    private bool Fits(Book book, string symbol, Book? bySymbol) =>
        markets.FindMarket(symbol) is { } market && markets.Find(symbol) is null
            ? market == markets.Of(book)
            : bySymbol is null || bySymbol == book || book.Product.Instrument?.Root == symbol;

    private FoundBook ByLegs(IReadOnlyList<Leg> legs, Book? bySymbol)
    {
        if (legs is not [var first, var second] || (first.Side is not null && first.Side == second.Side))
            return Refused("A multileg order is a calendar spread: give two legs, one bought and one sold.");

        var one = Find(first.Name);
        var other = Find(second.Name);
        if ((one.Book, other.Book) is not ({ Kind: BookKind.Future } a, { Kind: BookKind.Future } b))
            return Refused((one.Rejection ?? other.Rejection)?.Text ?? "Each leg must be an outright future.");

        var (front, back) = a.Front.Terms.Ends <= b.Front.Terms.Ends ? (a.Front, b.Front) : (b.Front, a.Front);
        if (markets.Find($"{new BookName(front.Symbol, back.Symbol, bySymbol?.Benchmark)}") is not { } spread)
            return Refused($"No calendar spread joins {a.Symbol} and {b.Symbol}; give two months of one product.");

        var firstSide = first.Side ?? second.Side?.Opposite();
        return new FoundBook(
            spread, IsReversed: firstSide is not null && firstSide != spread.SideIn(a.Front, Side.Buy));
    }
}
