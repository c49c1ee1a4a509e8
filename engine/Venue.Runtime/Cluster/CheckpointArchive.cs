using System.Text.Json;
using NATS.Client.ObjectStore;

namespace Venue.Runtime;

/// <summary>A file of the journal's folder, or as much of it as a checkpoint covers.</summary>
internal sealed record ArchivedFile(string Name, long Length)
{
    /// <summary>Every node writes the same bytes at the same positions, so name and length identify the content.</summary>
    public string ObjectName() => $"{Name}-{Length}";
}

/// <summary>What a new node starts from: these files, and then the stream's entries after a sequence.</summary>
internal sealed record Manifest(Guid Venue, long Position, long After, IReadOnlyList<ArchivedFile> Files)
{
    public static Manifest From(StreamEntry entry) =>
        JsonSerializer.Deserialize<Manifest>(entry.Bytes, JsonSerializerOptions.Web)
        ?? throw new JournalException("A checkpoint on the stream is empty.");

    public byte[] Encode() => JsonSerializer.SerializeToUtf8Bytes(this, JsonSerializerOptions.Web);
}

/// <summary>Copies a snapshot, and the segments that resends still need, to and from the cluster's object store.</summary>
internal sealed class CheckpointArchive(JournalStream stream, IDisk disk)
{
    private readonly List<Manifest> _known = [];

    public void Note(Manifest manifest) => _known.Add(manifest);

    public async Task<List<ArchivedFile>> UploadAsync(Checkpoint checkpoint, CancellationToken cancel)
    {
        if (checkpoint.Position == 0)
            return [];

        var segments = Segment.On(disk).Where(segment => segment.Start < checkpoint.Position).ToList();
        var files = segments
            .Select(segment => (Segment: segment, End: Math.Min(checkpoint.Position, JournalReader.EndOf(disk, segment))))
            .Where(held => held.Segment == segments[^1]
                || checkpoint.Needed.Any(span => span.First < held.End && span.Last >= held.Segment.Start))
            .Select(held => new ArchivedFile(held.Segment.Name, held.Segment.OffsetOf(held.End)))
            .Append(new ArchivedFile(SnapshotStore.NameOf(checkpoint.Position), checkpoint.Bytes))
            .ToList();
        var store = await stream.FilesAsync(cancel);
        foreach (var file in files.Where(file => _known is not [.., var last] || !last.Files.Contains(file)))
        {
            using var source = disk.OpenToRead(file.Name);
            await store.PutAsync(file.ObjectName(), new DiskFileStream(source, file.Length), cancellationToken: cancel);
        }

        return files;
    }

    /// <summary>The snapshot comes last, and each file takes its name only when whole.</summary>
    public async Task DownloadAsync(Manifest manifest, CancellationToken cancel)
    {
        const string Draft = "download.draft";
        foreach (var file in manifest.Files)
        {
            using (var target = disk.Open(Draft))
            {
                target.Truncate(0);
                var store = await stream.FilesAsync(cancel);
                await store.GetAsync(file.ObjectName(), new DiskFileStream(target, file.Length), cancellationToken: cancel);
                target.Sync();
            }

            disk.Rename(Draft, file.Name);
        }

        disk.SyncFolder();
    }

    /// <summary>Deletes what neither of the last two checkpoints names. A new node may still be fetching the older.</summary>
    public async Task SweepAsync(CancellationToken cancel)
    {
        var spent = _known.SkipLast(2).SelectMany(old => old.Files).Except(_known.TakeLast(2).SelectMany(kept => kept.Files));
        foreach (var file in spent)
        {
            try
            {
                await (await stream.FilesAsync(cancel)).DeleteAsync(file.ObjectName(), cancel);
            }
            catch (NatsObjNotFoundException)
            {
                // An earlier primary has swept it.
            }
        }

        _known.RemoveRange(0, Math.Max(0, _known.Count - 2));
    }
}
