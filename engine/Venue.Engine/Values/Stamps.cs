namespace Venue.Engine.Values;

/// <summary>What events are stamped with: venue time, and the last identifier of each kind.</summary>
internal sealed class Stamps
{
    public Instant Now { get; set; }

    public long LastOrderId { get; set; }

    public long LastExecId { get; set; }

    public long LastTradeId { get; set; }

    public long LastBlockId { get; set; }
}
