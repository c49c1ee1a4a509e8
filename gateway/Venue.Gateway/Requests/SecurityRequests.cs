using QuickFix;
using QuickFix.Fields;
using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Runtime.Journaling;
using Side = Venue.Engine.Values.Side;

namespace Venue.Gateway.Requests;

/// <summary>
/// Answers SecurityListRequest and SecurityDefinitionRequest. A product's symbol selects all its books.
/// </summary>
internal sealed class SecurityRequests(JournaledExchange core, MessageSender sender)
{
    private const int BooksInFragment = 100;

    private readonly SecuritySelection _selection = new(core.Exchange);
    private int _responses;

    public void AnswerList(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.SecurityReqID);
        var kind = request.GetInt(Tags.SecurityListRequestType);
        var isSupported = kind is SecurityListRequestType.SYMBOL or SecurityListRequestType.SECURITYTYPE_AND_OR_CFICODE
            or SecurityListRequestType.TRADINGSESSIONID or SecurityListRequestType.ALL_SECURITIES;
        if (kind == SecurityListRequestType.SYMBOL && connection.Settings.IsTolerant && request.IsSetField(Tags.Symbol)
            && Select(connection, request).Count == 0)
            core.List(request.Instrument(isTolerant: true));

        var books = !isSupported ? []
            : kind == SecurityListRequestType.ALL_SECURITIES ? _selection.Listed.ToList() : Select(connection, request);
        var result = !isSupported ? SecurityRequestResult.INVALID_OR_UNSUPPORTED_REQUEST
            : books.Count == 0 ? SecurityRequestResult.NO_INSTRUMENTS_FOUND_THAT_MATCH_SELECTION_CRITERIA
            : SecurityRequestResult.VALID_REQUEST;

