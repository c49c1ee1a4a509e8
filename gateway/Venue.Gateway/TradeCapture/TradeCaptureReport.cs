using QuickFix.Fields;
using Venue.Engine.Orders;
using Venue.Engine.Trades;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;

namespace Venue.Gateway.TradeCapture;

/// <summary>Writes a notice as a TradeCaptureReport, or in FIX 4.2, which has none, as an ExecutionReport.</summary>
internal static class TradeCaptureReport
{
    /// <summary>
    /// TradeReportTransType(487) in FIX 4.3, in the order of the later numbers: new, cancel, replace.
    /// </summary>
    private const string TransactionLetters = "NCR";

    private const string BlockText = "block trade";

    public static (string Type, FixWriter Body) Write(
        TradeNotice notice, FixVersion version, Instant now, bool isTolerant = false) =>
        version.Has(FixFeature.TradeCapture)
            ? (MsgType.TRADE_CAPTURE_REPORT, AsCapture(notice, version, now, isTolerant))
            : (MsgType.EXECUTION_REPORT, AsExecution(notice, now));

    private static FixWriter AsCapture(TradeNotice notice, FixVersion version, Instant now, bool isTolerant)
    {
        var block = notice.Block;
        var (transaction, reportType, execType) = (notice.Kind, block?.Status) switch
        {
            (ExecutionKind.Fill, _) =>
                (TradeReportTransType.NEW, block is null ? TradeReportType.SUBMIT : TradeReportType.ACCEPT,
                    ExecType.TRADE),
            (ExecutionKind.Correction, _) =>
                (TradeReportTransType.REPLACE, TradeReportType.SUBMIT, ExecType.TRADE_CORRECT),
            (ExecutionKind.Bust, _) =>
                (TradeReportTransType.CANCEL, TradeReportType.TRADE_REPORT_CANCEL, ExecType.TRADE_CANCEL),
            (_, BlockStatus.Pending) when notice.Firm == block.Reporter =>
                (TradeReportTransType.NEW, TradeReportType.SUBMIT, ExecType.PENDING_NEW),
            (_, BlockStatus.Pending) => (TradeReportTransType.NEW, TradeReportType.ALLEGED, ExecType.PENDING_NEW),
            (_, BlockStatus.Declined) => (TradeReportTransType.CANCEL, TradeReportType.DECLINE, ExecType.CANCELED),
            (_, BlockStatus.Lapsed) =>
                (TradeReportTransType.CANCEL, TradeReportType.TRADE_REPORT_CANCEL, ExecType.EXPIRED),
            _ => (TradeReportTransType.CANCEL, TradeReportType.TRADE_REPORT_CANCEL, ExecType.CANCELED),
        };

        // A pending block goes by its own name, which is what an answer to it must quote.
        var isPending = execType == ExecType.PENDING_NEW;
        var body = new FixWriter()
            .Add(Tags.TradeReportID, isPending ? notice.Reference : $"{notice.ExecId}")
            .Add(
                Tags.TradeReportRefID,
                notice.RefId != 0 ? $"{notice.RefId}" : block is null || isPending ? null : notice.Reference)
            .Add(Tags.ExecType, execType).Add(Tags.ExecID, notice.ExecId)
            .Add(Tags.PreviouslyReported, notice.Request is not null || notice.RefId != 0);
        var tradeId = notice.TradeId == 0 ? null : $"{notice.TradeId}";
        var hasWorkflow = version.Has(FixFeature.TradeReportWorkflow);
        if (hasWorkflow)
        {
            body.Add(Tags.TradeReportTransType, transaction).Add(Tags.TradeReportType, reportType)
                .Add(Tags.SecondaryTradeReportID, notice.Firm == block?.Reporter ? block.Report.ReportId : null)
                .Add(Tags.TrdType, TypeOf(notice.TradeKind)).Add(Tags.TrdMatchID, tradeId)
                .Add(Tags.ClearingBusinessDate, notice.Switch?.ClearingDate ?? notice.Date);
        }
        else
        {
            body.Add(Tags.TradeReportTransType, TransactionLetters[transaction]).Add(Tags.SecondaryExecID, tradeId);
        }

        body.Add(Tags.TradeRequestID, notice.SubscriptionId);
        if (notice.Request is var (requestId, total, isLast))
        {
            body.Add(Tags.TradeRequestID, requestId);
            if (version.Has(FixFeature.AnswerCounts))
                body.Add(Tags.TotNumTradeReports, total).Add(Tags.LastRptRequested, isLast);
        }

        if (isTolerant && notice.Book.Product.Instrument is { } listing)
            body.AddAsNamed(listing, version);
        else
            body.Add(Tags.Symbol, notice.Leg?.Symbol ?? notice.Book.Symbol);
        body.Add(Tags.LastQty, notice.Quantity).Add(Tags.LastPx, notice.Price);
        if (notice.Leg is not null && hasWorkflow)
            body.Add(Tags.MultiLegReportingType, MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY);
        if (block?.Report.IndexLevel is { } level)
            body.Add(Tags.LastSpotRate, level);

        body.Add(Tags.TradeDate, notice.Date).Add(Tags.TransactTime, now);
        return WriteSide(body.Add(Tags.NoSides, 1), notice, version);
    }

