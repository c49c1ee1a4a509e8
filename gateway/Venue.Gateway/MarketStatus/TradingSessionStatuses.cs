using QuickFix;
using QuickFix.Fields;

namespace Venue.Gateway;

/// <summary>TradingSessionStatus. Each product keeps its own hours, so each is a trading session named by its symbol.</summary>
internal sealed class TradingSessionStatuses(Exchange exchange, Post post, Limits limits)
{
    /// <summary>FIX 5.0 SP2 allows only its own session names; this one is "Day".</summary>
    private const string DaySession = "1";

    private readonly Dictionary<Market, Phase> _told = [];

    public Watchers<Market> Watchers { get; } = new(limits, market => exchange.Markets.FindMarket(market.Product.Symbol) != market);

    public void Answer(Link link, Message request)
    {
        var id = request.Identifier(Tags.TradSesReqID);
        var named = request.Optional(Tags.Symbol) ?? request.Optional(Tags.TradingSessionID) ?? DaySession;
        try
        {
            foreach (var market in Watchers.Apply(link, request, id, () => Markets(named)))
                Send(link, id, market, _told[market] = PhaseOf(market), isUpdate: false);
        }
        catch (RefusedException unknown) when (unknown.Kind == Refusal.NotFound && link.Version != FixVersion.Fix42)
        {
            var reject = Begin(link, id, named)
                .Add(Tags.TradSesStatus, TradSesStatus.REQUEST_REJECTED)
                .Add(Tags.TradSesStatusRejReason, TradSesStatusRejReason.UNKNOWN_OR_INVALID_TRADINGSESSIONID)
                .Add(Tags.Text, "TradingSessionID(336) is a product's symbol; leave it out to get them all.");
            post.SendLive(link, MsgType.TRADING_SESSION_STATUS, reject.Written);
        }
    }

    /// <summary>Called for each of the market's books; only the first after a change sends anything.</summary>
    public void OnPhase(Market market)
    {
        if (!_told.TryGetValue(market, out var told) || told == (_told[market] = PhaseOf(market)))
            return;

        foreach (var (link, id) in Watchers.Of(market))
            Send(link, id, market, _told[market], isUpdate: true);
    }

    private static FixWriter Begin(Link link, string requestId, string product) => link.Version == FixVersion.Fix50Sp2
        ? new FixWriter().Add(Tags.TradSesReqID, requestId).Add(Tags.TradingSessionID, DaySession).Add(Tags.Symbol, product)
        : new FixWriter().Add(Tags.TradSesReqID, requestId).Add(Tags.TradingSessionID, product);

    private List<Market> Markets(string named) =>
        named == DaySession ? [.. exchange.Markets.All] : [exchange.Markets.Market(named)];

    private Phase PhaseOf(Market market) => PhaseSchedule.PhaseAt(market, market.Day, exchange.Now);

    private void Send(Link link, string requestId, Market market, Phase phase, bool isUpdate)
    {
        var day = exchange.Now < market.Day.Close ? market.Day : market.NextDay;
        var body = Begin(link, requestId, market.Product.Symbol)
            .Add(Tags.UnsolicitedIndicator, isUpdate)
            .Add(Tags.TradSesStatus, phase switch
            {
                Phase.Open => TradSesStatus.OPEN,
                Phase.PreOpen or Phase.Auction => TradSesStatus.PRE_OPEN,
                Phase.Paused or Phase.Halted => TradSesStatus.HALTED,
                _ => TradSesStatus.CLOSED,
            })
            .Add(Tags.TradSesStartTime, day.PreOpen).Add(Tags.TradSesOpenTime, day.Open)
            .Add(Tags.TradSesCloseTime, day.Close).Add(Tags.Text, phase.Name());
        post.SendLive(link, MsgType.TRADING_SESSION_STATUS, body.Written);
    }
}
