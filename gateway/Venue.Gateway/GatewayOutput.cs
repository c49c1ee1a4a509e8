using Serilog;

namespace Venue.Gateway;

/// <summary>The gateway's half on the ring's thread: hands each of the core's events to the part that reports it.</summary>
internal sealed class GatewayOutput : IVenueOutput
{
    private readonly OrderReports _reports;
    private readonly MarketDataHub _marketData;

    public GatewayOutput(JournaledExchange core, Limits limits, ILogger log)
    {
        Post = new Post(core);
        Sessions = new SessionDesk(core, Post);
        _reports = new OrderReports(core.Exchange, Post);
        _marketData = new MarketDataHub(core.Exchange, Post);
        Requests = new RequestRouter(Post, log)
        {
            [MsgType.MARKET_DATA_REQUEST] = new MarketDataRequests(core.Exchange, Post, _marketData, limits).Answer,
        };
    }

    public Post Post { get; }

    public SessionDesk Sessions { get; }

    public RequestRouter Requests { get; }

    public void Disconnect(Link link)
    {
        _marketData.UnsubscribeAll(link);
        Sessions.Detach(link);
    }

    public void OnExecution(in Order order, in Execution execution) => _reports.Execution(order, execution);

    public void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId) =>
        _reports.OrderRejected(trader, request, rejection, execId);

    public void OnChangeRejected(Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status) =>
        _reports.ChangeRejected(trader, request, rejection, orderId, status);

    public void OnDepth(Book book, in DepthChange change) => _marketData.Touch(book)?.Changes.Add(change);

    public void OnTrade(Book book, in TradePrint trade) => _marketData.Touch(book)?.Trades.Add(trade);

    public void OnStatistics(Book book) => _marketData.Touch(book);

    public void OnPhase(Book book)
    {
    }

    public void OnIndicative(Book book) => _marketData.Touch(book)?.HasIndicative = true;

    public void OnReceived(int trader, long nextInbound) => Post.SetNextInbound(Post.Of(trader)!, nextInbound);

    public void EndCommand() => _marketData.Publish();

    public void Seal() => Post.Seal();

    public void Release() => Post.Release();

    public void Restore(RecordKind kind, ref RecordReader record, long batchPosition) =>
        Post.Restore(kind, ref record, batchPosition);
}
