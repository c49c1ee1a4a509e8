namespace Venue.Runtime.Journal;

/// <summary>A batch of records and where it lies. The bytes are valid until the next batch is read.</summary>
internal readonly record struct JournalBatch(long Position, ReadOnlyMemory<byte> Records);

/// <summary>A stretch of journal, from one batch's position to another's, that must stay for resends.</summary>
internal readonly record struct JournalSpan(long First, long Last);

/// <summary>An ordered store of batches. A batch is kept whole or not at all.</summary>
internal interface IJournal : IDisposable
{
    /// <summary>The position that the next batch will have.</summary>
    long End { get; }

    /// <summary>Whether an append may wait out an outage, which no thread with other duties should do.</summary>
    bool MayWaitLong => false;

    /// <summary>Returns once the batch is durable. After an exception nothing more may be appended.</summary>
    void Append(ReadOnlySpan<byte> records);

    /// <summary>The batches from a batch's position to the end. Safe on any thread.</summary>
    IEnumerable<JournalBatch> Read(long from);

    /// <summary>Whether the batch at this position has not been trimmed away.</summary>
    bool Holds(long position);

    /// <summary>A snapshot is about to be taken at <see cref="End"/>.</summary>
    void MarkCheckpoint()
    {
    }

    /// <summary>
    /// Makes every batch durable, whatever the setting, so that a snapshot is never ahead of its journal. Safe beside
    /// the ring's thread.
    /// </summary>
    void Sync();

    /// <summary>
    /// Lets go of the batches before a position, but for those still needed. Safe beside the ring's thread.
    /// </summary>
    void Trim(long before, IReadOnlyList<JournalSpan> needed);
}

/// <summary>Stored data cannot be trusted or understood. The message names the file and the offset.</summary>
internal sealed class JournalException(string message) : Exception(message)
{
    /// <summary>The data is sound, but a later release wrote it.</summary>
    public bool IsNewerFormat { get; init; }
}
