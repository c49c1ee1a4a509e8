using Venue.Runtime.Journal;
using Venue.Runtime.Records;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Snapshots;

/// <summary>
/// Reads what <see cref="SnapshotWriter"/> wrote. An item must be read through before the next is asked for.
/// </summary>
internal sealed class SnapshotReader
{
    private readonly IDiskFile _file;
    private readonly string _path;
    private readonly Segment _frames;
    private byte[] _frame = [];
    private long _position;
    private int _start;
    private int _end;

    public SnapshotReader(IDiskFile file, string path, long position)
    {
        Version = FileHeader.Check(file, path, Magic, position);
        _file = file;
        _path = path;
        _frames = new Segment(_position = position);
    }

    public static ReadOnlySpan<byte> Magic => "VENUESNP"u8;

    /// <summary>The format version that it was written in.</summary>
    public int Version { get; }

    /// <summary>A sum of lots, which version 1 held in 64 bits.</summary>
    public Int128 Lots(ref RecordReader item) => Version >= 2 ? item.Sum() : item.Number();

    /// <summary>A sum of price × lots, which version 1 held in 128 bits.</summary>
    public System.Numerics.BigInteger Value(ref RecordReader item) => Version >= 2 ? item.Big() : item.Sum();

    public RecordReader Item() => TryItem(out var item) ? item : throw new InvalidDataException("An item is missing.");

    /// <summary>False at the end of a list.</summary>
    public bool TryItem(out RecordReader item)
    {
        if (_start == _end)
        {
            _start = 0;
            _end = _frames.ReadBatch(_file, _position, ref _frame);
            if (_end < 0)
                throw new JournalException($"The snapshot {_path} is damaged at offset {_frames.OffsetOf(_position)}.");
            _position += Segment.FrameHeaderLength + _end;
        }

        var records = new RecordReader(_frame.AsSpan(_start.._end));
        records.TryNext(out var kind, out item);
        _start = _end - records.Remaining;
        return kind == RecordKind.Item;
    }

    public void Finish()
    {
        if (TryItem(out _) || _start != _end)
            throw new InvalidDataException("There is more in it than this release expects.");
    }
}
