using Serilog;

namespace Venue.Runtime;

/// <summary>The journal as a folder of segment files.</summary>
internal sealed class FileJournal : IJournal
{
    private readonly IDisk _disk;
    private readonly JournalOptions _options;
    private volatile Segment[] _segments;
    private IDiskFile _file;
    private byte[] _frame = [];
    private long _end;

    public FileJournal(IDisk disk, JournalOptions options, ILogger log)
    {
        _disk = disk;
        _options = options;
        _segments = Segment.On(disk);
        if (_segments is not [.., var last])
        {
            _file = StartSegment();
            return;
        }

        _end = JournalReader.FindEnd(disk, last);
        _file = disk.Open(last.Name);
        if (_file.Length - last.OffsetOf(_end) is > 0 and var torn)
        {
            log.Warning(
                "Cut a torn tail of {Bytes} bytes from {File} at offset {Offset}; no client was told of it",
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
            _file.Sync();
            _file.Dispose();
            _file = StartSegment();
        }

        var length = Segment.FrameHeaderLength + records.Length;
        if (_frame.Length < length)
            _frame = new byte[Math.Min(Array.MaxLength, 2L * length)];

        Segment.WriteFrame(_frame, records, _end);
        _file.Write(_frame.AsSpan(0, length), _segments[^1].OffsetOf(_end));
        if (_options.Durability == Durability.Fsync)
            _file.Sync();
        Volatile.Write(ref _end, _end + length);
    }

    public IEnumerable<JournalBatch> Read(long from)
    {
        var end = End;
        return JournalReader.Read(_disk, _segments, from, end);
    }

    public void Dispose() => _file.Dispose();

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
        _segments = [.. _segments, segment];
        return _disk.Open(segment.Name);
    }
}
