using Venue.Runtime.Storage;

namespace Venue.Runtime.Journal;

/// <summary>
/// A folder's journal as it stands now, for tools. It changes nothing, so a venue may be running on it.
/// </summary>
internal sealed class ReadOnlyJournal : IJournal
{
    private readonly IDisk _disk;

    public ReadOnlyJournal(IDisk disk)
    {
        _disk = disk;
        Segments = Segment.On(disk);
        End = Segments is [.., var last] ? JournalReader.FindEnd(disk, last) : 0;
    }

    public Segment[] Segments { get; }

    public long End { get; }

    public IEnumerable<JournalBatch> Read(long from) => JournalReader.Read(_disk, Segments, from, End);

    /// <summary>One segment's batches, whether or not its neighbours have been trimmed away.</summary>
    public IEnumerable<JournalBatch> Read(Segment segment) =>
        JournalReader.Read(_disk, [segment], segment.Start, Math.Min(End, JournalReader.EndOf(_disk, segment)));

    public bool Holds(long position) => JournalReader.Holds(_disk, Segments, position);

    public void Append(ReadOnlySpan<byte> records) => throw new NotSupportedException();

    public void Sync() => throw new NotSupportedException();

    public void Trim(long before, IReadOnlyList<JournalSpan> needed) => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
