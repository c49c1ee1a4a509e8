using Serilog;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Gateway.MarketData;
using Venue.Gateway.MarketStatus;
using Venue.Gateway.Outbound;
using Venue.Gateway.Reports;
using Venue.Gateway.Requests;
using Venue.Gateway.Scripting;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Sessions;
using Venue.Gateway.Tolerance;
using Venue.Gateway.TradeCapture;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Records;
using Venue.Runtime.Snapshots;

namespace Venue.Gateway;

/// <summary>
/// The gateway's half on the ring's thread: hands each of the core's events to the part that reports it.
/// </summary>
internal sealed class GatewayOutput : IVenueOutput, ISessionListener
{
    private readonly ILogger _log;
    private readonly Exchange _exchange;
    private readonly MarketDirectory _markets;
    private readonly ReportRetention _retention;
    private readonly OrderReports _reports;
    private readonly TradeNotices _notices;
    private readonly PositionRequests _positions;
    private readonly TradeRequests _trades;
    private readonly MarketDataHub _marketData;
    private readonly NamedProducts? _named;
    private readonly SecurityStatuses _securityStatuses;
    private readonly TradingSessionStatuses _sessionStatuses;

    public GatewayOutput(JournaledExchange core, GatewaySettings settings, ILogger log)
    {
        var limits = settings.Limits;
        _log = log;
        _exchange = core.Exchange;
        _markets = core.Exchange.Markets;
        Sender = new MessageSender(core, log);
        Sessions = new SessionManager(core, Sender, settings, this, new SessionNotes(log));
        Operations = new SessionOperations(Sessions, Sender, settings);
        _retention = new ReportRetention(core.Journal, settings.Journal, Sender, Sessions.Directory, log);
        Counts = new GatewayCounts(_retention);
        Scripted = new ScriptedMessages(core, Sender, Sessions);
        _reports = new OrderReports(core.Exchange, Sender, Sessions, Scripted)
        {
            MaySkipAcks = settings.Sessions.Append(settings.SessionDefaults).Any(session => session.Dialect.SkipsAck),
        };
        Rejected = new RejectedOrders(core.Exchange);
        _notices = new TradeNotices(core.Exchange, Sender, Sessions.Directory);
        _marketData = new MarketDataHub(core.Exchange, Sender);
        _named = settings.IndicatesOnlyNamedProducts ? new NamedProducts(core.Exchange, limits) : null;
        _securityStatuses = new SecurityStatuses(core.Exchange, Sender, Sessions, limits, _named);
        _sessionStatuses = new TradingSessionStatuses(core.Exchange, Sender, limits);
        _positions = new PositionRequests(core.Exchange, Sender, limits);
        _trades = new TradeRequests(core.Exchange, Sender, limits);
        var securities = new SecurityRequests(core, Sender);
        var orders = new OrderStatusRequests(core.Exchange, Sender);
        var lists = new OrderLists(core, Sender, limits);
        Requests = new RequestRouter(Sender, new RuleAnswers(core), _named, log)
        {
            Tolerated =
            {
                [MsgType.ORDER_LIST] = lists.Enter,
                [MsgType.LIST_CANCEL_REQUEST] = lists.Cancel,
                [MsgType.LIST_STATUS_REQUEST] = lists.Report,
                [MsgType.QUOTE_RESPONSE] = lists.Deal,
                [MsgType.ALLOCATION_INSTRUCTION] = new Allocations(core.Exchange, Sender).Answer,
            },
            [MsgType.ORDER_STATUS_REQUEST] = orders.AnswerOne,
            [MsgType.ORDER_MASS_STATUS_REQUEST] = orders.AnswerMass,
            [MsgType.ORDER_MASS_CANCEL_REQUEST] = new MassCancelRequests(core, Sender).Answer,
            [MsgType.REQUEST_FOR_POSITIONS] = _positions.Answer,
            [MsgType.TRADE_CAPTURE_REPORT_REQUEST] = _trades.Answer,
            [MsgType.TRADE_CAPTURE_REPORT] = new BlockRequests(core, Sender, limits).Answer,
            [MsgType.SECURITY_STATUS_REQUEST] = _securityStatuses.Answer,
            [MsgType.TRADING_SESSION_STATUS_REQUEST] = _sessionStatuses.Answer,
            [MsgType.SECURITY_LIST_REQUEST] = securities.AnswerList,
            [MsgType.SECURITY_DEFINITION_REQUEST] = securities.AnswerDefinition,
            [MsgType.MARKET_DATA_REQUEST] = new MarketDataRequests(
                core, Sender, _marketData, limits, Sessions.Notes).Answer,
        };
    }

