using Serilog;

namespace Venue.Runtime;

/// <summary>A core at the end of its journal, with what takes its snapshots.</summary>
internal sealed record OpenJournal(JournaledExchange Core, Snapshotter Snapshots, long Replayed)
{
    public static OpenJournal Recover(
        IJournal journal, IDisk disk, JournalOptions options, Func<JournaledExchange, IVenueOutput> output, ILogger log)
    {
        var store = new SnapshotStore(disk);
        var (core, checkpoint, replayed) = Recovery.Run(journal, store, output, log);
        return new OpenJournal(core, new Snapshotter(core, store, checkpoint, options, log), replayed);
    }
}

/// <summary>One venue process in a cluster. It founds the stream or joins it, and stands by until it may lead.</summary>
internal sealed class ClusterNode(ClusterSettings settings, DataFolder folder, JournalOptions options, ClusterStatus status, ILogger log)
    : IAsyncDisposable
{
    private static readonly TimeSpan TransferTime = TimeSpan.FromHours(1);

    private readonly JournalStream _stream = new(settings, status, log);
    private readonly ClusterMembership _membership = new(folder);

    public ReplicatedJournal? Journal { get; private set; }

    private bool HasData => Segment.On(folder.Journal) is [.., var last] && JournalReader.EndOf(folder.Journal, last) > 0;

    /// <summary>Returns when this node is the primary, however long that takes.</summary>
    public async Task<OpenJournal> LeadAsync(Func<JournaledExchange, IVenueOutput> output, CancellationToken cancel)
    {
        await _stream.PrepareAsync(cancel);
        var archive = new CheckpointArchive(_stream, folder.Journal);
        var founded = await _stream.LastAsync(EntryKind.Checkpoint, cancel) is null ? await TryFoundAsync(archive, output, cancel) : null;
        for (var startsAfresh = false; ; startsAfresh = true, founded = null)
        {
            var manifest = await JoinAsync(archive, startsAfresh, cancel);
            if (Open(archive, output, mayFail: !startsAfresh) is not { } open)
                continue;

            var standby = new Standby(_stream, Journal!, open, archive, settings.Lease);
            if (await standby.FollowAsync(manifest.After, isFounder: founded == manifest.Venue, cancel))
            {
                open.Snapshots.Kept = checkpoint => Journal!.Publish(checkpoint, manifest.Venue);
                log.Information("This node is now the primary of {Stream}", settings.Stream);
                return open;
            }

            log.Warning("The stream was trimmed past this node's copy, or differs from it; starting again from the newest snapshot");
            await open.Snapshots.Finishing;
        }
    }

    public async ValueTask DisposeAsync()
    {
        Close();
        await _stream.DisposeAsync();
    }

    /// <summary>Makes this folder, with whatever it holds, the beginning of the stream. Null if another node did so first.</summary>
    private async Task<Guid?> TryFoundAsync(
        CheckpointArchive archive, Func<JournaledExchange, IVenueOutput> output, CancellationToken cancel)
    {
        _membership.RequireNone($"the stream {settings.Stream} is empty, so check the [cluster] settings");
        var open = Open(archive, output, mayFail: false)!;
        open.Snapshots.Write()?.Invoke();
        var checkpoint = open.Snapshots.Latest;
        if (checkpoint.Position != open.Core.Journal.End)
            throw new IOException($"No snapshot could be written in {folder.Path}, so it cannot be moved onto the cluster.");

        var files = await _stream.UntilDoneAsync(attempt => archive.UploadAsync(checkpoint, cancel), TransferTime, cancel);
        var manifest = new Manifest(Guid.NewGuid(), checkpoint.Position, After: 0, files);
        try
        {
            await _stream.PublishAsync(new StreamEntry(EntryKind.Checkpoint, manifest.Position, manifest.Encode()), after: 0, cancel);
        }
        catch (FencedException)
        {
            return null;
        }

        _membership.Join(manifest.Venue);
        return manifest.Venue;
    }

    /// <summary>Makes sure that the folder is a copy of this stream, and reaches as far as its newest checkpoint.</summary>
    private async Task<Manifest> JoinAsync(CheckpointArchive archive, bool startsAfresh, CancellationToken cancel)
    {
        Close();
        var manifest = await NewestAsync(cancel);
        if (_membership.Venue != manifest.Venue && HasData)
        {
            throw new RefusedException(
                $"{folder.Path} holds another journal than the stream {settings.Stream}; "
                + "start this node with an empty --data folder, or name a new stream.");
        }

        _membership.Join(manifest.Venue);
        if (!startsAfresh && (HasData || manifest.Position == 0))
            return manifest;

        folder.SetJournalAside();
        return await _stream.UntilDoneAsync(
            async _ =>
            {
                // A checkpoint's files go two checkpoints later, so each attempt takes the newest.
                folder.Journal.List().ToList().ForEach(folder.Journal.Delete);
                var newest = await NewestAsync(cancel);
                await archive.DownloadAsync(newest, cancel);
                log.Information("Started from the cluster's snapshot at position {Position}", newest.Position);
                return newest;
            },
            TransferTime,
            cancel);
    }

    private async Task<Manifest> NewestAsync(CancellationToken cancel) =>
        await _stream.LastAsync(EntryKind.Checkpoint, cancel) is var (_, entry)
            ? Manifest.From(entry)
            : throw new JournalException($"The stream {settings.Stream} has no checkpoint; something else has purged it.");

    private OpenJournal? Open(CheckpointArchive archive, Func<JournaledExchange, IVenueOutput> output, bool mayFail)
    {
        try
        {
            // The cluster makes batches durable, so the copy need not wait for the disk.
            var local = new FileJournal(folder.Journal, options with { Durability = Durability.Os }, log);
            Journal = new ReplicatedJournal(local, _stream, archive, settings, log);
            var open = OpenJournal.Recover(Journal, folder.Journal, options, output, log);
            open.Core.IsFollowing = true;
            return open;
        }
        catch (JournalException damage) when (mayFail && !damage.IsNewerFormat)
        {
            log.Warning("{Problem} This node starts again from the cluster's snapshot instead", damage.Message);
            return null;
        }
    }

    private void Close()
    {
        Journal?.Dispose();
        Journal = null;
    }
}
