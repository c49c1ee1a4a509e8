namespace Venue.Runtime;

/// <summary>These numbers are on the stream: add to them, never change them.</summary>
internal enum EntryKind
{
    /// <summary>Part of a journal batch; usually all of it.</summary>
    Batch = 1,

    /// <summary>The writer takes or renews the lease.</summary>
    Lease = 2,

    /// <summary>The writer has stopped, and a standby need not wait.</summary>
    Release = 3,

    /// <summary>A <see cref="Manifest"/>, from which a new node can start.</summary>
    Checkpoint = 4,
}

/// <summary>One message of the stream. Its position is where the writer's journal ended before it.</summary>
internal sealed record StreamEntry(EntryKind Kind, long Position, byte[] Bytes)
{
    /// <summary>Stays under NATS's default 1 MB, even when a server hands it back in Base64.</summary>
    public const int MostBytes = 512 << 10;

    /// <summary>Unique to one publish, so that its writer can know it again after a lost acknowledgement.</summary>
    public Guid Id { get; init; } = Guid.NewGuid();

    public int Offset { get; init; }

    public int BatchLength { get; init; }

    public bool EndsBatch => Kind == EntryKind.Batch && Offset + Bytes.Length == BatchLength;

    public static StreamEntry Decode(ReadOnlySpan<byte> message)
    {
        var record = new RecordReader(message);
        if (record.Number() is var version && version != 1)
        {
            throw new JournalException(
                $"The stream has format version {version}, and this venue reads {1}; use a newer release.");
        }

        return new StreamEntry((EntryKind)record.Number(), record.Number(), record.Bytes().ToArray())
        {
            Id = new Guid(record.Bytes()),
            Offset = record.Count(),
            BatchLength = record.Count(),
        };
    }

    public ReadOnlyMemory<byte> Encode(RecordWriter scratch)
    {
        scratch.Clear();
        scratch.Number(1).Number((long)Kind).Number(Position).Bytes(Bytes)
            .Bytes(Id.ToByteArray()).Number(Offset).Number(BatchLength);
        return scratch.Written.ToArray();
    }
}