    public MessageSender Sender { get; }

    public RejectedOrders Rejected { get; }

    public GatewayCounts Counts { get; }

    public SessionManager Sessions { get; }

    public SessionOperations Operations { get; }

    public RequestRouter Requests { get; }

    public ScriptedMessages Scripted { get; }

    public void OnDetached(ClientConnection connection) => Unsubscribe(connection);

    public void Unsubscribe(ClientConnection connection)
    {
        _marketData.UnsubscribeAll(connection);
        _positions.Subscriptions.Remove(connection);
        _trades.Subscriptions.Remove(connection);
        _securityStatuses.Watchers.RemoveAll(connection);
        _sessionStatuses.Watchers.RemoveAll(connection);
    }

    public void OnExecution(in Order order, in Execution execution)
    {
        if (execution.Rejection is { } rejection)
            Counts.Rejects[(int)rejection.Reason]++;
        _named?.Note(order.Trader.Id, order.Book.Product);
        _reports.Execution(order, execution);
        if (execution.TradeId == 0)
            return;

        _trades.OnTrade(order, execution);
        _positions.OnTrade(order.Trader.Firm, order.Book);
    }

    public void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId)
    {
        Counts.Rejects[(int)rejection.Reason]++;
        Rejected.Add(trader, request, rejection, execId);
        _named?.Note(trader.Id, request.Instrument);
        _reports.OrderRejected(trader, request, rejection, execId);
    }

    public void OnChangeRejected(
        Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status)
    {
        Counts.Rejects[(int)rejection.Reason]++;
        _reports.ChangeRejected(trader, request, rejection, orderId, status);
    }

    public void OnOffBookExecution(in Trade trade, Side side, in Execution execution)
    {
        _notices.Send(TradeNotice.Of(trade, side, execution));
        _positions.OnTrade(trade[side].Firm, trade.Book);
    }

    public void OnTolerated(Trader trader, string note)
    {
        if (Sender.Of(trader.Id) is { } state)
            Sessions.Notes.Add(state.Key, note);
    }

    public void OnBlock(Block block, Firm firm, long execId) =>
        _notices.Send(TradeNotice.Of(block, firm, _markets.Of(block.Book).Day.Date, execId));

    public void OnSessionStep(StepInPlay play)
    {
        _reports.ReleaseAck();
        Scripted.Play(play);
    }

    public void OnStepSkipped(string why) => _log.Warning("A scripted step was skipped. {Why:l}", why);

    public OrderRequest WithItsOrder(int trader, in OrderRequest change) =>
        RuleFields.WithItsOrder(_exchange, trader, change);

    public void OnDepth(Book book, in DepthChange change) => _marketData.TouchWithImplied(book)?.Changes.Add(change);

    public void OnTrade(Book book, in TradePrint trade)
    {
        Counts.Trades += trade.Kind == PrintKind.New ? 1 : 0;
        _marketData.Touch(book)?.Trades.Add(trade);
    }

    public void OnStatistics(Book book) => _marketData.Touch(book);

    public void OnPhase(Book book)
    {
        _marketData.TouchWithImplied(book);
        _securityStatuses.OnPhase(book);
        _sessionStatuses.OnPhase(_markets.Of(book));
    }

    public void OnIndicative(Book book)
    {
        _marketData.Touch(book)?.HasIndicative = true;
        _securityStatuses.OnIndicative(book);
    }

    public void OnReceived(int trader, long nextInbound) => Sender.SetNextInbound(Sender.Of(trader)!, nextInbound);

    public void EndCommand()
    {
        _reports.ReleaseAck();
        _marketData.Publish();
        _positions.Publish();
    }

    public void Seal()
    {
        Scripted.RepeatIfDue();
        Sessions.ResetSequencesIfDue();
        Counts.LoggedOn = Sessions.Connections.Count;
        Sender.Seal();
    }

    public void Release()
    {
        Sender.Release();
        _retention.ReviewIfDue();
    }

    public void Restore(RecordKind kind, ref RecordReader record, long batchPosition)
    {
        if (kind == RecordKind.SessionControl)
            SessionControl.Read(ref record, Sender.Known(record.Count()), Sessions.Directory);
        else
            Sender.Restore(kind, ref record, batchPosition);
    }

    public void Save(SnapshotWriter snapshot) => SessionSnapshot.Save(snapshot, Sender, Sessions.Directory);

    public void Load(SnapshotReader snapshot) => SessionSnapshot.Load(snapshot, Sender, Sessions.Directory);

    public IReadOnlyList<JournalSpan> Retain(long from) =>
        SessionSnapshot.Retain(Sender, Sessions.Directory, from, _log);
}
