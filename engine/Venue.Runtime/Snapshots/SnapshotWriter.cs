using Venue.Runtime.Journal;
using Venue.Runtime.Records;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Snapshots;

/// <summary>Writes a snapshot as a run of items, in checksummed frames like the journal's, a frame at a time.</summary>
internal sealed class SnapshotWriter
{
    private const int FrameBytes = 1 << 20;

    private readonly IDiskFile _file;
    private readonly Segment _frames;
    private readonly RecordWriter _records = new();
    private byte[] _frame = [];
    private long _position;
    private bool _isInItem;

    public SnapshotWriter(IDiskFile file, long position)
    {
        _file = file;
        _frames = new Segment(_position = position);
        file.Write(FileHeader.For(SnapshotReader.Magic, position), 0);
    }

    /// <summary>Starts an item. Its fields must all be written before any other item's.</summary>
    public RecordWriter Item() => Begin(RecordKind.Item);

    public void EndList() => Begin(RecordKind.EndOfList);

    public void List<T>(IEnumerable<T> items, Action<RecordWriter, T> write)
    {
        foreach (var item in items)
            write(Item(), item);
        EndList();
    }

    /// <summary>Writes what is left, behind a last mark by which a file that was cut short is known.</summary>
    public void Finish()
    {
        EndList();
        _records.End();
        Flush();
    }

    private RecordWriter Begin(RecordKind kind)
    {
        if (_isInItem)
            _records.End();
        if (_records.Length >= FrameBytes)
            Flush();

        _isInItem = true;
        return _records.Begin(kind);
    }

    private void Flush()
    {
        _position += _frames.WriteBatch(_file, _position, _records.Written, ref _frame);
        _records.Clear();
    }
}
