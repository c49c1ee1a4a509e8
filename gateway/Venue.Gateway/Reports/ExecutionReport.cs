using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.Reports;

/// <summary>
/// The bodies of ExecutionReport and OrderCancelReject, in every version. The caller writes any header fields first.
/// </summary>
internal static class ExecutionReport
{
    public const string NoOrder = "NONE";

    public static FixWriter Write(
        FixWriter body, FixVersion version, in Order order, in Execution execution, Instant now,
        bool keepsToStock = true)
    {
        var book = order.Book;
        var isFourTwo = !version.Has(FixFeature.EventExecTypes);
        var showsReplaced = isFourTwo
            && execution.Kind == ExecutionKind.Replaced
            && order.ReportedStatus == OrderStatus.New;
        body.Add(Tags.OrderID, order.Id);
        if (execution.ClOrdId is { } named)
            body.Add(Tags.ClOrdID, named);
        else
            body.AddUtf8(Tags.ClOrdID, order.Trader.ClOrdIds[order.State.Name]);
        if (execution.OrigClOrdId is { } former)
            body.AddUtf8(Tags.OrigClOrdID, order.Trader.ClOrdIds[former]);
        body.Add(Tags.ExecID, execution.Id);
        if (isFourTwo)
            body.Add(Tags.ExecTransType, FixCodes.ExecTransType(execution.Kind));
        if (execution.RefId != 0)
            body.Add(Tags.ExecRefID, execution.RefId);

        var status = execution.Kind == ExecutionKind.Status ? order.ReportedStatus : order.Status;
        body.Add(Tags.ExecType, FixCodes.ExecType(execution.Kind, status, version))
            .Add(Tags.OrdStatus, showsReplaced ? Fields.OrdStatus.REPLACED : order.ReportedStatus.Code());
        WriteReason(body, version, execution).Add(Tags.Account, order.Account);
        if (execution.Leg is { } leg)
            body.Add(Tags.Symbol, leg.Symbol).Add(Tags.Side, book.SideIn(leg, order.Side).Code());
        else if (order.IsReversed)
            body.Add(Tags.Symbol, book.ReversedSymbol)
                .Add(Tags.Side, order.Side.Opposite().Code(order.Special.ShortSale));
        else
            body.Add(Tags.Symbol, order.Extras.Symbol ?? book.Symbol)
                .Add(Tags.Side, order.Side.Code(order.Special.ShortSale));

        WriteTerms(body, order, isLeg: execution.Leg is not null, stock: keepsToStock ? version : null);
        if (execution.TradeId != 0)
            WriteTrade(body, version, order, execution);
        else if (execution.Kind == ExecutionKind.Stopped)
            body.Add(Tags.LastQty, execution.LastQuantity, book.Product)
                .Add(Tags.LastPx, AsKnown(order, execution.LastPrice));
        else
            WriteNoTrade(body, version);

        return body.Add(Tags.LeavesQty, order.Leaves, order.Book.Product)
            .Add(Tags.CumQty, order.Filled, order.Book.Product)
            .Add(Tags.AvgPx, execution.ClearedAverage ?? AsKnown(order, order.AveragePrice))
            .Add(Tags.TransactTime, now).Add(Tags.Text, execution.Text)
            .AddEcho(order.Fields, version, MsgType.EXECUTION_REPORT, isLeg: execution.Leg is not null);
    }

    /// <summary>Without a LastShares of 0, some FIX 4.2 clients take OrderQty less LeavesQty for a fill.</summary>
    public static FixWriter WriteNoTrade(FixWriter body, FixVersion version) =>
        version.Has(FixFeature.EventExecTypes) ? body : body.Add(Tags.LastQty, 0).Add(Tags.LastPx, 0);

    public static FixWriter WriteRejected(
        FixWriter body, FixVersion version, in OrderRequest request, Rejection rejection, long execId, Instant now)
    {
        body.Add(Tags.OrderID, NoOrder).Add(Tags.ClOrdID, request.ClOrdId).Add(Tags.ExecID, execId);
        if (!version.Has(FixFeature.EventExecTypes))
            body.Add(Tags.ExecTransType, Fields.ExecTransType.NEW);

        body.Add(Tags.ExecType, Fields.ExecType.REJECTED).Add(Tags.OrdStatus, Fields.OrdStatus.REJECTED)
            .Add(Tags.OrdRejReason, rejection.Code ?? FixCodes.OrdRejReason(rejection.Reason, version))
            .Add(Tags.Account, request.Account).Add(Tags.Symbol, request.Symbol);

        // The terms of a request that could not be read are among its own fields, as they were sent.
        if (request.Fault is null)
            WriteTerms(body, request, version);
        else if (!EchoWriting.Repeats(request.Fields, Tags.Side, version))
            body.Add(Tags.Side, Fields.Side.UNDISCLOSED);

        return WriteNoTrade(body, version).Add(Tags.LeavesQty, 0).Add(Tags.CumQty, 0).Add(Tags.AvgPx, 0)
            .Add(Tags.TransactTime, now)
            .Add(Tags.Text, rejection.Text)
            .AddEcho(request.Fields, version, MsgType.EXECUTION_REPORT);
    }

