using System.Buffers.Text;
using System.Numerics;

namespace Venue.FixSpec.Wire;

internal enum Framing
{
    /// <summary>More bytes are needed.</summary>
    Incomplete,
    Message,

    /// <summary>These bytes are no message, and reading goes on after them.</summary>
    Garbled,
    TooLong,
}

/// <summary>Finds where messages end in a stream of bytes, without trusting any length that it is told.</summary>
internal static class FixFramer
{
    public const int TrailerLength = 7;

    /// <summary>BeginString and BodyLength fit in this many bytes, or the message is garbled.</summary>
    private const int LongestPreamble = 40;

    private static ReadOnlySpan<byte> Start => "8=FIX"u8;

    /// <summary>Says what the bytes begin with, and for a message or garbled bytes, how long that is.</summary>
    public static Framing Next(ReadOnlySpan<byte> bytes, int mostBytes, out int length)
    {
        length = 0;
        if (!bytes.StartsWith(Start))
            return Start.StartsWith(bytes) ? Framing.Incomplete : Skip(bytes, out length);

        var preamble = bytes[..Math.Min(bytes.Length, LongestPreamble)];
        var first = preamble.IndexOf(FixWriter.Soh) + 1;
        var second = preamble[first..].IndexOf(FixWriter.Soh);
        if (second < 0)
            return bytes.Length < LongestPreamble ? Framing.Incomplete : Skip(bytes, out length);

        var field = preamble.Slice(first, second);
        if (field is not [(byte)'9', (byte)'=', _, ..] || field[2..].ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return Skip(bytes, out length);

        var bodyStart = first + second + 1;
        if (!Utf8Parser.TryParse(field[2..], out int bodyLength, out _)
            || bodyLength > mostBytes - bodyStart - TrailerLength)
            return Framing.TooLong;

        var end = bodyStart + bodyLength + TrailerLength;
        if (bytes.Length < end)
            return Framing.Incomplete;
        if (!bytes[(bodyStart + bodyLength - 1)..].StartsWith("\u000110="u8) || bytes[end - 1] != FixWriter.Soh)
            return Skip(bytes, out length);

        length = end;
        return Framing.Message;
    }

    public static int CheckSum(ReadOnlySpan<byte> bytes)
    {
        // Bytes wrap at 256 just as the checksum does, so whole vectors can be added as they are.
        var sums = Vector<byte>.Zero;
        for (; bytes.Length >= Vector<byte>.Count; bytes = bytes[Vector<byte>.Count..])
            sums += new Vector<byte>(bytes);

        var sum = Vector.Sum(sums);
        foreach (var rest in bytes)
            sum += rest;
        return sum;
    }

    public static bool HasRightCheckSum(ReadOnlySpan<byte> message) =>
        Utf8Parser.TryParse(message[^4..^1], out int stated, out var digits)
        && digits == 3
        && stated == CheckSum(message[..^TrailerLength]);

    private static Framing Skip(ReadOnlySpan<byte> bytes, out int length)
    {
        // With no later start in sight, the last few bytes may yet turn out to be one.
        var next = bytes[1..].IndexOf(Start);
        length = next >= 0 ? next + 1 : Math.Max(1, bytes.Length - Start.Length + 1);
        return Framing.Garbled;
    }
}
