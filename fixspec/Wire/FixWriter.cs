using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Venue.FixSpec.Wire;

/// <summary>Writes fields straight to bytes, in a buffer that is reused from message to message.</summary>
internal sealed class FixWriter
{
    public const byte Soh = 1;

    private const int LongestTag = 12;
    private const int LongestNumber = 32;
    private const int TimestampLength = 21;
    private const string EveryDecimal = "0.############################";

    private readonly byte[] _timestamp = new byte[TimestampLength];
    private long _timestampMillis = -1;
    private byte[] _bytes = new byte[512];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    /// <summary>Wraps a header and a body in BeginString, BodyLength and CheckSum.</summary>
    public static void Frame(
        IBufferWriter<byte> output, string beginString, ReadOnlySpan<byte> header, ReadOnlySpan<byte> body)
    {
        var frame = output.GetSpan(beginString.Length + header.Length + body.Length + LongestNumber);
        "8="u8.CopyTo(frame);
        var length = 2 + System.Text.Encoding.Latin1.GetBytes(beginString, frame[2..]);
        length += Copy("\u00019="u8, frame[length..]);
        Utf8Formatter.TryFormat(header.Length + body.Length, frame[length..], out var digits);
        length += digits;
        frame[length++] = Soh;
        length += Copy(header, frame[length..]);
        length += Copy(body, frame[length..]);

        // A leading 1 pads the checksum to three digits, and the tag's "=" then covers it.
        Utf8Formatter.TryFormat(1000 + FixFramer.CheckSum(frame[..length]), frame[(length + 2)..], out _);
        "10="u8.CopyTo(frame[length..]);
        frame[length + FixFramer.TrailerLength - 1] = Soh;
        output.Advance(length + FixFramer.TrailerLength);
    }

    public FixWriter Clear()
    {
        Length = 0;
        return this;
    }

    /// <summary>Leaves the field out if there is no text. No text can end its field early.</summary>
    public FixWriter Add(int tag, string? text) => Add(tag, text.AsSpan());

    public FixWriter Add(int tag, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return this;

        var value = Open(tag, text.Length);
        for (var i = 0; i < text.Length; i++)
            value[i] = text[i] switch { (char)Soh => (byte)' ', > '\u00FF' => (byte)'?', var letter => (byte)letter };
        return Close(text.Length);
    }

    public FixWriter AddUtf8(int tag, ReadOnlySpan<byte> text) =>
        text.IsEmpty || text.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            ? Add(tag, System.Text.Encoding.UTF8.GetString(text))
            : Add(tag, text);

    public FixWriter Add(int tag, char code)
    {
        Open(tag, 1)[0] = (byte)code;
        return Close(1);
    }

    public FixWriter Add(int tag, bool flag) => Add(tag, flag ? 'Y' : 'N');

    public FixWriter Add(int tag, long number)
    {
        if (number is >= 0 and <= 9)
            return Add(tag, (char)('0' + number));

        number.TryFormat(Open(tag, LongestNumber), out var length, default, CultureInfo.InvariantCulture);
        return Close(length);
    }

    public FixWriter Add(int tag, decimal number)
    {
        number.TryFormat(Open(tag, 2 * LongestNumber), out var length, EveryDecimal, CultureInfo.InvariantCulture);
        return Close(length);
    }

    public FixWriter AddTime(int tag, long unixMillis) => Add(tag, Timestamp(unixMillis));

    /// <summary>One instant as a UTC date and a UTC time of day.</summary>
    public FixWriter AddDateAndTime(int dateTag, int timeTag, long unixMillis) =>
        Add(dateTag, Timestamp(unixMillis)[..8]).Add(timeTag, Timestamp(unixMillis)[9..]);

    public FixWriter Add(int tag, ReadOnlySpan<byte> value) => Close(Copy(value, Open(tag, value.Length)));

    /// <summary>Appends fields that are already encoded.</summary>
    public FixWriter AddFields(ReadOnlySpan<byte> fields)
    {
        Length += Copy(fields, Room(fields.Length));
        return this;
    }

    /// <summary>Starts a field and gives room for its value, to be finished by <see cref="Close"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Open(int tag, int mostBytes)
    {
        var room = Room(LongestTag + mostBytes + 1);
        var length = TagText.Write(tag, room);
        Length += length;
        return room[length..];
    }

    public FixWriter Close(int valueLength)
    {
        _bytes[Length + valueLength] = Soh;
        Length += valueLength + 1;
        return this;
    }

    private static int Copy(ReadOnlySpan<byte> from, Span<byte> to)
    {
        from.CopyTo(to);
        return from.Length;
    }

    private ReadOnlySpan<byte> Timestamp(long unixMillis)
    {
        if (unixMillis != _timestampMillis)
        {
            DateTimeOffset.FromUnixTimeMilliseconds(_timestampMillis = unixMillis)
                .TryFormat(_timestamp, out _, "yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);
        }

        return _timestamp;
    }

    private Span<byte> Room(int count)
    {
        if (_bytes.Length - Length < count)
            Grow(count);
        return _bytes.AsSpan(Length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count) => Array.Resize(ref _bytes, 2 * (Length + count));
}
