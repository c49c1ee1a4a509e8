using Serilog;
using Venue.Engine.Values;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;

namespace Venue.Runtime.Cluster;

/// <summary>
/// One venue process in a cluster. It founds the stream or joins it, and stands by until it may lead.
/// </summary>
internal sealed class ClusterNode(JournalStream stream, INodeFolder folder, JournalOptions options, ILogger log)
    : IAsyncDisposable
{
    private readonly CheckpointArchive _archive = new(stream, folder);

    public ReplicatedJournal? Journal { get; private set; }

    /// <summary>Given the core once it has caught up, to refuse now whatever would stop a takeover.</summary>
    public Action<JournaledExchange>? Rehearse { get; init; }

    private string Name => stream.Settings.Stream;

    private long CopyEnd =>
        Segment.On(folder.Journal) is [.., var last] ? JournalReader.EndOf(folder.Journal, last) : 0;

    /// <summary>Returns when this node is the primary, however long that takes.</summary>
    public async Task<OpenJournal> LeadAsync(Func<JournaledExchange, IVenueOutput> output, CancellationToken cancel)
    {
        await stream.PrepareAsync(cancel);
        for (StandbyEnd? end = null; ;)
        {
            Close();
            var isFounder = await stream.LastSequenceAsync(cancel) == 0 && await TryFoundAsync(output, cancel);
            if (await JoinAsync(end, output, cancel) is not { } open)
            {
                end = null;
                continue;
            }

            var journal = Journal!;
            var standby = new Standby(stream, journal, open, _archive)
            {
                IsFounder = isFounder,
                CaughtUp = () => Rehearse?.Invoke(open.Core),
            };
            end = await standby.FollowAsync(cancel);
            if (end == StandbyEnd.Leads)
            {
                open.Snapshots.Kept = checkpoint => journal.PublishAsync(checkpoint).GetAwaiter().GetResult();
                log.Information("This node is now the primary of {Stream}", Name);
                return open;
            }

            await open.Snapshots.Finishing;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Journal is not null)
            await Journal.ResignAsync();
        Close();
        await stream.Store.DisposeAsync();
    }

    /// <summary>
    /// Makes this folder, with whatever it holds, the beginning of an unused stream, unless another node is first.
    /// </summary>
    private async Task<bool> TryFoundAsync(Func<JournaledExchange, IVenueOutput> output, CancellationToken cancel)
    {
        if (CopyEnd > 0)
            folder.RequireNoVenue(
                $"the stream {Name} is empty or has lost everything, so check the [cluster] settings");

        var venue = Guid.NewGuid();
        var open = Open(venue, output);
        open.Snapshots.Write()?.Invoke();
        var checkpoint = open.Snapshots.Latest;
        if (checkpoint.Position != open.Core.Journal.End)
            throw new IOException(
                $"No snapshot could be written in {folder.Path}, so it cannot be moved onto the cluster.");

        var manifest = await stream.UntilDoneAsync(
            () => _archive.UploadAsync(venue, checkpoint, stored: [], cancel), cancel);
        var isFirst = await stream.TryWriteAsync(
            Journal!.Entry(EntryKind.Checkpoint, manifest.Encode()), after: 0, cancel);
        Close();
        if (isFirst)
            folder.Join(venue);
        return isFirst;
    }

    /// <summary>
    /// Opens the folder as a copy of this stream, from a checkpoint if need be. Null if the stream is unused.
    /// </summary>
    private async Task<OpenJournal?> JoinAsync(
        StandbyEnd? end, Func<JournaledExchange, IVenueOutput> output, CancellationToken cancel)
    {
        var copyEnd = CopyEnd;
        if (copyEnd > 0)
        {
            var first = await _archive.FindAsync(_ => true, cancel);
            if (folder.Venue is not { } venue || (first?.Venue ?? venue) != venue || end == StandbyEnd.Replaced)
                throw AnotherJournal();
            if (end is null && TryOpen(venue, output) is { } open)
                return open;
        }

        if (end == StandbyEnd.Behind)
            log.Warning("The stream was trimmed past this node's copy; starting again from the cluster's snapshot");
        if (end == StandbyEnd.Diverged)
        {
            log.Error(
                "The stream {Stream} lost acknowledged batches, and another node has continued without them. "
                + "This node's copy has them, up to position {Position}, and is kept as {Folder}",
                Name, copyEnd, folder.KeepJournalForGood());
        }

        var restored = await RestoreAsync(beyond: end == StandbyEnd.Behind ? copyEnd : -1, cancel);
        stream.Status.Awaited = null;
        return restored is null ? null : Open(restored.Value, output);
    }

    /// <summary>
    /// Fills the folder from a checkpoint, and gives its venue. The copy stays until there is one to take.
    /// </summary>
    private async Task<Guid?> RestoreAsync(long beyond, CancellationToken cancel)
    {
        for (var isSetAside = false; ; await Task.Delay(stream.Settings.Lease / 3, stream.Time, cancel))
        {
            var stored = await stream.UntilDoneAsync(stream.Store.Files.ListAsync, cancel);
            var manifest = await _archive.FindAsync(
                found => found.Position > beyond && found.ObjectNames().All(stored.Contains), cancel);

            // The stream may lose even its founding, and must then be founded again.
            if (manifest is null && await stream.LastSequenceAsync(cancel) == 0)
                return null;
            if (manifest is null)
            {
                Await(
                    $"The stream {Name} has been used, but has no snapshot that this node can start from; "
                    + "take one on the primary with `venue ctl snapshot`.");
                continue;
            }

            if (!isSetAside && CopyEnd > 0)
                folder.SetJournalAside();
            isSetAside = true;
            folder.Journal.List().ToList().ForEach(folder.Journal.Delete);
            folder.Join(manifest.Venue);
            try
            {
                await _archive.DownloadAsync(manifest, cancel);
            }
            catch (StreamOutageException outage)
            {
                Await(outage.Message);
                continue;
            }

            log.Information("Started from the cluster's snapshot at position {Position}", manifest.Position);
            return manifest.Venue;
        }
    }

    private void Await(string reason)
    {
        if (stream.Status.Awaited != reason)
            log.Warning("{Reason} This node waits until then", reason);
        stream.Status.Awaited = reason;
    }

    private RefusedException AnotherJournal() => new(
        $"{folder.Path} holds a different journal from the stream {Name}. Keep that folder, as it may be the only "
        + "copy. To join this stream, choose another --data folder; to continue from this one, create a new stream "
        + "from it.");

    private OpenJournal? TryOpen(Guid venue, Func<JournaledExchange, IVenueOutput> output)
    {
        try
        {
            return Open(venue, output);
        }
        catch (JournalException damage) when (!damage.IsNewerFormat)
        {
            log.Warning("{Problem} This node starts again from the cluster's snapshot instead", damage.Message);
            Close();
            return null;
        }
    }

    private OpenJournal Open(Guid venue, Func<JournaledExchange, IVenueOutput> output)
    {
        // The cluster makes batches durable, so the copy need not wait for the disk.
        var local = new FileJournal(folder.Journal, options with { Durability = Durability.Os }, log);
        Journal = new ReplicatedJournal(local, venue, stream, _archive, log);
        Journal.FindLastBatch(Segment.On(folder.Journal).LastOrDefault(segment => segment.Start < local.End).Start);
        var open = OpenJournal.Recover(Journal, folder.Journal, options, output, log);
        open.Core.IsFollowing = true;
        return open;
    }

    private void Close()
    {
        Journal?.Dispose();
        Journal = null;
    }
}