        var left = books.Count;
        foreach (var fragment in books.Chunk(BooksInFragment).DefaultIfEmpty([]))
        {
            var body = Begin(id).Add(Tags.SecurityRequestResult, result)
                .Add(Tags.TotNoRelatedSym, books.Count);
            if (connection.Version.Has(FixFeature.AnswerCounts))
                body.Add(Tags.LastFragment, (left -= fragment.Length) == 0);
            if (fragment.Length > 0)
                body.Add(Tags.NoRelatedSym, fragment.Length);
            foreach (var book in fragment)
                Describe(body, book, connection);
            sender.SendLive(connection, MsgType.SECURITY_LIST, body.Written);
        }
    }

    public void AnswerDefinition(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.SecurityReqID);
        var kind = request.GetInt(Tags.SecurityRequestType);
        var isList = kind >= SecurityRequestType.REQUEST_LIST_SECURITIES;
        var isNamed = kind != SecurityRequestType.REQUEST_LIST_SECURITY_TYPES
            && (request.IsSetField(Tags.Symbol) || request.IsSetField(Tags.SecurityID));
        var books = isList || isNamed ? Select(connection, request) : [];
        if (books.Count == 0 && isNamed && connection.Settings.IsTolerant)
        {
            core.List(request.Instrument(isTolerant: true));
            books = Select(connection, request);
        }

        foreach (var book in books)
        {
            var type = isList
                ? SecurityResponseType.LIST_OF_SECURITIES_RETURNED_PER_REQUEST
                : SecurityResponseType.ACCEPT_SECURITY_PROPOSAL_AS_IS;
            sender.SendLive(
                connection, MsgType.SECURITY_DEFINITION, Describe(Answer(type), book, connection).Written);
        }

        if (books.Count > 0)
            return;

        var symbol = request.Optional(Tags.Symbol);
        var markets = core.Exchange.Markets;
        var advice = symbol is null
            ? "Give a Symbol(55), or SecurityRequestType(321) 3 for all securities."
            : UnknownSymbol.Explain(markets, markets.SymbolOf(symbol, request.Maturity()));
        var refusal = Answer(SecurityResponseType.CANNOT_MATCH_SELECTION_CRITERIA)
            .Add(Tags.Symbol, symbol).Add(Tags.Text, advice);
        sender.SendLive(connection, MsgType.SECURITY_DEFINITION, refusal.Written);

        FixWriter Answer(int type) => connection.Version.Has(FixFeature.SecurityLists)
            ? Begin(id).Add(Tags.SecurityResponseType, type)
            : Begin(id).Add(Tags.SecurityResponseType, type).Add(Tags.TotNoRelatedSym, books.Count);
    }

    /// <summary>
    /// The first id whose source this version knows is the SecurityID. The others, and aliases, are alternatives.
    /// </summary>
    private static FixWriter Identify(FixWriter body, Book book, FixVersion version)
    {
        var product = book.Product;
        var own = new SecurityId(SecurityIDSource.EXCHANGE_SYMBOL, book.Symbol);
        List<SecurityId> ids = book.Kind == BookKind.Future ? [.. product.SecurityIds] : [];
        var main = ids.Find(id =>
            FixDictionaries.For(version).FieldsByTag[Tags.SecurityIDSource].EnumDict.ContainsKey(id.Source)) ?? own;
        body.Add(Tags.SecurityID, Symbols.InFix(main.Id)).Add(Tags.SecurityIDSource, main.Source);
        ids.Remove(main);
        if (book.Symbol == product.Symbol)
            ids.AddRange(product.Aliases.Select(alias => own with { Id = alias }));
        if (ids.Count == 0 || !version.Has(FixFeature.Legs))
            return body;

        body.Add(Tags.NoSecurityAltID, ids.Count);
        foreach (var (source, id) in ids)
            body.Add(Tags.SecurityAltID, Symbols.InFix(id)).Add(Tags.SecurityAltIDSource, source);
        return body;
    }

    private static FixWriter Describe(FixWriter body, Book book, ClientConnection connection)
    {
        if (book.Product.Instrument is { } listing && connection.Settings.IsTolerant)
            DescribeAsStated(body, book, listing, connection.Version);
        else
            DescribeAsFuture(body, book, connection.Version);

        // Before FIX 5.0 there is no tag for the tick.
        return body.Add(Tags.Text, $"tick {book.Tick}");
    }

    private static void DescribeAsStated(FixWriter body, Book book, Instrument listing, FixVersion version)
    {
        body.Add(Tags.Symbol, Symbols.InFix(listing.AsNamed().Root))
            .Add(Tags.SymbolSfx, ListingFields.IfKnown(version, Tags.SymbolSfx, listing.Traits.Suffix));
        Identify(body, book, version)
            .AddTraits(
                listing, version, (Tags.ContractMultiplier, $"{listing.Multiplier}"),
                (Tags.SecurityDesc, book.Product.Name), (Tags.MinPriceIncrement, $"{book.Tick}"))
            .Add(Tags.Currency, listing.Stated().Currency)
            .AddLegs(listing, version);
    }

    private static void DescribeAsFuture(FixWriter body, Book book, FixVersion version)
    {
        var product = book.Product;
        var terms = book.Front.Terms;
        var isFourTwo = !version.Has(FixFeature.Legs);
        var usesCfiCode = book.Back is null && !version.HasFutureType();
        var hasType = !usesCfiCode && !(isFourTwo && book.Back is not null);
        Identify(body.Add(Tags.Symbol, Symbols.InFix(book.Symbol)), book, version)
            .Add(Tags.CFICode, usesCfiCode ? ListingFields.FutureCfiCode : null)
            .Add(Tags.SecurityType, hasType ? SecuritySelection.TypeOf(book) : null)
            .Add(Tags.MaturityMonthYear, terms.Month?.ToString("uuuuMM", null));
        if (!isFourTwo)
            body.Add(Tags.MaturityDate, terms.LastTrade);
        else if (terms.LastTrade?.ToYearMonth() == terms.Month)
            body.Add(Tags.MaturityDay, terms.LastTrade?.Day.ToString("D2"));

        body.Add(Tags.ContractMultiplier, product.Multiplier).Add(Tags.SecurityDesc, product.Name)
            .Add(Tags.MinPriceIncrement, version.Has(FixFeature.TickSize) ? book.Tick : null)
            .Add(Tags.Currency, product.Currency);
        if (book.Back is not null)
        {
            body.Add(isFourTwo ? Tags.NoRelatedSym : Tags.NoLegs, 2);
            foreach (var leg in (Contract[])[book.Front, book.Back])
            {
                body.Add(isFourTwo ? Tags.UnderlyingSymbol : Tags.LegSymbol, leg.Symbol)
                    .Add(isFourTwo ? Tags.RatioQty : Tags.LegRatioQty, 1)
                    .Add(isFourTwo ? Tags.Side : Tags.LegSide, book.SideIn(leg, Side.Buy).Code());
            }
        }
    }

    private FixWriter Begin(string requestId) =>
        new FixWriter().Add(Tags.SecurityReqID, requestId).Add(Tags.SecurityResponseID, ++_responses);

    private List<Book> Select(ClientConnection connection, Message request) =>
        connection.Settings.IsTolerant ? _selection.OfAnyKind(request) : _selection.OfFutures(request);
}
