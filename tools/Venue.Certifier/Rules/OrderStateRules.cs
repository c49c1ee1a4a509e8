using QuickFix.Fields;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Rules;

/// <summary>What FIX asks of an order's ExecutionReports. It reads only messages, from a session or a log.</summary>
internal static class OrderStateRules
{
    public static bool IsStatus(FixMessage report) => report.Kind() == ReportKind.Status;

    /// <summary>
    /// Follows an order through its reports, which must add up to its fills and repeat its terms. The first request is
    /// the order, and the rest are its cancels and replaces.
    /// </summary>
    public static void Check(IReadOnlyList<FixMessage> requests, IEnumerable<FixMessage> reports)
    {
        var progress = new OrderProgress((_, why) => throw new CaseException(why));
        progress.Begin(requests[0]);
        var terms = requests[0];
        foreach (var report in reports)
        {
            if (report.Kind() == ReportKind.Replaced)
                progress.Adopt(
                    terms = requests.FirstOrDefault(request => request[Tags.ClOrdID] == report[Tags.ClOrdID]) ?? terms);
            progress.Take(report);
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
        var ids = new ExecIds();
        if (messages.Select(ids.WhyWrong).FirstOrDefault(why => why is not null) is { } wrong)
            throw new CaseException(wrong);
    }
}
