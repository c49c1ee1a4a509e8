using QuickFix;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Sessions;
using static QuickFix.Fields.SecurityTradingStatus;

namespace Venue.Gateway.MarketStatus;

/// <summary>
/// SecurityStatus: phases to those who ask, and indicative prices to every trading session that wants them.
/// </summary>
internal sealed class SecurityStatuses(
    Exchange exchange, MessageSender sender, SessionManager sessions, Limits limits, NamedProducts? named)
{
    private readonly FixWriter _body = new();

    public Watchers<Book> Watchers { get; } = new(limits, book => !book.IsListed);

    public void Answer(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.SecurityStatusReqID);
        try
        {
            foreach (var book in Watchers.Apply(connection, request, id, () => [request.Book(exchange)]))
                SendPhase(connection, id, book, isUpdate: false);
        }
        catch (RefusedException unknown) when (unknown.Kind == Refusal.NotFound)
        {
            Begin(id, request.GetString(Tags.Symbol), isUnsolicited: false, UNKNOWN_OR_INVALID);
            Send(connection, unknown.Message);
        }
    }

    public void OnPhase(Book book)
    {
        foreach (var (connection, id) in Watchers.Of(book))
            SendPhase(connection, id, book, isUpdate: true);
    }

    public void OnIndicative(Book book)
    {
        foreach (var connection in sessions.Connections.Where(connection => WantsIndicative(connection, book)))
        {
            var volume = book.Product.QuantityOf(book.Indicative?.Volume ?? 0);
            Begin(requestId: null, book.Symbol, isUnsolicited: true, PRICE_INDICATION)
                .Add(Tags.BuyVolume, volume).Add(Tags.SellVolume, volume).Add(Tags.LastPx, book.Indicative?.Price);
            Send(connection, text: null);
        }
    }

    private bool WantsIndicative(ClientConnection connection, Book book) =>
        connection.IsAttached && connection.Settings is { Role: SessionRole.Trading, IndicativePrices: true }
        && (named is null || named.Has(connection.Trader, book.Product));

    private void SendPhase(ClientConnection connection, string requestId, Book book, bool isUpdate)
    {
        if (book is { Phase: Phase.Open, Interval.HoldEnds: not null }
            && exchange.Intervals.RangeOf(book) is var (lowest, highest))
        {
            Begin(connection, requestId, book, isUpdate, TRADING_RANGE_INDICATION)
                .Add(Tags.HighPx, highest)
                .Add(Tags.LowPx, lowest);
            Send(connection, exchange.Intervals.Notice(book));
            return;
        }

        Begin(connection, requestId, book, isUpdate, book.Phase switch
        {
            Phase.Open => READY_TO_TRADE,
            Phase.PreOpen or Phase.Auction =>
                connection.Version.Has(FixFeature.PreOpenStatus) ? PRE_OPEN : OPENING_DELAY,
            Phase.Paused or Phase.Halted => TRADING_HALT,
            _ => NOT_AVAILABLE_FOR_TRADING,
        });
        Send(connection, book.Phase.Name());
    }

    /// <summary>A book whose symbol spells its traits goes by its client's symbol, with the traits beside it.</summary>
    private FixWriter Begin(ClientConnection connection, string requestId, Book book, bool isUpdate, int status)
    {
        if (book.Product.Instrument is not { Root: { } root } listing
            || (listing.FirstListing is null && InstrumentTraits.None.HasContractOf(listing.Traits)))
            return Begin(requestId, book.Symbol, isUpdate, status);

        return Begin(requestId, root, isUpdate, status)
            .Add(Tags.SymbolSfx, ListingFields.IfKnown(connection.Version, Tags.SymbolSfx, listing.Traits.Suffix))
            .AddTraits(listing, connection.Version)
            .Add(Tags.Currency, listing.Traits.Currency);
    }

    private FixWriter Begin(string? requestId, string symbol, bool isUnsolicited, int status) => _body.Clear()
        .Add(Tags.SecurityStatusReqID, requestId).Add(Tags.Symbol, symbol)
        .Add(Tags.UnsolicitedIndicator, isUnsolicited).Add(Tags.SecurityTradingStatus, status);

    private void Send(ClientConnection connection, string? text)
    {
        _body.Add(Tags.TransactTime, exchange.Now)
            .Add(Tags.Text, connection.Version.Has(FixFeature.SecurityStatusText) ? text : null);
        sender.SendLive(connection, MsgType.SECURITY_STATUS, _body.Written);
    }
}
