using QuickFix.Fields;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>
/// Every order of one test case, faulty ones too, so that whatever the acceptor took can be cancelled.
/// </summary>
internal sealed class OrderLedger
{
    private readonly string _prefix = $"C{Guid.NewGuid():N}"[..11] + "-";
    private int _ids;

    public List<SentOrder> Orders { get; } = [];

    /// <summary>The reports and cancel rejects that name one of the case's ClOrdIDs.</summary>
    public List<FixMessage> Messages { get; } = [];

    public string NewId() => $"{_prefix}{++_ids}";

    public bool Concerns(FixMessage message) =>
        (message[Tags.ClOrdID] ?? message[Tags.OrigClOrdID])?.StartsWith(_prefix, StringComparison.Ordinal) == true;

    public void Sent(Probe probe)
    {
        if (probe[Tags.MsgType] == MsgType.ORDER_SINGLE && !Named(probe[Tags.ClOrdID]).Any())
            Orders.Add(new SentOrder(probe));
    }

    public void Received(FixMessage message)
    {
        if (message.Type is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT)
            Refused(message);
        if (!Concerns(message) || message.IsPossDup)
            return;

        Messages.Add(message);
        var isLeg =
            message.Code(Tags.MultiLegReportingType) == MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY;
        if (message.Type == MsgType.EXECUTION_REPORT && !isLeg)
            Owner(message)?.Apply(message);
    }

    public static bool IsAcknowledgement(FixMessage report) =>
        report.Code(Tags.ExecType) == ExecType.NEW && report.Code(Tags.ExecTransType) != ExecTransType.STATUS;

    private IEnumerable<SentOrder> Named(string? clOrdId) => Orders.Where(order => order.Request(clOrdId) is not null);

    private void Refused(FixMessage reject)
    {
        if (Orders.LastOrDefault() is { Reports: [] } order && order.Requests.Count == 1
            && (reject.Number(Tags.RefSeqNum) == order.Entry.SeqNum
                || reject[Tags.BusinessRejectRefID] == order.ClOrdId))
            order.MayBeLive = false;
    }

    private SentOrder? Owner(FixMessage report)
    {
        List<SentOrder> named = [.. Named(report[Tags.ClOrdID] ?? report[Tags.OrigClOrdID])];
        if (named is not [var first, ..])
            return null;

        // A repeated ClOrdID is refused, which leaves the first order as it was, or else it makes a second order.
        var isAcknowledged = first.Reports.Exists(IsAcknowledgement);
        if (isAcknowledged && report.Code(Tags.ExecType) == ExecType.REJECTED)
            return null;
        if (isAcknowledged && IsAcknowledgement(report) && report[Tags.PossResend] != "Y")
        {
            Orders.Add(new SentOrder(first.Entry));
            return Orders[^1];
        }

        return named.Find(order => order.MayBeLive && order.OrderId == report[Tags.OrderID]) ?? first;
    }
}
