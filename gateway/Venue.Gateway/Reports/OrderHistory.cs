using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.Reports;

/// <summary>
/// What an order's client was told of it. It is read from the reports that are stored for resends, so the core keeps
/// nothing for it, and it may be read on any thread.
/// </summary>
internal sealed class OrderHistory(StoredReports stored, long orderId, bool isScripted)
{
    private const int MostReports = 1000;

    /// <summary>The latest reports, oldest first, and whether they reach back to the order's first.</summary>
    public (List<StoredReport> Reports, bool IsComplete) Read(CancellationToken cancel)
    {
        List<StoredReport> found = [];
        var field = new FixWriter().Add(Tags.OrderID, orderId).Written.ToArray();
        foreach (var report in stored.Search(field, cancel).Where(IsEvent))
        {
            found.Add(report);
            if (found.Count == MostReports || IsStart(report))
                break;
        }

        var isWhole = stored.IsWhole && found.Count < MostReports;
        found.Reverse();
        found = [.. found.DistinctBy(Identity)];
        return (found, isWhole || (found is [var oldest, ..] && IsAcknowledgement(oldest)));
    }

    private static string? Field(StoredReport report, int tag) => FixFields.Find(report.Body, tag);

    private static bool IsAcknowledgement(StoredReport report) =>
        Field(report, Tags.ExecType) is [Fields.ExecType.NEW or Fields.ExecType.PENDING_NEW];

    /// <summary>
    /// The same for a report and its reissue after a sequence reset. An OrderCancelReject has no ExecID.
    /// </summary>
    private static (string?, string?, string?) Identity(StoredReport report) =>
        (Field(report, Tags.ExecID), Field(report, Tags.ClOrdID), Field(report, Tags.TransactTime));

    /// <summary>Whether nothing can lie before it. A script may send other reports before it acknowledges.</summary>
    private bool IsStart(StoredReport report) =>
        !isScripted && IsAcknowledgement(report) && Field(report, Tags.PossResend) is null;

    /// <summary>The answer to a status request, whose ExecID is 0, tells of nothing that happened.</summary>
    private bool IsEvent(StoredReport report) =>
        report.Type is MsgType.EXECUTION_REPORT or MsgType.ORDER_CANCEL_REJECT
        && Field(report, Tags.OrderID) == $"{orderId}" && Field(report, Tags.ExecID) != "0";
}
