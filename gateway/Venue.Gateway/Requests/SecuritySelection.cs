using QuickFix;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Gateway.Messages;

namespace Venue.Gateway.Requests;

/// <summary>Which books a request for definitions or for a list means.</summary>
internal sealed class SecuritySelection(Exchange exchange)
{
    private const char FuturesCategory = 'F';

    public IEnumerable<Book> Listed =>
        exchange.Markets.All.SelectMany(market => market.Books).Where(book => book.IsListed);

    public static string TypeOf(Book book) =>
        book.Back is null ? SecurityType.FUTURE : SecurityType.MULTILEG_INSTRUMENT;

    /// <summary>Null if the request selects by something other than an instrument.</summary>
    private static InstrumentName? NameIn(Message request) =>
        request.IsSetField(Tags.Symbol) || request.IsSetField(Tags.SecurityID)
            ? request.Instrument(isTolerant: true)
            : null;

    /// <summary>A product's symbol selects all its books, and everything that has no legs counts as a future.</summary>
    public List<Book> OfFutures(Message request)
    {
        var markets = exchange.Markets;
        var id = request.Optional(Tags.SecurityID);
        var named = markets.Names.Find(request.Optional(Tags.SecurityIDSource), id ?? "")?.Symbol
            ?? markets.Find(id ?? "")?.Symbol
                ?? request.Optional(Tags.Symbol) ?? request.Optional(Tags.TradingSessionID);
        var symbol = named is null or InstrumentName.NoSymbol ? id : markets.SymbolOf(named, request.Maturity());
        var type = request.Optional(Tags.SecurityType);
        if (request.Optional(Tags.CFICode) is [not FuturesCategory, ..])
            return [];

        var exact = symbol is null ? null : markets.FindListed(symbol);
        var books = symbol is null ? Listed : markets.FindMarket(symbol)?.Books ?? (exact is null ? [] : [exact]);
        return [.. books.Where(book => book == exact || (book.IsListed && (type is null || TypeOf(book) == type)))];
    }

    /// <summary>A symbol also selects each instrument that is listed under it and has what the request says.</summary>
    public List<Book> OfAnyKind(Message request)
    {
        var futures = OfFutures(request);
        if (NameIn(request) is not { IsBlank: false } name)
        {
            var type = request.Optional(Tags.SecurityType);
            var cfiCode = request.Optional(Tags.CFICode);
            if ((type ?? cfiCode) is null)
                return futures;

            var chosen = futures.ToHashSet();
            return
            [
                .. Listed.Where(book => book.Product.Instrument?.Traits is { } traits
                    && (traits.SecurityType ?? traits.CfiCode) is not null
                        ? IsOfType(traits, type, cfiCode)
                        : chosen.Contains(book)),
            ];
        }

        var exact = exchange.Instruments.Find(name).Book is { IsListed: true } found ? found : null;
        var isWhole = name.Details is { Legs: [_, ..] } || (name.Details?.SecurityId is not null && exact is not null);
        var catalogued = name.Traits.IsDerived() || name.Details is { Legs: [_, ..] }
            ? []
            : futures.Where(book => book.Product.Instrument is null);
        List<Book> books = [.. catalogued, .. isWhole ? [] : Listed.Where(book => IsNamedBy(name, book))];
        return books.Count == 0 && exact is not null ? [exact] : books;
    }

    private static bool IsOfType(InstrumentTraits traits, string? type, string? cfiCode) =>
        type is not null && traits.SecurityType is not null
            ? traits.SecurityType == type
            : cfiCode is [var category, ..] && traits.CfiCode?.StartsWith(category) == true;

    private static bool IsNamedBy(in InstrumentName name, Book book)
    {
        if (book.Product.Instrument is not { } listing)
            return false;

        var (root, maturity) = listing.AsNamed();
        var stated = listing.Stated();
        return root == name.Symbol
            && (name.Maturity is null || maturity?.StartsWith(name.Maturity, StringComparison.Ordinal) == true)
            && stated.HasContractOf(name.Traits)
            && stated.HasListingOf(name.Traits)
            && (name.Traits.SecurityType is not { } type || MayBeOfType(stated, type));
    }

    /// <summary>An instrument that was given no type is an option if it has a strike or a right.</summary>
    private static bool MayBeOfType(InstrumentTraits stated, string type) => stated.SecurityType is { } own
        ? own == type
        : InstrumentFields.IsOption(type, cfiCode: null) == (stated.Strike is not null || stated.Right is not null);
}