    public static FixWriter WriteCancelReject(
        FixWriter body, FixVersion version, in OrderRequest request, Rejection rejection, long orderId,
        OrderStatus status,
        Instant now)
    {
        var responseTo = request.Kind == RequestKind.Cancel
            ? Fields.CxlRejResponseTo.ORDER_CANCEL_REQUEST
            : Fields.CxlRejResponseTo.ORDER_CANCEL_REPLACE_REQUEST;
        return (orderId == 0 ? body.Add(Tags.OrderID, NoOrder) : body.Add(Tags.OrderID, orderId))
            .Add(Tags.ClOrdID, request.ClOrdId == "" ? NoOrder : request.ClOrdId)
            .Add(Tags.OrigClOrdID, request.OrigClOrdId ?? NoOrder)
            .Add(Tags.OrdStatus, status.Code()).Add(Tags.TransactTime, now).Add(Tags.CxlRejResponseTo, responseTo)
            .Add(Tags.CxlRejReason, rejection.Code ?? FixCodes.CxlRejReason(rejection.Reason, version))
            .Add(Tags.Text, rejection.Text)
            .AddEcho(request.Fields, version, MsgType.ORDER_CANCEL_REJECT);
    }

    /// <summary>A restatement's reason is left out where the version has no such code.</summary>
    private static FixWriter WriteReason(FixWriter body, FixVersion version, in Execution execution) =>
        execution.Rejection is { } rejection
            ? body.Add(Tags.OrdRejReason, rejection.Code ?? FixCodes.OrdRejReason(rejection.Reason, version))
        : execution.Restatement is { } reason && HasCode(version, Tags.ExecRestatementReason, $"{(int)reason}")
            ? body.Add(Tags.ExecRestatementReason, (int)reason)
        : body;

    /// <summary>A spread's price with the sign that its client knows it by.</summary>
    private static Price AsKnown(in Order order, Price price) => order.IsReversed ? -price : price;

    private static void WriteTerms(FixWriter body, in OrderRequest request, FixVersion version)
    {
        var special = request.Special.Value;
        body.Add(Tags.Side, request.Side.Code(special.ShortSale)).Add(Tags.OrderQty, request.Quantity)
            .Add(Tags.Price, request.Price).Add(Tags.StopPx, special.StopPrice)
            .Add(Tags.ExpireTime, special.ExpireTime)
            .Add(Tags.ExpireDate, special.ExpireDate)
            .Add(Tags.EffectiveTime, special.EffectiveTime);
        if (!request.IsTolerant || HasCode(version, Tags.OrdType, $"{request.Type.Code()}"))
            body.Add(Tags.OrdType, request.Type.Code());
        if (request.TimeInForce is { } lasts
            && (!request.IsTolerant || HasCode(version, Tags.TimeInForce, $"{lasts.Code()}")))
            body.Add(Tags.TimeInForce, lasts.Code());
        if (special.MaxFloor != 0)
            body.Add(Tags.MaxFloor, special.MaxFloor);
    }

    private static bool HasCode(FixVersion version, int tag, string code) =>
        FixDictionaries.For(version).FieldsByTag[tag].EnumDict.ContainsKey(code);

    /// <summary>
    /// With a stock version to keep to, a type or time in force that it has no code for is left out.
    /// </summary>
    private static void WriteTerms(FixWriter body, in Order order, bool isLeg, FixVersion? stock)
    {
        body.Add(Tags.OrderQty, order.Quantity, order.Book.Product);
        if (order.Type.IsOffered() || stock is null || HasCode(stock.Value, Tags.OrdType, $"{order.Type.Code()}"))
            body.Add(Tags.OrdType, order.Type.Code());
        if (order.HasPrice && !isLeg)
            body.Add(Tags.Price, AsKnown(order, order.Price));
        if (order.HasStopPrice && !isLeg)
            body.Add(Tags.StopPx, AsKnown(order, order.StopPrice));

        if (order.TimeInForce.IsOffered()
            || stock is null
            || HasCode(stock.Value, Tags.TimeInForce, $"{order.TimeInForce.Code()}"))
            body.Add(Tags.TimeInForce, order.TimeInForce.Code());
        if (order is { TimeInForce: TimeInForce.GoodTillDate, Special.ExpireDate: null })
            body.AddTime(Tags.ExpireTime, order.ExpiresAt);
        else if (order.TimeInForce == TimeInForce.GoodTillDate)
            body.Add(Tags.ExpireDate, order.Special.ExpireDate);
        if (order.MaxFloor > 0)
            body.Add(Tags.MaxFloor, order.MaxFloor, order.Book.Product);
    }

    private static void WriteTrade(FixWriter body, FixVersion version, in Order order, in Execution execution)
    {
        var price = execution.Leg is null ? AsKnown(order, execution.LastPrice) : execution.LastPrice;
        body.Add(Tags.LastQty, execution.LastQuantity, order.Book.Product)
            .Add(Tags.LastPx, price)
            .Add(Tags.TradeDate, execution.TradeDate);
        if (order.Book.Back is not null)
        {
            body.Add(Tags.MultiLegReportingType, execution.Leg is null
                ? Fields.MultiLegReportingType.MULTI_LEG_SECURITY
                : Fields.MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY);
        }

        if (!version.Has(FixFeature.SecondaryIds))
            return;

        body.Add(Tags.SecondaryExecID, execution.TradeId);
        if (execution is { Kind: ExecutionKind.Fill, Aggressor: { } aggressor }
            && version.Has(FixFeature.LiquidityIndicator))
        {
            body.Add(Tags.LastLiquidityInd, aggressor == order.Side
                ? Fields.LastLiquidityInd.REMOVED_LIQUIDITY
                : Fields.LastLiquidityInd.ADDED_LIQUIDITY);
        }
    }
}
