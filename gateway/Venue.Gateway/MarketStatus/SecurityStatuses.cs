using QuickFix;
using static QuickFix.Fields.SecurityTradingStatus;

namespace Venue.Gateway;

/// <summary>SecurityStatus: phases to those who ask, and indicative prices to every trading session that wants them.</summary>
internal sealed class SecurityStatuses(Exchange exchange, Post post, SessionDesk sessions, Limits limits)
{
    private readonly FixWriter _body = new();

    public Watchers<Book> Watchers { get; } = new(limits, book => !book.IsListed);

    public void Answer(Link link, Message request)
    {
        var id = request.Identifier(Tags.SecurityStatusReqID);
        try
        {
            foreach (var book in Watchers.Apply(link, request, id, () => [request.Book(exchange)]))
                SendPhase(link, id, book, isUpdate: false);
        }
        catch (RefusedException unknown) when (unknown.Kind == Refusal.NotFound)
        {
            Begin(id, request.GetString(Tags.Symbol), isUnsolicited: false, UNKNOWN_OR_INVALID);
            Send(link, unknown.Message);
        }
    }

    public void OnPhase(Book book)
    {
        foreach (var (link, id) in Watchers.Of(book))
            SendPhase(link, id, book, isUpdate: true);
    }

    public void OnIndicative(Book book)
    {
        foreach (var link in sessions.Links.Where(WantsIndicative))
        {
            var volume = book.Indicative?.Volume ?? 0;
            Begin(requestId: null, book.Symbol, isUnsolicited: true, PRICE_INDICATION)
                .Add(Tags.BuyVolume, volume).Add(Tags.SellVolume, volume).Add(Tags.LastPx, book.Indicative?.Price);
            Send(link, text: null);
        }
    }

    private static bool WantsIndicative(Link link) =>
        link.IsAttached && link.Settings is { Role: SessionRole.Trading, IndicativePrices: true };

    private void SendPhase(Link link, string requestId, Book book, bool isUpdate)
    {
        Begin(requestId, book.Symbol, isUpdate, book.Phase switch
        {
            Phase.Open => READY_TO_TRADE,
            Phase.PreOpen or Phase.Auction => link.Version == FixVersion.Fix42 ? OPENING_DELAY : PRE_OPEN,
            Phase.Paused or Phase.Halted => TRADING_HALT,
            _ => NOT_AVAILABLE_FOR_TRADING,
        });
        Send(link, book.Phase.Name());
    }

    private FixWriter Begin(string? requestId, string symbol, bool isUnsolicited, int status) => _body.Clear()
        .Add(Tags.SecurityStatusReqID, requestId).Add(Tags.Symbol, symbol)
        .Add(Tags.UnsolicitedIndicator, isUnsolicited).Add(Tags.SecurityTradingStatus, status);

    private void Send(Link link, string? text)
    {
        _body.Add(Tags.TransactTime, exchange.Now).Add(Tags.Text, link.Version == FixVersion.Fix42 ? null : text);
        post.SendLive(link, MsgType.SECURITY_STATUS, _body.Written);
    }
}
