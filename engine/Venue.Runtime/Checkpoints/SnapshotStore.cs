using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Snapshots;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Checkpoints;

/// <summary>The snapshot files of a folder, each named by the journal position that it stands at.</summary>
internal sealed class SnapshotStore(IDisk disk)
{
    private const string Draft = "snapshot.draft";

    /// <summary>Oldest first.</summary>
    public long[] Positions => SnapshotFile.PositionsOn(disk);

    public static string NameOf(long position) => SnapshotFile.NameOf(position);

    public long SizeOf(long position)
    {
        using var file = disk.OpenToRead(NameOf(position));
        return file.Length;
    }

    /// <summary>Writes the core as it stands. The file counts for nothing until it has been kept.</summary>
    public void WriteDraft(JournaledExchange core, long position)
    {
        using var file = disk.Open(Draft);
        file.Truncate(0);
        var snapshot = new SnapshotWriter(file, position);
        ExchangeSnapshot.Save(snapshot, core.Exchange);
        core.Output.Save(snapshot);
        snapshot.Finish();
    }

    public void KeepDraft(long position)
    {
        using (var file = disk.Open(Draft))
            file.Sync();
        disk.Rename(Draft, NameOf(position));
        disk.SyncFolder();
    }

    public void DropDraft() => disk.Delete(Draft);

    /// <summary>Deletes the others for good, so that none comes back after a power cut without its journal.</summary>
    public void KeepOnly(params long[] positions)
    {
        foreach (var old in Positions.Except(positions))
            disk.Delete(NameOf(old));
        disk.SyncFolder();
    }

    /// <summary>Fills a new core. If this fails, the core is of no further use.</summary>
    public void Load(long position, JournaledExchange core)
    {
        var path = disk.PathOf(NameOf(position));
        try
        {
            using var file = disk.OpenToRead(NameOf(position));
            var snapshot = new SnapshotReader(file, path, position);
            ExchangeSnapshot.Load(snapshot, core.Exchange);
            core.Output.Load(snapshot);
            snapshot.Finish();
        }
        catch (Exception error) when (error is not (JournalException or OutOfMemoryException))
        {
            throw new JournalException($"The snapshot {path} cannot be read: {error.Message}");
        }
    }
}
