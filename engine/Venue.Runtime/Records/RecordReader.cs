using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Runtime.Records;

/// <summary>Reads what <see cref="RecordWriter"/> wrote.</summary>
internal ref struct RecordReader(ReadOnlySpan<byte> bytes)
{
    public static readonly LocalDate Epoch = new(1970, 1, 1);

    private ReadOnlySpan<byte> _rest = bytes;

    public readonly int Remaining => _rest.Length;

    public readonly ReadOnlySpan<byte> Rest => _rest;

    public bool TryNext(out RecordKind kind, out RecordReader fields)
    {
        if (_rest.IsEmpty)
        {
            kind = default;
            fields = default;
            return false;
        }

        kind = (RecordKind)Take(1)[0];
        fields = new RecordReader(Take(BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)))));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number()
    {
        if (_rest is not [<= 0x7F and var only, .. var rest])
            return Varint();

        _rest = rest;
        return (only >> 1) ^ -(only & 1);
    }

    /// <summary>Reads the next number if it is this one, which must be from 0 to 63.</summary>
    public bool TryTake(int number)
    {
        if (_rest.IsEmpty || _rest[0] != number << 1)
            return false;

        _rest = _rest[1..];
        return true;
    }

    public int Count() => checked((int)Number());

    public OrderSlot Slot() => new(Count());

    /// <summary>Reads an optional text, and leaves it in UTF-8.</summary>
    public bool TryText(out ReadOnlySpan<byte> text)
    {
        var length = Count();
        text = Take(Math.Max(0, length));
        return length >= 0;
    }

    public Int128 Sum() => new((ulong)Number(), (ulong)Number());

    public System.Numerics.BigInteger Big() => new(Bytes());

    public decimal? Amount() => OptionalText() is { } text ? decimal.Parse(text) : null;

    public bool Flag() => Number() != 0;

    public long? Optional() => Flag() ? Number() : null;

    public Price? Price() => Optional() is { } units ? new Price(units) : null;

    public Instant? Time() => Optional() is { } millis ? Instant.FromUnixTimeMilliseconds(millis) : null;

    public LocalDate? Date() => Optional() is { } days ? Epoch.PlusDays(checked((int)days)) : null;

    public ReadOnlySpan<byte> Bytes() => Take(Count());

    public ClientFields Fields() => new(Bytes() is { IsEmpty: false } bytes ? bytes.ToArray() : null);

    public string Text() => OptionalText() ?? throw new InvalidDataException("A text is missing from a record.");

    public string? OptionalText() => Count() is >= 0 and var length ? Decoded(Take(length)) : null;

    /// <summary>
    /// Nearly every text is ASCII, which is copied in a third of the time that UTF-8 takes to decode.
    /// </summary>
    private static string Decoded(ReadOnlySpan<byte> text) =>
        Ascii.IsValid(text) ? Encoding.Latin1.GetString(text) : Encoding.UTF8.GetString(text);

    private long Varint()
    {
        var bytes = _rest;
        ulong value = 0;
        for (var i = 0; i < bytes.Length && 7 * i < 64; i++)
        {
            value |= (ulong)(bytes[i] & 0x7F) << (7 * i);
            if (bytes[i] > 0x7F)
                continue;

            _rest = bytes[(i + 1)..];
            return (long)(value >> 1) ^ -(long)(value & 1);
        }

        throw new InvalidDataException("A number in a record is too long, or is cut short.");
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if ((uint)count > (uint)_rest.Length)
            throw new InvalidDataException("A record ends too early.");

        var taken = _rest[..count];
        _rest = _rest[count..];
        return taken;
    }
}
