using QuickFix;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Limits = Venue.Gateway.Sessions.Limits;

namespace Venue.Gateway.MarketStatus;

/// <summary>
/// TradingSessionStatus. Each product keeps its own hours, so each is a trading session named by its symbol.
/// </summary>
internal sealed class TradingSessionStatuses(Exchange exchange, MessageSender sender, Limits limits)
{
    /// <summary>From 5.0 SP1 on, FIX allows only its own session names; this one is "Day".</summary>
    private const string DaySession = "1";

    private readonly Dictionary<Market, Phase> _told = [];

    public Watchers<Market> Watchers { get; } = new(
        limits, market => exchange.Markets.FindMarket(market.Product.Symbol) != market);

    public void Answer(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.TradSesReqID);
        var named = request.Optional(Tags.Symbol) ?? request.Optional(Tags.TradingSessionID) ?? DaySession;
        try
        {
            foreach (var market in Watchers.Apply(connection, request, id, () => Markets(named)))
                Send(connection, id, market, _told[market] = PhaseOf(market), isUpdate: false);
        }
        catch (RefusedException unknown)
            when (unknown.Kind == Refusal.NotFound && connection.Version.Has(FixFeature.SessionStatusReject))
        {
            var reject = Begin(connection, id, named)
                .Add(Tags.TradSesStatus, TradSesStatus.REQUEST_REJECTED)
                .Add(Tags.TradSesStatusRejReason, TradSesStatusRejReason.UNKNOWN_OR_INVALID_TRADINGSESSIONID)
                .Add(Tags.Text, "TradingSessionID(336) is a product's symbol; leave it out to get them all.");
            sender.SendLive(connection, MsgType.TRADING_SESSION_STATUS, reject.Written);
        }
    }

    /// <summary>Called for each of the market's books; only the first after a change sends anything.</summary>
    public void OnPhase(Market market)
    {
        if (!_told.TryGetValue(market, out var told) || told == (_told[market] = PhaseOf(market)))
            return;

        foreach (var (connection, id) in Watchers.Of(market))
            Send(connection, id, market, _told[market], isUpdate: true);
    }

    private static FixWriter Begin(ClientConnection connection, string requestId, string product) =>
        connection.Version.Has(FixFeature.StandardSessionIds)
            ? new FixWriter()
                .Add(Tags.TradSesReqID, requestId)
                .Add(Tags.TradingSessionID, DaySession)
                .Add(Tags.Symbol, product)
            : new FixWriter().Add(Tags.TradSesReqID, requestId).Add(Tags.TradingSessionID, product);

    /// <summary>
    /// Instruments beside the catalogue are many and always open, so they answer only by name or where it is empty.
    /// </summary>
    private List<Market> Markets(string named) => named == DaySession
        ? [.. exchange.Markets.All.Take(Math.Max(1, exchange.Markets.Catalogue.Products.Count))]
        : [exchange.Markets.Market(named)];

    private Phase PhaseOf(Market market) => PhaseSchedule.PhaseAt(market, market.Day, exchange.Now);

    private void Send(ClientConnection connection, string requestId, Market market, Phase phase, bool isUpdate)
    {
        var day = exchange.Now < market.Day.Close ? market.Day : market.NextDay;
        var body = Begin(connection, requestId, market.Product.Symbol)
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
        sender.SendLive(connection, MsgType.TRADING_SESSION_STATUS, body.Written);
    }
}
