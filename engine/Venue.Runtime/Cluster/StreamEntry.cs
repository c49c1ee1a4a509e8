using Venue.Runtime.Journal;
using Venue.Runtime.Records;

namespace Venue.Runtime.Cluster;

/// <summary>These numbers are on the stream: add to them, never change them.</summary>
internal enum EntryKind
{
    /// <summary>Part of a journal batch; usually all of it.</summary>
    Batch = 1,

    /// <summary>The writer renews the lease.</summary>
    Lease = 2,

    /// <summary>The writer has stopped, and a standby need not wait.</summary>
    Release = 3,

    /// <summary>A <see cref="Manifest"/>, from which a new node can start.</summary>
    Checkpoint = 4,

    /// <summary>
    /// Begins a run. It may have landed after an entry that its writer never saw, so it says nothing more.
    /// </summary>
    Claim = 5,

    /// <summary>The stream has lost batches that reached this position, and no node may go on from it.</summary>
    Loss = 6,
}

/// <summary>One message of the stream. Its position is where the writer's journal ended before it.</summary>
internal sealed record StreamEntry(EntryKind Kind, long Position, byte[] Bytes)
{
    /// <summary>Version 1 has no run, venue or last batch.</summary>
    public const int Version = 2;

    /// <summary>Unique to one entry, so that a node can know it again.</summary>
    public Guid Id { get; init; } = Guid.NewGuid();

    public int Offset { get; init; }

    public int BatchLength { get; init; }

    /// <summary>
    /// Names an unbroken row of one writer's entries. Empty for the founding checkpoint and for a loss.
    /// </summary>
    public Guid Run { get; init; }

    public Guid Venue { get; init; }

    /// <summary>
    /// The hash of the batch that ends at the position, or 0, by which a copy is known to be this journal.
    /// </summary>
    public long LastBatch { get; init; }

    public bool EndsBatch => Kind == EntryKind.Batch && Offset + Bytes.Length == BatchLength;

    public bool ContinuesRun => Run != Guid.Empty && Kind != EntryKind.Claim;

    public static StreamEntry Decode(ReadOnlySpan<byte> message)
    {
        var record = new RecordReader(message);
        var version = record.Number();
        if (version > Version)
        {
            throw new JournalException(
                $"The stream has format version {version}, and this venue reads up to {Version}; use a newer release.")
            { IsNewerFormat = true };
        }

        var entry = new StreamEntry((EntryKind)record.Number(), record.Number(), record.Bytes().ToArray())
        {
            Id = new Guid(record.Bytes()),
            Offset = record.Count(),
            BatchLength = record.Count(),
        };
        return version == 1
            ? entry
            : entry with
            {
                Run = new Guid(record.Bytes()),
                Venue = new Guid(record.Bytes()),
                LastBatch = record.Number()
            };
    }

    public byte[] Encode(RecordWriter scratch)
    {
        scratch.Clear();
        scratch.Number(Version).Number((long)Kind).Number(Position).Bytes(Bytes)
            .Bytes(Id.ToByteArray()).Number(Offset).Number(BatchLength)
            .Bytes(Run.ToByteArray()).Bytes(Venue.ToByteArray()).Number(LastBatch);
        return scratch.Written.ToArray();
    }
}
