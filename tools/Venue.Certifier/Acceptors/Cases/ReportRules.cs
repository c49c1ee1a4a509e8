using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.Certifier.Acceptors.Probing;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>What FIX asks of every ExecutionReport, whatever the case.</summary>
internal static class ReportRules
{
    public static bool IsStatus(FixMessage report) =>
        report.Code(Tags.ExecType) == ExecType.ORDER_STATUS || report.Code(Tags.ExecTransType) == ExecTransType.STATUS;

    /// <summary>Follows an order through its reports, which must add up to its fills and repeat its terms.</summary>
    public static void Check(SentOrder order)
    {
        var terms = order.Entry;
        var filled = 0m;
        var value = 0m;
        string? orderId = null;
        foreach (var report in order.Reports.Where(report => report.Code(Tags.OrdStatus) != OrdStatus.PENDING_NEW))
        {
            var isReplace = report.Code(Tags.ExecType) == ExecType.REPLACED;
            terms = isReplace ? order.Request(report[Tags.ClOrdID]) ?? terms : terms;
            orderId = isReplace || orderId is null ? report[Tags.OrderID] : orderId;
            AnswerChecks.Require(orderId is not null, "An ExecutionReport has no OrderID(37).");
            report.Having(Tags.OrderID, orderId)
                .Having(Tags.Symbol, terms[Tags.Symbol])
                .Having(Tags.Side, terms[Tags.Side]);
            if (report.Code(Tags.ExecType) is ExecType.TRADE or ExecType.PARTIAL_FILL or ExecType.FILL
                && !IsStatus(report))
            {
                var (lots, price) = Fill(report, terms);
                filled = filled + lots;
                value = value + (lots * price);
            }

            CheckQuantities(report, terms.Number(Tags.OrderQty) ?? 0, filled);
            if (filled > 0)
                CheckAverage(report, value / filled);
        }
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

    public static void CheckDictionary(FixMessage message, AcceptorSettings settings)
    {
        var standard = FixDictionaries.For(settings.Client.Version);
        var application = settings.Dictionary ?? standard;
        var transport = settings.Client.Version.Has(FixFeature.Fixt) ? standard : application;
        try
        {
            var parsed = new QuickFix.Message();
            parsed.FromString(
                System.Text.Encoding.Latin1.GetString(message.Bytes), validate: false, transport, application, null);
            DataDictionary.Validate(
                parsed, transport, application, settings.Client.Version.BeginString(), message.Type);
        }
        catch (QuickFix.QuickFIXException error)
        {
            var fault = error is QuickFix.TagException tag
                ? $"{tag.sessionRejectReason.Description}, {FixNames.Standard.Label(tag.Field)}"
                : error.Message;
            throw new CaseException(
                $"{FixNames.Standard.Mention(message.Type)} does not fit the dictionary: {fault}. It was {message}");
        }
    }

    private static (decimal Lots, decimal Price) Fill(FixMessage report, Probe terms)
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
        report.Having(Tags.LeavesQty, SentOrder.IsEnd(status) ? [0m, quantity - filled] : [quantity - filled]);
    }

    /// <summary>AvgPx may be rounded to its last digit, and from FIX 5.0 on it may be left out.</summary>
    private static void CheckAverage(FixMessage report, decimal average)
    {
        if (report.Number(Tags.AvgPx) is { } stated
            && Math.Abs(stated - average) >= new decimal(1, 0, 0, false, stated.Scale))
            report.Having(Tags.AvgPx, average);
    }
}
