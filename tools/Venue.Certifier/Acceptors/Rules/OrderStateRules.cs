using QuickFix.Fields;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Rules;

/// <summary>What FIX asks of an order's ExecutionReports. It reads only messages, from a session or a log.</summary>
internal static class OrderStateRules
{
    public static bool IsStatus(FixMessage report) =>
        report.Code(Tags.ExecType) == ExecType.ORDER_STATUS || report.Code(Tags.ExecTransType) == ExecTransType.STATUS;

    public static bool IsEnd(char? status) =>
        status is OrdStatus.FILLED or OrdStatus.CANCELED or OrdStatus.REJECTED or OrdStatus.EXPIRED;

    /// <summary>
    /// Follows an order through its reports, which must add up to its fills and repeat its terms. The first request is
    /// the order, and the rest are its cancels and replaces.
    /// </summary>
    public static void Check(IReadOnlyList<FixMessage> requests, IEnumerable<FixMessage> reports)
    {
        var terms = requests[0];
        var filled = 0m;
        var value = 0m;
        var hasEnded = false;
        string? orderId = null;
        foreach (var report in reports.Where(report => report.Code(Tags.OrdStatus) != OrdStatus.PENDING_NEW))
        {
            var isReplace = report.Code(Tags.ExecType) == ExecType.REPLACED;
            if (isReplace)
                terms = requests.FirstOrDefault(request => request[Tags.ClOrdID] == report[Tags.ClOrdID]) ?? terms;
            if (isReplace || orderId is null)
                orderId = report[Tags.OrderID] ?? throw new CaseException("An ExecutionReport has no OrderID(37).");
            CheckTerms(report.Having(Tags.OrderID, orderId), terms);
            CheckEvent(report, hasEnded);
            hasEnded = IsEnd(report.Code(Tags.OrdStatus));
            if (IsFill(report))
            {
                var (lots, price) = Fill(report, terms);
                filled += lots;
                value += lots * price;
            }

            CheckQuantities(report, terms.Number(Tags.OrderQty) ?? 0, filled);
            if (filled > 0)
                CheckAverage(report, value / filled);
        }
    }

    /// <summary>
    /// The reject of a repeated ClOrdID gives the state of the live order, as in matrix F.1.a, or that of the new one.
    /// </summary>
    public static void CheckDuplicate(FixMessage reject, FixMessage latestReport)
    {
        reject.Having(Tags.ExecType, ExecType.REJECTED)
            .Having(Tags.OrdStatus, latestReport[Tags.OrdStatus], OrdStatus.REJECTED);
        if (reject.Code(Tags.OrdStatus) == OrdStatus.REJECTED)
            return;

        var filled = latestReport.Number(Tags.CumQty);
        var open = latestReport.Number(Tags.LeavesQty);
        reject.Having(Tags.OrderQty, filled + open, null).Having(Tags.CumQty, filled).Having(Tags.LeavesQty, open);
    }

    /// <summary>An OrderCancelReject gives the order's state, and Rejected only for an unknown order.</summary>
    public static void CheckCancelReject(FixMessage reject, char status)
    {
        if (reject.Having(Tags.OrdStatus, [.. new[] { status, OrdStatus.REJECTED }.Distinct().Cast<object>()])
            .Has(Tags.OrdStatus, OrdStatus.REJECTED))
            reject.Having(Tags.CxlRejReason, CxlRejReason.UNKNOWN_ORDER, null);
    }

    public static void CheckExecIds(IEnumerable<FixMessage> messages)
    {
        var repeated = messages
            .Where(message =>
                message.Type == MsgType.EXECUTION_REPORT && !IsStatus(message) && message[Tags.PossResend] != "Y")
            .GroupBy(report => report[Tags.ExecID]).FirstOrDefault(same => same.Key is null || same.Count() > 1);
        if (repeated is not null)
            throw new CaseException(
                repeated.Key is null
                    ? "A report has no ExecID(17)."
                    : $"Two reports have the ExecID(17) {repeated.Key}.");
    }

