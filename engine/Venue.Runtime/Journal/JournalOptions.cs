namespace Venue.Runtime.Journal;

internal enum Durability
{
    /// <summary>A batch is on the disk before anyone hears of it.</summary>
    Fsync,

    /// <summary>A batch is with the operating system, which survives a kill but not a power cut.</summary>
    Os,
}

internal sealed record JournalOptions
{
    public Durability Durability { get; init; } = Durability.Fsync;

    public long SegmentBytes { get; init; } = 64 << 20;

    /// <summary>How far the journal grows under load before a snapshot is taken.</summary>
    public long SnapshotBytes { get; init; } = 512 << 20;

    /// <summary>How far back in the journal a report that was already sent can be asked for again.</summary>
    public long ResendBytes { get; init; } = 4L << 30;
}
