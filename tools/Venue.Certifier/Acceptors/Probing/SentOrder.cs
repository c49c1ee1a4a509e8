using QuickFix.Fields;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>An order that the certifier sent, and what the acceptor has said of it.</summary>
internal sealed class SentOrder(Probe entry)
{
    public Probe Entry { get; } = entry;

    /// <summary>The order, its cancels and its replaces.</summary>
    public List<Probe> Requests { get; } = [entry];

    public List<FixMessage> Reports { get; } = [];

    /// <summary>The order or replace whose terms are in force.</summary>
    public Probe Terms { get; private set; } = entry;

    /// <summary>True until the acceptor has said that the order ended, or never began.</summary>
    public bool MayBeLive { get; set; } = true;

    public string ClOrdId => Terms[Tags.ClOrdID]!;

    public string? OrderId => Reports.LastOrDefault()?[Tags.OrderID];

    public decimal Filled => Reports.LastOrDefault()?.Number(Tags.CumQty) ?? 0;

    public Probe? Request(string? clOrdId) => Requests.Find(request => request[Tags.ClOrdID] == clOrdId);

    public void Apply(FixMessage report)
    {
        Reports.Add(report);
        MayBeLive &= !ReportKinds.IsEnd(report.Code(Tags.OrdStatus));
        if (report.Code(Tags.ExecType) == ExecType.REPLACED)
            Terms = Request(report[Tags.ClOrdID]) ?? Terms;
    }
}
