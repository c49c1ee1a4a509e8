using System.Buffers.Binary;
using System.IO.Hashing;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Journal;

/// <summary>
/// The format of one journal file: a header, then framed batches. A position counts frame bytes since the venue's
/// first batch, and seeds each frame's checksums, so that stale or misplaced bytes never pass for a batch.
/// </summary>
internal readonly record struct Segment(long Start)
{
    public const int FrameHeaderLength = 16;

    private const string Extension = ".journal";

    public string Name => $"{Start:D20}{Extension}";

    public static ReadOnlySpan<byte> Magic => "VENUEJNL"u8;

    public static Segment[] On(IDisk disk) =>
        [.. FileHeader.Positions(disk, Extension).Select(start => new Segment(start))];

    /// <summary>
    /// Frames a batch in the buffer, writes it at its position in one call, and gives the frame's length.
    /// </summary>
    public int WriteBatch(IDiskFile file, long position, ReadOnlySpan<byte> records, ref byte[] buffer)
    {
        var length = FrameHeaderLength + records.Length;
        if (buffer.Length < length)
            buffer = new byte[WithRoomToGrow(length)];

        var frame = buffer.AsSpan(0, length);
        BinaryPrimitives.WriteInt32LittleEndian(frame, records.Length);
        BinaryPrimitives.WriteInt32LittleEndian(frame[4..], LengthCheck(frame, position));
        BinaryPrimitives.WriteUInt64LittleEndian(frame[8..], XxHash3.HashToUInt64(records, position));
        records.CopyTo(frame[FrameHeaderLength..]);
        file.Write(frame, OffsetOf(position));
        return length;
    }

    public long OffsetOf(long position) => position - Start + FileHeader.Length;

    /// <summary>
    /// Reads the batch at a position into the buffer, and gives its length, or -1 if no whole batch is there.
    /// </summary>
    public int ReadBatch(IDiskFile file, long position, ref byte[] buffer)
    {
        Span<byte> header = stackalloc byte[FrameHeaderLength];
        if (file.Read(header, OffsetOf(position)) < header.Length || !IsFrameHeader(header, position))
            return -1;

        var length = BinaryPrimitives.ReadInt32LittleEndian(header);
        if (buffer.Length < length)
        {
            if (length > file.Length)
                return -1;
            buffer = new byte[WithRoomToGrow(length)];
        }

        var records = buffer.AsSpan(0, length);
        return file.Read(records, OffsetOf(position) + FrameHeaderLength) == length
            && XxHash3.HashToUInt64(records, position) == BinaryPrimitives.ReadUInt64LittleEndian(header[8..])
                ? length
                : -1;
    }

    /// <summary>
    /// Whether a whole batch lies anywhere after this position. If so, a bad one here is no torn tail.
    /// </summary>
    public bool HasBatchAfter(IDiskFile file, long position)
    {
        var rest = new byte[file.Length - OffsetOf(position)];
        file.Read(rest, OffsetOf(position));
        byte[] scratch = [];
        for (var skip = 1; skip + FrameHeaderLength <= rest.Length; skip++)
        {
            if (IsFrameHeader(rest.AsSpan(skip), position + skip) && ReadBatch(file, position + skip, ref scratch) >= 0)
                return true;
        }

        return false;
    }

    public JournalException Damaged(IDisk disk, long position) => new(
        $"The journal is damaged: {disk.PathOf(Name)} has a bad batch at offset {OffsetOf(position)}. "
        + "Restore the data folder from a backup.");

    private static long WithRoomToGrow(int length) =>
        Math.Min(Array.MaxLength, (long)length + Math.Min(length, 1 << 20));

    private static bool IsFrameHeader(ReadOnlySpan<byte> header, long position) =>
        BinaryPrimitives.ReadInt32LittleEndian(header) > 0
        && BinaryPrimitives.ReadInt32LittleEndian(header[4..]) == LengthCheck(header, position);

    private static int LengthCheck(ReadOnlySpan<byte> header, long position) =>
        (int)XxHash3.HashToUInt64(header[..4], position);
}
