namespace Venue.Runtime;

/// <summary>A batch of records and where it lies. The bytes are valid until the next batch is read.</summary>
internal readonly record struct JournalBatch(long Position, ReadOnlyMemory<byte> Records);

/// <summary>An ordered store of batches. A batch is kept whole or not at all.</summary>
internal interface IJournal : IDisposable
{
    /// <summary>The position that the next batch will have.</summary>
    long End { get; }

    /// <summary>Returns once the batch is durable. After an exception nothing more may be appended.</summary>
    void Append(ReadOnlySpan<byte> records);

    /// <summary>The batches from a batch's position to the end. Safe on any thread.</summary>
    IEnumerable<JournalBatch> Read(long from);
}

/// <summary>Stored data cannot be trusted or understood. The message names the file and the offset.</summary>
internal sealed class JournalException(string message) : Exception(message);
