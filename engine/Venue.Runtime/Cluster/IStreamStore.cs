namespace Venue.Runtime.Cluster;

/// <summary>The very entry at a sequence. A stream that loses its tail gives the same sequence to another.</summary>
internal readonly record struct StreamMark(long Sequence, Guid Id);

internal readonly record struct StoredEntry(long Sequence, StreamEntry Entry)
{
    public StreamMark Mark => new(Sequence, Entry.Id);
}

/// <summary>
/// What the replicated journal needs of NATS. Each call is one attempt, which may end in a
/// <see cref="StreamOutageException"/> and take effect all the same, at once or later.
/// </summary>
internal interface IStreamStore : IAsyncDisposable
{
    /// <summary>The most that one entry can carry.</summary>
    int MostBytes { get; }

    IFileStore Files { get; }

    /// <summary>Creates the stream unless it exists.</summary>
    /// <exception cref="RefusedException">Its settings are not fit for a journal.</exception>
    Task PrepareAsync();

    /// <summary>0 only if nothing was ever stored: a purge leaves it as it is.</summary>
    Task<long> LastSequenceAsync();

    /// <summary>Some entries in order, from a sequence on; none only if there are none.</summary>
    Task<IReadOnlyList<StoredEntry>> ReadAsync(long from, int most);

    /// <summary>
    /// Stores the entry if the stream ends at this sequence and, where the entry continues a run, with that run.
    /// </summary>
    Task<bool> TryWriteAsync(StreamEntry entry, long after);

    /// <summary>Removes the entries up to and including a sequence.</summary>
    Task TrimAsync(long through);
}

/// <summary>Where the files of checkpoints are kept.</summary>
internal interface IFileStore
{
    /// <summary>Everything that takes up room, what is left of broken uploads included.</summary>
    Task<IReadOnlyList<string>> ListAsync();

    Task PutAsync(string name, Stream content, CancellationToken cancel);

    Task GetAsync(string name, Stream content, CancellationToken cancel);

    Task DeleteAsync(string name);
}

/// <summary>The stream cannot be used just now. The message gives the cause in a sentence.</summary>
internal sealed class StreamOutageException(string cause) : IOException(cause);
