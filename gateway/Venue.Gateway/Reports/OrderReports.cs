namespace Venue.Gateway;

/// <summary>Sends each order event to the session that owns the order, and to its firm's drop copies.</summary>
internal sealed class OrderReports(Exchange exchange, Post post, SessionDesk sessions)
{
    private readonly FixWriter _body = new();
    private readonly List<Outbox> _recipients = [];

    public void Execution(in Order order, in Execution execution)
    {
        // A status answers one session's question, and tells the firm nothing new.
        foreach (var outbox in Recipients(order.Trader, copied: execution.Kind != ExecutionKind.Status))
        {
            ExecutionReport.Write(Begin(outbox, order.Trader), outbox.Key.Version, order, execution, exchange.Now);
            Send(outbox, order.Trader, MsgType.EXECUTION_REPORT);
        }
    }

    public void OrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId)
    {
        foreach (var outbox in Recipients(trader, copied: true))
        {
            ExecutionReport.WriteRejected(Begin(outbox, trader), outbox.Key.Version, request, rejection, execId, exchange.Now);
            Send(outbox, trader, MsgType.EXECUTION_REPORT);
        }
    }

    public void ChangeRejected(Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status)
    {
        foreach (var outbox in Recipients(trader, copied: true))
        {
            ExecutionReport.WriteCancelReject(
                Begin(outbox, trader), outbox.Key.Version, request, rejection, orderId, status, exchange.Now);
            Send(outbox, trader, MsgType.ORDER_CANCEL_REJECT);
        }
    }

    private List<Outbox> Recipients(Trader trader, bool copied)
    {
        _recipients.Clear();
        var owner = post.Of(trader.Id);
        if (owner is not null)
            _recipients.Add(owner);
        if (copied && sessions.DropCopiesOf(trader.Firm) is { } copies)
        {
            foreach (var copy in copies)
            {
                if (copy != owner)
                    _recipients.Add(copy);
            }
        }

        return _recipients;
    }

    /// <summary>A copy names the session that it was first sent to.</summary>
    private FixWriter Begin(Outbox outbox, Trader owner) => outbox.Trader == owner.Id
        ? _body.Clear()
        : _body.Clear().Add(Tags.OnBehalfOfCompID, post.Of(owner.Id)?.Key.CompId);

    private void Send(Outbox outbox, Trader owner, string type)
    {
        if (outbox.Trader != owner.Id && outbox.Key.Version != FixVersion.Fix42 && type == MsgType.EXECUTION_REPORT)
            _body.Add(Tags.CopyMsgIndicator, true);
        post.SendReport(outbox, type, _body.Written);
    }
}
