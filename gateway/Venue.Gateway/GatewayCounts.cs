using Venue.Engine.Values;
using Venue.Gateway.Outbound;

namespace Venue.Gateway;

/// <summary>
/// Running totals since the start. The ring's thread writes them; the metrics read them without waiting for it.
/// </summary>
internal sealed class GatewayCounts(ReportRetention retention)
{
    public long[] Rejects { get; } = new long[Enum.GetValues<RejectReason>().Length];

    public long Trades { get; set; }

    public int LoggedOn { get; set; }

    public long HeldJournalBytes => retention.HeldBytes;

    public int SessionsHoldingJournal => retention.Overdue;
}
