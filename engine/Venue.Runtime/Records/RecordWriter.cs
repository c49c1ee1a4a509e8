using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using Venue.Engine.Values;

namespace Venue.Runtime.Records;

/// <summary>
/// Builds a batch in a reused buffer. A record is its kind, its length and its fields; numbers are varints.
/// </summary>
internal sealed class RecordWriter
{
    private byte[] _bytes = new byte[1 << 16];
    private int _recordStart;

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    /// <summary>Drops the records from this length on.</summary>
    public void Truncate(int length) => Length = length;

    public void Add(RecordKind kind, RecordReader fields)
    {
        Begin(kind);
        Append(fields.Rest);
        End();
    }

    /// <summary>Adds bytes that are encoded already.</summary>
    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        Length += bytes.Length;
    }

    public RecordWriter Begin(RecordKind kind)
    {
        Room(1 + sizeof(int))[0] = (byte)kind;
        _recordStart = Length += 1 + sizeof(int);
        return this;
    }

    public void End() =>
        BinaryPrimitives.WriteInt32LittleEndian(_bytes.AsSpan(_recordStart - sizeof(int)), Length - _recordStart);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordWriter Number(long value)
    {
        var zigZag = (ulong)((value << 1) ^ (value >> 63));
        var bytes = _bytes;
        var at = Length;
        if (zigZag > 0x7F || (uint)at >= (uint)bytes.Length)
            return Varint(zigZag);

        bytes[at] = (byte)zigZag;
        Length = at + 1;
        return this;
    }

    public RecordWriter Slot(OrderSlot slot) => Number(slot.Index);

    public RecordWriter Sum(Int128 value) => Number((long)(value >> 64)).Number((long)value);

    public RecordWriter Big(System.Numerics.BigInteger value) => Bytes(value.ToByteArray());

    public RecordWriter Amount(decimal? value) => Text(value?.ToString());

    public RecordWriter Flag(bool value) => Number(value ? 1 : 0);

    public RecordWriter Optional(long? value) => value is { } given ? Flag(true).Number(given) : Flag(false);

    public RecordWriter Price(Price? price) => Optional(price?.Units);

    public RecordWriter Time(Instant? time) => Optional(time?.ToUnixTimeMilliseconds());

    public RecordWriter Date(LocalDate? date) =>
        Optional(date is { } day ? Period.DaysBetween(RecordReader.Epoch, day) : null);

    public RecordWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        Number(bytes.Length);
        Append(bytes);
        return this;
    }

    public RecordWriter Text(string? text) => text is null ? Number(-1) : Text(text.AsSpan());

    public RecordWriter Text(ReadOnlySpan<char> text)
    {
        // Nearly every text is a few ASCII letters, for which the encoder's set-up is most of its time.
        var start = Length;
        var room = Number(text.Length).Room(text.Length);
        var seen = 0;
        for (var i = 0; i < text.Length; i++)
        {
            room[i] = (byte)text[i];
            seen = seen | text[i];
        }
        if (seen <= 0x7F)
        {
            Length += text.Length;
            return this;
        }

        Length = start;
        var length = Encoding.UTF8.GetByteCount(text);
        Number(length);
        Encoding.UTF8.GetBytes(text, Room(length));
        Length += length;
        return this;
    }

    private RecordWriter Varint(ulong rest)
    {
        var room = Room(10);
        var count = 0;
        for (; rest > 0x7F; rest >>= 7)
            room[count++] = (byte)(rest | 0x80);
        room[count++] = (byte)rest;
        Length += count;
        return this;
    }

    private Span<byte> Room(int count)
    {
        if (_bytes.Length - Length < count)
            Array.Resize(ref _bytes, (int)Math.Min(Array.MaxLength, 2L * ((long)Length + count)));
        return _bytes.AsSpan(Length);
    }
}
