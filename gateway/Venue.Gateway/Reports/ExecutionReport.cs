using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.OrderEntry;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.Reports;

/// <summary>The bodies of ExecutionReport and OrderCancelReject, in every version.</summary>
internal static class ExecutionReport
{
    public const string NoOrder = "NONE";

    public static FixWriter Write(FixWriter body, FixVersion version, in Order order, in Execution execution, Instant now)
    {
        var book = order.Book;
        var isFourTwo = !version.Has(FixFeature.EventExecTypes);
        var showsReplaced = isFourTwo && execution.Kind == ExecutionKind.Replaced && order.Status == OrderStatus.New;
        body.Add(Tags.OrderID, order.Id).Add(Tags.ClOrdID, order.ClOrdId);
        if (execution.OrigClOrdId is { } former)
            body.Add(Tags.OrigClOrdID, order.Trader.ClOrdIds[former]);
        body.Add(Tags.ExecID, execution.Id);
        if (isFourTwo)
            body.Add(Tags.ExecTransType, FixCodes.ExecTransType(execution.Kind));
        if (execution.RefId != 0)
            body.Add(Tags.ExecRefID, execution.RefId);

        body.Add(Tags.ExecType, FixCodes.ExecType(execution.Kind, order.Status, version))
            .Add(Tags.OrdStatus, showsReplaced ? Fields.OrdStatus.REPLACED : order.Status.Code())
            .Add(Tags.Account, order.Account)
            .Add(Tags.Symbol, execution.Leg?.Symbol ?? book.Symbol)
            .Add(Tags.Side, (execution.Leg is { } leg ? book.SideIn(leg, order.Side) : order.Side).Code());
        WriteTerms(body, order, isLeg: execution.Leg is not null);
        if (execution.TradeId != 0)
            WriteTrade(body, version, order, execution);

        return body.Add(Tags.LeavesQty, order.Leaves).Add(Tags.CumQty, order.Filled)
            .Add(Tags.AvgPx, execution.ClearedAverage ?? order.AveragePrice)
            .Add(Tags.TransactTime, now).Add(Tags.Text, execution.Text);
    }

    public static FixWriter WriteRejected(
        FixWriter body, FixVersion version, in OrderRequest request, Rejection rejection, long execId, Instant now)
    {
        body.Add(Tags.OrderID, NoOrder).Add(Tags.ClOrdID, request.ClOrdId).Add(Tags.ExecID, execId);
        if (!version.Has(FixFeature.EventExecTypes))
            body.Add(Tags.ExecTransType, Fields.ExecTransType.NEW);

        body.Add(Tags.ExecType, Fields.ExecType.REJECTED).Add(Tags.OrdStatus, Fields.OrdStatus.REJECTED)
            .Add(Tags.OrdRejReason, FixCodes.OrdRejReason(rejection.Reason, version))
            .Add(Tags.Account, request.Account).Add(Tags.Symbol, request.Symbol)
            .Add(Tags.Side, (request.Fault as UnsupportedSide)?.Code ?? request.Side.Code())
            .Add(Tags.OrderQty, request.Quantity);
        if (request.Fault is null)
            body.Add(Tags.OrdType, request.Type.Code());

        return body.Add(Tags.Price, request.Price).Add(Tags.LeavesQty, 0).Add(Tags.CumQty, 0).Add(Tags.AvgPx, 0)
            .Add(Tags.TransactTime, now).Add(Tags.Text, rejection.Text);
    }

    public static FixWriter WriteCancelReject(
        FixWriter body, FixVersion version, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status,
        Instant now)
    {
        var responseTo = request.Kind == RequestKind.Cancel
            ? Fields.CxlRejResponseTo.ORDER_CANCEL_REQUEST
            : Fields.CxlRejResponseTo.ORDER_CANCEL_REPLACE_REQUEST;
        return (orderId == 0 ? body.Add(Tags.OrderID, NoOrder) : body.Add(Tags.OrderID, orderId))
            .Add(Tags.ClOrdID, request.ClOrdId).Add(Tags.OrigClOrdID, request.OrigClOrdId ?? NoOrder)
            .Add(Tags.OrdStatus, status.Code()).Add(Tags.TransactTime, now).Add(Tags.CxlRejResponseTo, responseTo)
            .Add(Tags.CxlRejReason, FixCodes.CxlRejReason(rejection.Reason, version)).Add(Tags.Text, rejection.Text);
    }

    private static void WriteTerms(FixWriter body, in Order order, bool isLeg)
    {
        body.Add(Tags.OrderQty, order.Quantity).Add(Tags.OrdType, order.Type.Code());
        if (order.Type.HasLimit() && !isLeg)
            body.Add(Tags.Price, order.Price);
        if (order.Type.HasStop() && !isLeg)
            body.Add(Tags.StopPx, order.StopPrice);

        body.Add(Tags.TimeInForce, order.TimeInForce.Code());
        if (order.TimeInForce == TimeInForce.GoodTillDate && order.ExpireDate == default)
            body.AddTime(Tags.ExpireTime, order.ExpiresAt);
        else if (order.TimeInForce == TimeInForce.GoodTillDate)
            body.Add(Tags.ExpireDate, order.ExpireDate);
        if (order.MaxFloor > 0)
            body.Add(Tags.MaxFloor, order.MaxFloor);
    }

    private static void WriteTrade(FixWriter body, FixVersion version, in Order order, in Execution execution)
    {
        body.Add(Tags.LastQty, execution.LastQuantity).Add(Tags.LastPx, execution.LastPrice).Add(Tags.TradeDate, execution.TradeDate);
        if (order.Book.Back is not null)
        {
            body.Add(Tags.MultiLegReportingType, execution.Leg is null
                ? Fields.MultiLegReportingType.MULTI_LEG_SECURITY
                : Fields.MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY);
        }

        if (!version.Has(FixFeature.SecondaryIds))
            return;

        body.Add(Tags.SecondaryExecID, execution.TradeId);
        if (execution is { Kind: ExecutionKind.Fill, Aggressor: { } aggressor } && version.Has(FixFeature.LiquidityIndicator))
        {
            body.Add(Tags.LastLiquidityInd, aggressor == order.Side
                ? Fields.LastLiquidityInd.REMOVED_LIQUIDITY
                : Fields.LastLiquidityInd.ADDED_LIQUIDITY);
        }
    }
}
