using Venue.Engine;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Gateway.Reports;

/// <summary>
/// A new order that got no id. It came after the order <c>After</c>, and has no terms if it was unreadable.
/// </summary>
internal readonly record struct RejectedOrder(
    long ExecId, long After, Instant Time, Trader Trader, string ClOrdId, string? Account, string Symbol, Side? Side,
    decimal? Quantity, Price? Price, string Text);

/// <summary>The latest rejects, of which the core keeps nothing. To be used only on the ring's thread.</summary>
internal sealed class RejectedOrders(Exchange exchange)
{
    public const int Kept = 200;

    private readonly Queue<RejectedOrder> _latest = new(Kept);

    public IEnumerable<RejectedOrder> NewestFirst => _latest.Reverse();

    public void Add(Trader trader, in OrderRequest request, Rejection rejection, long execId)
    {
        if (_latest.Count == Kept)
            _latest.Dequeue();

        var isRead = request.Fault is null;
        _latest.Enqueue(new RejectedOrder(
            execId, exchange.Stamps.LastOrderId, exchange.Now, trader, request.ClOrdId, request.Account, request.Symbol,
            isRead ? request.Side : null, isRead ? request.Quantity : null, request.Price, rejection.Text));
    }
}
