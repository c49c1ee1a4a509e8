using Serilog;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Journal;

/// <summary>The journal as a folder of segment files.</summary>
internal sealed class FileJournal : IJournal
{
    /// <summary>
    /// Without fsync, this much may gather in the cache. A whole segment would stall the sync that ends it.
    /// </summary>
    private const int UnsyncedBytes = 1 << 20;

    private readonly IDisk _disk;
    private readonly JournalOptions _options;
    private readonly Lock _listing = new();
    private readonly Lock _changingFile = new();
    private volatile Segment[] _segments;
    private IDiskFile _file;
    private byte[] _frame = [];
    private long _end;

    public FileJournal(IDisk disk, JournalOptions options, ILogger log)
    {
        _disk = disk;
        _options = options;
        _segments = Segment.On(disk);
        var snapshot = SnapshotFile.PositionsOn(disk).LastOrDefault();
        if (_segments is not [.., var last])
        {
            _file = snapshot == 0 ? StartSegment() : throw JournalReader.Missing(disk, snapshot);
            return;
        }

        // What a snapshot covers was once whole and acknowledged, so it is never a torn tail.
        _end = JournalReader.FindEnd(disk, last);
        if (_end < snapshot)
            throw last.Damaged(disk, _end);

        _file = disk.Open(last.Name);
        if (_file.Length - last.OffsetOf(_end) is > 0 and var torn)
        {
            log.Warning(
                "Truncated a torn tail of {Bytes} bytes from {File} at offset {Offset}; it was never acknowledged",
                torn, disk.PathOf(last.Name), last.OffsetOf(_end));
            _file.Truncate(last.OffsetOf(_end));
        }

        // A killed venue may have left batches that were never synced, and they are about to be relied on.
        _file.Sync();
        disk.SyncFolder();
    }

    public long End => Volatile.Read(ref _end);

    public void Append(ReadOnlySpan<byte> records)
    {
        if (_end - _segments[^1].Start >= _options.SegmentBytes)
        {
            lock (_changingFile)
            {
                _file.Sync();
                _file.Dispose();
                _file = StartSegment();
            }
        }

        var length = _segments[^1].WriteBatch(_file, _end, records, ref _frame);
        if (_options.Durability == Durability.Fsync)
            SyncOrWithdraw();
        else if (_end / UnsyncedBytes != (_end + length) / UnsyncedBytes)
            _file.StartSync();
        Volatile.Write(ref _end, _end + length);
    }

    public IEnumerable<JournalBatch> Read(long from)
    {
        var end = End;
        return JournalReader.Read(_disk, _segments, from, end);
    }

    public bool Holds(long position) => JournalReader.Holds(_disk, _segments, position);

    /// <summary>
    /// With fsync every batch is synced already, and a second sync could take the report of a failure from the first.
    /// </summary>
    public void Sync()
    {
        if (_options.Durability == Durability.Fsync)
            return;

        lock (_changingFile)
            _file.Sync();
    }

    public void Trim(long before, IReadOnlyList<JournalSpan> needed)
    {
        var spent = _segments.SkipLast(1)
            .Where(segment => JournalReader.EndOf(_disk, segment) is var end && end <= before
                && !needed.Any(span => span.First < end && span.Last >= segment.Start))
            .ToList();
        lock (_listing)
            _segments = [.. _segments.Except(spent)];
        spent.ForEach(segment => _disk.Delete(segment.Name));
    }

    public void Dispose() => _file.Dispose();

    /// <summary>After a failed sync the batch may still be read from the cache, yet never reach the disk.</summary>
    private void SyncOrWithdraw()
    {
        try
        {
            _file.Sync();
        }
        catch (IOException)
        {
            _file.Truncate(_segments[^1].OffsetOf(_end));
            throw;
        }
    }

    /// <summary>A segment gets its name only once its header is on disk, so a bad header is always damage.</summary>
    private IDiskFile StartSegment()
    {
        const string Draft = "segment.draft";
        var segment = new Segment(_end);
        using (var draft = _disk.Open(Draft))
        {
            draft.Write(FileHeader.For(Segment.Magic, segment.Start), 0);
            draft.Sync();
        }

        _disk.Rename(Draft, segment.Name);
        _disk.SyncFolder();
        lock (_listing)
            _segments = [.. _segments, segment];
        return _disk.Open(segment.Name);
    }
}
