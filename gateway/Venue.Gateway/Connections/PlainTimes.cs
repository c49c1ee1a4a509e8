using System.Globalization;
using Venue.Gateway.Messages;

namespace Venue.Gateway.Connections;

/// <summary>
/// Checks timestamps in the usual form. It remembers the last second that it read, as the next is mostly the same.
/// </summary>
internal sealed class PlainTimes
{
    private const string ToSecond = "yyyyMMdd-HH:mm:ss";
    private const int MostDecimals = 9;

    /// <summary>A SendingTime near the limit is left for QuickFIX/n to judge.</summary>
    private const int SafeSeconds = RejectAdvice.ClockSeconds / 2;

    private readonly byte[] _lastText = new byte[ToSecond.Length];
    private DateTime? _last;

    /// <summary>The number that the bytes spell, or -1.</summary>
    public static long Digits(ReadOnlySpan<byte> text) =>
        text is [_, ..] && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9')
        && System.Buffers.Text.Utf8Parser.TryParse(text, out long number, out _)
            ? number
            : -1;

    public bool IsTime(ReadOnlySpan<byte> text) => Second(text) is not null;

    public bool IsNow(ReadOnlySpan<byte> text) =>
        Second(text) is { } time && Math.Abs((DateTime.UtcNow - time).Ticks) < SafeSeconds * TimeSpan.TicksPerSecond;

    private DateTime? Second(ReadOnlySpan<byte> text)
    {
        if (text.Length < ToSecond.Length)
            return null;
        if (text[ToSecond.Length..] is not [] and var rest
            && (rest is not [(byte)'.', .. { Length: <= MostDecimals }] || Digits(rest[1..]) < 0))
            return null;

        if (!text.StartsWith(_lastText))
        {
            text[..ToSecond.Length].CopyTo(_lastText);
            Span<char> letters = stackalloc char[ToSecond.Length];
            System.Text.Encoding.Latin1.GetChars(_lastText, letters);
            _last = DateTime.TryParseExact(
                letters, ToSecond, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
                ? time
                : null;
        }

        return _last;
    }
}
