using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Markets;

/// <summary>
/// The book that a name leads to, or why there is none, or the instrument that may be listed to give it one.
/// </summary>
internal readonly record struct FoundBook(
    Book? Book, Rejection? Rejection = null, bool IsReversed = false, Instrument? Unlisted = null);

/// <summary>
/// Finds a book by all that a client says of it: symbol, maturity, security id or legs. They must agree.
/// </summary>
internal sealed class InstrumentLookup(Rulebook rules, MarketDirectory markets)
{
    /// <summary>The book may have just expired.</summary>
    public FoundBook Find(in InstrumentName name)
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

    private static FoundBook Refused(string text) => new(null, new Rejection(RejectReason.UnknownSymbol, text));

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
        if ((details.Kind == InstrumentKind.Multileg && book.Back is null)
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
        if (CheckRoomFor(1) is { } full)
            return new FoundBook(null, full);

        // An id that comes with a maturity may stand for all the months, so it cannot name this one.
        SecurityId[] ids = id is not null && source is not null && symbol == given ? [new(source, id)] : [];
        return Refused($"Unknown symbol {symbol}; an order or a market data request lists it.") with
        {
            Unlisted = Instrument.OnDemand(symbol) with { SecurityIds = ids },
        };
    }

    /// <summary>Beside an id or legs, a symbol that the venue does not know is only the client's label.</summary>
    private bool Fits(Book book, string symbol, Book? bySymbol) =>
        markets.FindMarket(symbol) is { } market && markets.Find(symbol) is null
            ? market == markets.Of(book)
            : bySymbol is null || bySymbol == book;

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
