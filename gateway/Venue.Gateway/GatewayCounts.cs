namespace Venue.Gateway;

/// <summary>Running totals since the start. The ring's thread writes them; the metrics read them without waiting for it.</summary>
internal sealed class GatewayCounts
{
    public long[] Rejects { get; } = new long[Enum.GetValues<RejectReason>().Length];

    public long Trades { get; set; }

    public int LoggedOn { get; set; }
}
