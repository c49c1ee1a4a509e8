using Serilog;
using Venue.Runtime.Journal;

namespace Venue.Runtime.Cluster;

/// <summary>
/// Reads and writes the stream through any outage, and lets a node write only after the very entry that it last saw.
/// A sequence alone does not name that entry, so a writer's entries form a run, and the store takes the next only while
/// the stream ends with that run. A run begins with an empty claim, which counts once it has been read back in its
/// place.
/// </summary>
internal sealed class JournalStream(
    IStreamStore store, ClusterSettings settings, ClusterStatus status, TimeProvider time, ILogger log)
{
    private const int Page = 4096;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    public IStreamStore Store => store;

    public ClusterSettings Settings => settings;

    public ClusterStatus Status => status;

    public TimeProvider Time => time;

    /// <summary>Counts failed attempts, so that a standby can tell a silent primary from a silent cluster.</summary>
    public int Outages { get; private set; }

    public Task PrepareAsync(CancellationToken giveUp) => UntilDoneAsync(
        async () =>
        {
            await store.PrepareAsync();
            return true;
        },
        giveUp);

    public Task<long> LastSequenceAsync(CancellationToken giveUp) => UntilDoneAsync(store.LastSequenceAsync, giveUp);

    public Task<IReadOnlyList<StoredEntry>> ReadAsync(long from, CancellationToken giveUp) =>
        UntilDoneAsync(() => store.ReadAsync(from, Page), giveUp);

    /// <summary>
    /// Stores the entry right after this sequence. False if the stream does not end as the entry requires.
    /// </summary>
    public async Task<bool> TryWriteAsync(StreamEntry entry, long after, CancellationToken giveUp) =>
        await PlaceAsync(() => entry, after, giveUp) is not null;

    /// <summary>
    /// Begins a run at the stream's end. Null unless nothing but claims lies between it and the entry seen.
    /// </summary>
    public async Task<StoredEntry?> TryClaimAsync(StreamMark? seen, long end, CancellationToken giveUp)
    {
        // Each attempt begins another run, or one that came late could bring a lost claim back in the wrong place.
        static StreamEntry Claim() => new(EntryKind.Claim, 0, []) { Run = Guid.NewGuid() };
        if (await PlaceAsync(Claim, end, giveUp) is not { } claim)
            return null;

        var hasFoundSeen = seen is null;
        for (var from = seen?.Sequence ?? 1;
            await ReadAsync(from, giveUp) is [.., var last] page;
            from = last.Sequence + 1)
        {
            foreach (var stored in page)
            {
                if (stored.Mark == claim.Mark)
                    return hasFoundSeen ? claim : null;
                if (stored.Mark == seen)
                    hasFoundSeen = true;
                else if (stored.Entry.Kind != EntryKind.Claim)
                    return null;
            }
        }

        return null;
    }

    /// <summary>Tells every node that the stream, which ends at this sequence, once reached a later position.</summary>
    public Task<bool> TryReportLossAsync(long position, long end, CancellationToken giveUp) =>
        TryWriteAsync(new StreamEntry(EntryKind.Loss, position, []), end, giveUp);

    public JournalException Lost(long position) => new(
        $"The stream {settings.Stream} has lost acknowledged batches: its journal once reached position {position}. "
        + "The venue will not continue without them. Keep every node's data folder, and create a new stream from the "
        + "one whose journal reaches furthest.");

    /// <summary>Tries again through any outage, and says in the status and the log why it must.</summary>
    public async Task<T> UntilDoneAsync<T>(Func<Task<T>> attempt, CancellationToken giveUp)
    {
        while (true)
        {
            try
            {
                var result = await attempt();
                if (status.Trouble is not null)
                    log.Information("The stream {Stream} answers again", settings.Stream);
                status.Trouble = null;
                return result;
            }
            catch (StreamOutageException outage)
            {
                if (outage.Message != status.Trouble)
                    log.Warning("{Trouble} Nothing is acknowledged until that changes", outage.Message);
                status.Trouble = outage.Message;
                Outages++;
            }

            await Task.Delay(Pause, time, giveUp);
        }
    }

    /// <summary>Gives whichever attempt took the place after this sequence, or null if none can.</summary>
    private Task<StoredEntry?> PlaceAsync(Func<StreamEntry> next, long after, CancellationToken giveUp)
    {
        HashSet<Guid> attempts = [];
        return UntilDoneAsync<StoredEntry?>(
            async () =>
            {
                var entry = next();
                attempts.Add(entry.Id);
                if (await store.TryWriteAsync(entry, after))
                    return new StoredEntry(after + 1, entry);

                // An attempt that timed out, or a repeat of this one, may be what holds the place.
                return await store.ReadAsync(after + 1, most: 1) is [var holder] && attempts.Contains(holder.Entry.Id)
                    ? holder
                    : null;
            },
            giveUp);
    }
}