    private static bool IsFill(FixMessage report) =>
        report.Code(Tags.ExecType) is ExecType.TRADE or ExecType.PARTIAL_FILL or ExecType.FILL && !IsStatus(report);

    private static void CheckTerms(FixMessage report, FixMessage terms)
    {
        report.Having(Tags.Symbol, terms[Tags.Symbol]).Having(Tags.Side, terms[Tags.Side]);

        // A reject may come before the acceptor has read the rest.
        if (!report.Has(Tags.OrdStatus, OrdStatus.REJECTED))
            report.Having(Tags.OrdType, terms[Tags.OrdType], null).Having(Tags.Price, terms.Number(Tags.Price), null);
    }

    /// <summary>ExecType tells what happened, and OrdStatus must be a state to which that can lead.</summary>
    private static void CheckEvent(FixMessage report, bool hasEnded)
    {
        var status = report.Code(Tags.OrdStatus) ?? throw new CaseException("A report has no valid OrdStatus(39).");
        var execType = report.Code(Tags.ExecType) ?? throw new CaseException("A report has no valid ExecType(150).");
        var fits = execType switch
        {
            ExecType.CANCELED => status == OrdStatus.CANCELED,
            ExecType.REJECTED => status == OrdStatus.REJECTED,
            ExecType.EXPIRED => status == OrdStatus.EXPIRED,
            ExecType.NEW or ExecType.REPLACED => status == OrdStatus.FILLED || !IsEnd(status),
            _ => true,
        };
        AnswerChecks.Require(
            fits || IsStatus(report), $"A report with ExecType(150) {execType} cannot have OrdStatus(39) {status}.");
        AnswerChecks.Require(
            !hasEnded || IsEnd(status) || status is OrdStatus.PENDING_CANCEL or OrdStatus.PENDING_REPLACE,
            $"The order has OrdStatus(39) {status} after it had ended.");
    }

    private static (decimal Lots, decimal Price) Fill(FixMessage report, FixMessage terms)
    {
        if (report.Number(Tags.LastQty) is not (> 0 and var lots) || report.Number(Tags.LastPx) is not { } price)
            throw new CaseException("A fill lacks its LastQty(32) or LastPx(31).");

        var limit = terms.Number(Tags.Price);
        AnswerChecks.Require(lots <= terms.Number(Tags.OrderQty), $"A fill of {lots} is more than the whole order.");
        AnswerChecks.Require(terms[Tags.Side] == $"{Side.BUY}" ? price <= limit : price >= limit,
            $"A fill at {price} is beyond the limit of {limit}.");
        return (lots, price);
    }

    private static void CheckQuantities(FixMessage report, decimal quantity, decimal filled)
    {
        AnswerChecks.Require(filled <= quantity, $"The fills come to {filled}, of an order for {quantity}.");
        report.Having(Tags.CumQty, filled).Having(Tags.OrderQty, quantity, null);
        var status = report.Code(Tags.OrdStatus);
        if (status is OrdStatus.NEW or OrdStatus.PARTIALLY_FILLED or OrdStatus.FILLED)
            report.Having(Tags.OrdStatus,
                filled == 0 ? OrdStatus.NEW : filled < quantity ? OrdStatus.PARTIALLY_FILLED : OrdStatus.FILLED);

        // Of an order that has ended, the standard says only that LeavesQty could be 0.
        report.Having(Tags.LeavesQty, IsEnd(status) ? [0m, quantity - filled] : [quantity - filled]);
    }

    /// <summary>AvgPx may be rounded to its last digit, and from FIX 5.0 on it may be left out.</summary>
    private static void CheckAverage(FixMessage report, decimal average)
    {
        if (report.Number(Tags.AvgPx) is { } stated
            && Math.Abs(stated - average) >= new decimal(1, 0, 0, false, stated.Scale))
            report.Having(Tags.AvgPx, average);
    }
}
