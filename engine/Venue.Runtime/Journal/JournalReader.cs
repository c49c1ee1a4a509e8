using Venue.Runtime.Storage;

namespace Venue.Runtime.Journal;

/// <summary>Reads a folder of segments without changing it.</summary>
internal static class JournalReader
{
    /// <summary>Where the last segment's whole batches end. Whatever follows is a torn tail.</summary>
    public static long FindEnd(IDisk disk, Segment last)
    {
        using var file = disk.OpenToRead(last.Name);
        FileHeader.Check(file, disk.PathOf(last.Name), Segment.Magic, last.Start);
        byte[] buffer = [];
        var position = last.Start;
        while (last.ReadBatch(file, position, ref buffer) is >= 0 and var length)
            position += Segment.FrameHeaderLength + length;

        // A running venue may have written on meanwhile, and then the batch that was not there is whole by now.
        return last.HasBatchAfter(file, position) && last.ReadBatch(file, position, ref buffer) < 0
            ? throw last.Damaged(disk, position)
            : position;
    }

    public static bool Holds(IDisk disk, Segment[] segments, long position)
    {
        if (Array.FindLastIndex(segments, segment => segment.Start <= position) is not (>= 0 and var index))
            return false;

        return index == segments.Length - 1 || position < EndOf(disk, segments[index]);
    }

    /// <summary>Where a segment's file ends, which after trimming need not be where the next begins.</summary>
    public static long EndOf(IDisk disk, Segment segment)
    {
        using var file = disk.OpenToRead(segment.Name);
        return segment.Start + file.Length - FileHeader.Length;
    }

    public static IEnumerable<JournalBatch> Read(IDisk disk, Segment[] segments, long from, long end)
    {
        byte[] buffer = [];
        for (var position = from; position < end;)
        {
            var index = Array.FindLastIndex(segments, segment => segment.Start <= position);
            if (index < 0)
                throw Missing(disk, position);

            var segment = segments[index];
            using var file = disk.OpenToRead(segment.Name);
            FileHeader.Check(file, disk.PathOf(segment.Name), Segment.Magic, segment.Start);
            var stop = Math.Min(end, segment.Start + file.Length - FileHeader.Length);
            if (position >= stop)
                throw Missing(disk, position);

            while (position < stop)
            {
                var length = segment.ReadBatch(file, position, ref buffer);
                if (length < 0)
                    throw segment.Damaged(disk, position);

                yield return new JournalBatch(position, buffer.AsMemory(0, length));
                position += Segment.FrameHeaderLength + length;
            }
        }
    }

    public static JournalException Missing(IDisk disk, long position) => new(
        $"The journal is damaged: no file in {disk.PathOf("")} holds position {position}; the one that began at or "
        + $"before {new Segment(position).Name} is missing or was cut short. Restore the data folder from a backup.");
}
