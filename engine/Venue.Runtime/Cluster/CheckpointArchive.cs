using System.Text.Json;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Cluster;

/// <summary>A file of the journal's folder, or as much of it as a checkpoint covers.</summary>
/// <param name="Name">Its name in the folder.</param>
/// <param name="Length">How much of it was copied.</param>
/// <param name="Upload">Keeps a deposed primary from writing over it. Version 1 of the stream has none.</param>
internal sealed record ArchivedFile(string Name, long Length, Guid? Upload = null)
{
    public string ObjectName() => Upload is { } upload ? $"{Name}-{Length}-{upload:N}" : $"{Name}-{Length}";
}

/// <summary>What a new node starts from: these files, and then the stream's batches from a position.</summary>
internal sealed record Manifest(Guid Venue, long Position, IReadOnlyList<ArchivedFile> Files)
{
    public IEnumerable<string> ObjectNames() => Files.Select(file => file.ObjectName());

    public static Manifest From(StreamEntry entry) =>
        JsonSerializer.Deserialize<Manifest>(entry.Bytes, JsonSerializerOptions.Web)
        ?? throw new JournalException("A snapshot marker on the stream is empty.");

    public byte[] Encode() => JsonSerializer.SerializeToUtf8Bytes(this, JsonSerializerOptions.Web);
}

/// <summary>
/// Copies a snapshot, and the segments that resends still need, to and from the cluster's object store.
/// </summary>
internal sealed class CheckpointArchive(JournalStream stream, INodeFolder folder)
{
    /// <summary>The newest checkpoint that this node has seen on the stream.</summary>
    public Manifest? Latest { get; set; }

    private IDisk Disk => folder.Journal;

    private IFileStore Files => stream.Store.Files;

    /// <summary>The stream's first such checkpoint. Trimming leaves it near the beginning.</summary>
    public async Task<Manifest?> FindAsync(Func<Manifest, bool> isWanted, CancellationToken cancel)
    {
        for (long from = 1; await stream.ReadAsync(from, cancel) is [.., var last] page; from = last.Sequence + 1)
        {
            foreach (var (_, entry) in page)
            {
                if (entry.Kind == EntryKind.Loss)
                    throw stream.Lost(entry.Position);
                if (entry.Kind == EntryKind.Checkpoint && Manifest.From(entry) is var manifest && isWanted(manifest))
                    return manifest;
            }
        }

        return null;
    }

    /// <summary>Uploads what the store, which holds these objects, does not have from the last checkpoint.</summary>
    public async Task<Manifest> UploadAsync(
        Guid venue, Checkpoint checkpoint, IReadOnlyList<string> stored, CancellationToken cancel)
    {
        List<ArchivedFile> files = [];
        foreach (var file in FilesOf(checkpoint))
        {
            var same = Latest?.Files.FirstOrDefault(old =>
                old with { Upload = null } == file && stored.Contains(old.ObjectName()));
            files.Add(same ?? file with { Upload = Guid.NewGuid() });
            if (same is not null)
                continue;

            using var source = Disk.OpenToRead(file.Name);
            await Files.PutAsync(files[^1].ObjectName(), new DiskFileStream(source, file.Length), cancel);
        }

        return new Manifest(venue, checkpoint.Position, files);
    }

    /// <summary>The snapshot comes last, and each file takes its name only when whole.</summary>
    public async Task DownloadAsync(Manifest manifest, CancellationToken cancel)
    {
        const string Draft = "download.draft";
        foreach (var file in manifest.Files)
        {
            using (var target = Disk.Open(Draft))
            {
                target.Truncate(0);
                await Files.GetAsync(file.ObjectName(), new DiskFileStream(target, file.Length), cancel);
                target.Sync();
            }

            Disk.Rename(Draft, file.Name);
        }

        Disk.SyncFolder();
    }

    /// <summary>
    /// Deletes those objects that neither checkpoint names; a new node may still be fetching the older. They must have
    /// been listed before the newer was written, so that none belongs to a later primary.
    /// </summary>
    public async Task SweepAsync(IReadOnlyList<string> stored, Manifest newer, Manifest? older)
    {
        foreach (var name in stored.Except(newer.ObjectNames()).Except(older?.ObjectNames() ?? []))
            await Files.DeleteAsync(name);
    }

    private List<ArchivedFile> FilesOf(Checkpoint checkpoint)
    {
        if (checkpoint.Position == 0)
            return [];

        var segments = Segment.On(Disk).Where(segment => segment.Start < checkpoint.Position).ToList();
        return segments
            .Select(segment =>
                (Segment: segment, End: Math.Min(checkpoint.Position, JournalReader.EndOf(Disk, segment))))
            .Where(held => held.Segment == segments[^1]
                || checkpoint.Needed.Any(span => span.First < held.End && span.Last >= held.Segment.Start))
            .Select(held => new ArchivedFile(held.Segment.Name, held.Segment.OffsetOf(held.End)))
            .Append(new ArchivedFile(SnapshotStore.NameOf(checkpoint.Position), checkpoint.Bytes))
            .ToList();
    }
}