    private static int TypeOf(TradeKind kind) => kind switch
    {
        TradeKind.Block => TrdType.BLOCK_TRADE,
        TradeKind.Switch => TrdType.TRANSFER,
        _ => TrdType.REGULAR_TRADE,
    };

    private static FixWriter WriteSide(FixWriter body, TradeNotice notice, FixVersion version)
    {
        var endsWithOrder = version.Has(FixFeature.SideOrderDetail);
        body.Add(Tags.Side, notice.Side.Code());
        if (!endsWithOrder)
            body.Add(Tags.OrderID, notice.Reference).Add(Tags.ClOrdID, notice.ClOrdId);

        var contra = notice.Block is { } block
            ? (notice.Firm == block.Reporter ? block.Counterparty : block.Reporter)
            : null;
        body.AddParties(notice.Firm, contra, notice.Switch?.SubAccount).Add(Tags.Account, notice.Account);
        if (notice.TradeKind == TradeKind.Switch)
            body.Add(Tags.Commission, 0);

        // FIX 4.3 has no TrdType(828), and marks a leg in its side.
        var hasWorkflow = version.Has(FixFeature.TradeReportWorkflow);
        body.Add(Tags.Text, notice.Text ?? (hasWorkflow || notice.Block is null ? null : BlockText));
        if (notice.Leg is not null && !hasWorkflow)
            body.Add(Tags.MultiLegReportingType, MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY);
        return endsWithOrder ? body.Add(Tags.OrderID, notice.Reference).Add(Tags.ClOrdID, notice.ClOrdId) : body;
    }

    private static FixWriter AsExecution(TradeNotice notice, Instant now)
    {
        var status = (notice.Kind, notice.Block?.Status) switch
        {
            (ExecutionKind.Fill or ExecutionKind.Correction, _) => OrdStatus.FILLED,
            (null, BlockStatus.Pending) => OrdStatus.PENDING_NEW,
            (null, BlockStatus.Lapsed) => OrdStatus.EXPIRED,
            _ => OrdStatus.CANCELED,
        };
        var isFilled = status == OrdStatus.FILLED;
        var body = new FixWriter()
            .Add(Tags.OrderID, notice.Reference).Add(Tags.ExecID, notice.ExecId)
            .Add(Tags.ExecTransType, FixCodes.ExecTransType(notice.Kind ?? ExecutionKind.Accepted))
            .Add(Tags.ExecRefID, notice.RefId == 0 ? null : $"{notice.RefId}")
            .Add(Tags.ExecType, status)
            .Add(Tags.OrdStatus, status)
            .Add(Tags.Account, notice.Account).Add(Tags.Symbol, notice.Book.Symbol).Add(Tags.Side, notice.Side.Code())
            .Add(Tags.OrderQty, notice.Quantity);
        _ = notice.Kind is null
            ? body.Add(Tags.Price, notice.Price).Add(Tags.LastQty, 0).Add(Tags.LastPx, 0)
            : body.Add(Tags.LastQty, notice.Quantity).Add(Tags.LastPx, notice.Price);
        if (notice.TradeKind == TradeKind.Switch)
            body.Add(Tags.Commission, 0);

        return body.Add(Tags.LeavesQty, status == OrdStatus.PENDING_NEW ? notice.Quantity : 0)
            .Add(Tags.CumQty, isFilled ? notice.Quantity : 0)
            .Add(Tags.AvgPx, isFilled ? notice.Price : Engine.Values.Price.Zero)
            .Add(Tags.TradeDate, notice.Date).Add(Tags.TransactTime, now).Add(Tags.Text, notice.Text ?? BlockText);
    }
}
