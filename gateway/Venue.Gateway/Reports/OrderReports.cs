namespace Venue.Gateway;

/// <summary>Sends each order event to the session that owns the order.</summary>
internal sealed class OrderReports(Exchange exchange, Post post)
{
    private readonly FixWriter _body = new();

    public void Execution(in Order order, in Execution execution)
    {
        if (post.Of(order.Trader.Id) is not { } outbox)
            return;

        ExecutionReport.Write(_body.Clear(), outbox.Key.Version, order, execution, exchange.Now);
        post.SendReport(outbox, MsgType.EXECUTION_REPORT, _body.Written);
    }

    public void OrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId)
    {
        if (post.Of(trader.Id) is not { } outbox)
            return;

        ExecutionReport.WriteRejected(_body.Clear(), outbox.Key.Version, request, rejection, execId, exchange.Now);
        post.SendReport(outbox, MsgType.EXECUTION_REPORT, _body.Written);
    }

    public void ChangeRejected(Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status)
    {
        if (post.Of(trader.Id) is not { } outbox)
            return;

        ExecutionReport.WriteCancelReject(_body.Clear(), outbox.Key.Version, request, rejection, orderId, status, exchange.Now);
        post.SendReport(outbox, MsgType.ORDER_CANCEL_REJECT, _body.Written);
    }
}
