using Serilog;

namespace Venue.Gateway;

/// <summary>The gateway's half on the ring's thread: hands each of the core's events to the part that reports it.</summary>
internal sealed class GatewayOutput : IVenueOutput
{
    private readonly ILogger _log;
    private readonly MarketDirectory _markets;
    private readonly OrderReports _reports;
    private readonly TradeNotices _notices;
    private readonly MarketDataHub _marketData;
    private readonly SecurityStatuses _securityStatuses;
    private readonly TradingSessionStatuses _sessionStatuses;

    public GatewayOutput(JournaledExchange core, GatewaySettings settings, ILogger log)
    {
        var limits = settings.Limits;
        _log = log;
        _markets = core.Exchange.Markets;
        Post = new Post(core, log);
        Sessions = new SessionDesk(core, Post, settings);
        Operations = new SessionOperations(Sessions, Post, settings);
        Absent = new AbsentSessions(core.Journal, settings.Journal, Post, Sessions.Roster, log);
        _reports = new OrderReports(core.Exchange, Post, Sessions);
        _notices = new TradeNotices(core.Exchange, Post);
        _marketData = new MarketDataHub(core.Exchange, Post);
        _securityStatuses = new SecurityStatuses(core.Exchange, Post, Sessions, limits);
        _sessionStatuses = new TradingSessionStatuses(core.Exchange, Post, limits);
        var securities = new SecurityRequests(core.Exchange, Post);
        var orders = new OrderStatusRequests(core.Exchange, Post);
        Requests = new RequestRouter(Post, log)
        {
            [MsgType.ORDER_STATUS_REQUEST] = orders.AnswerOne,
            [MsgType.ORDER_MASS_STATUS_REQUEST] = orders.AnswerMass,
            [MsgType.ORDER_MASS_CANCEL_REQUEST] = new MassCancelRequests(core, Post).Answer,
            [MsgType.REQUEST_FOR_POSITIONS] = new PositionRequests(core.Exchange, Post).Answer,
            [MsgType.TRADE_CAPTURE_REPORT_REQUEST] = new TradeRequests(core.Exchange, Post).Answer,
            [MsgType.TRADE_CAPTURE_REPORT] = new BlockRequests(core, Post, limits).Answer,
            [MsgType.SECURITY_STATUS_REQUEST] = _securityStatuses.Answer,
            [MsgType.TRADING_SESSION_STATUS_REQUEST] = _sessionStatuses.Answer,
            [MsgType.SECURITY_LIST_REQUEST] = securities.AnswerList,
            [MsgType.SECURITY_DEFINITION_REQUEST] = securities.AnswerDefinition,
            [MsgType.MARKET_DATA_REQUEST] = new MarketDataRequests(core.Exchange, Post, _marketData, limits).Answer,
        };
    }

    public Post Post { get; }

    public GatewayCounts Counts { get; } = new();

    public SessionDesk Sessions { get; }

    public SessionOperations Operations { get; }

    public AbsentSessions Absent { get; }

    public RequestRouter Requests { get; }

    /// <summary>Lets a trader that has no session to be told through learn why its request was refused.</summary>
    public Rejection? LastRejection { get; set; }

    public void Disconnect(Link link)
    {
        Unsubscribe(link);
        Sessions.Detach(link);
    }

    public void Unsubscribe(Link link)
    {
        _marketData.UnsubscribeAll(link);
        _securityStatuses.Watchers.RemoveAll(link);
        _sessionStatuses.Watchers.RemoveAll(link);
    }

    public void OnExecution(in Order order, in Execution execution) => _reports.Execution(order, execution);

    public void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId)
    {
        Counts.Rejects[(int)rejection.Reason]++;
        LastRejection = rejection;
        _reports.OrderRejected(trader, request, rejection, execId);
    }

    public void OnChangeRejected(Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status)
    {
        Counts.Rejects[(int)rejection.Reason]++;
        LastRejection = rejection;
        _reports.ChangeRejected(trader, request, rejection, orderId, status);
    }

    public void OnOffBookExecution(in Trade trade, Side side, in Execution execution) =>
        _notices.Send(TradeNotice.Of(trade, side, execution));

    public void OnBlock(Block block, Firm firm, long execId) =>
        _notices.Send(TradeNotice.Of(block, firm, _markets.Of(block.Book).Day.Date, execId));

    public void OnDepth(Book book, in DepthChange change) => _marketData.Touch(book)?.Changes.Add(change);

    public void OnTrade(Book book, in TradePrint trade)
    {
        Counts.Trades += trade.Kind == PrintKind.New ? 1 : 0;
        _marketData.Touch(book)?.Trades.Add(trade);
    }

    public void OnStatistics(Book book) => _marketData.Touch(book);

    public void OnPhase(Book book)
    {
        _marketData.Touch(book);
        _securityStatuses.OnPhase(book);
        _sessionStatuses.OnPhase(_markets.Of(book));
    }

    public void OnIndicative(Book book)
    {
        _marketData.Touch(book)?.HasIndicative = true;
        _securityStatuses.OnIndicative(book);
    }

    public void OnReceived(int trader, long nextInbound) => Post.SetNextInbound(Post.Of(trader)!, nextInbound);

    public void EndCommand() => _marketData.Publish();

    public void Seal()
    {
        Sessions.ResetSequencesIfDue();
        Counts.LoggedOn = Sessions.Links.Count;
        Post.Seal();
    }

    public void Release()
    {
        Post.Release();
        Absent.ReviewIfDue();
    }

    public void Restore(RecordKind kind, ref RecordReader record, long batchPosition)
    {
        if (kind == RecordKind.SessionControl)
            SessionControl.Read(ref record, Post.Known(record.Count()), Sessions.Roster);
        else
            Post.Restore(kind, ref record, batchPosition);
    }

    public void Save(SnapshotWriter snapshot) => OutboxSnapshot.Save(snapshot, Post, Sessions.Roster);

    public void Load(SnapshotReader snapshot) => OutboxSnapshot.Load(snapshot, Post, Sessions.Roster);

    public IReadOnlyList<JournalSpan> Retain(long from) => OutboxSnapshot.Retain(Post, Sessions.Roster, from, _log);
}
