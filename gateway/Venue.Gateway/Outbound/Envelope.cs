using System.Buffers;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Outbound;

/// <summary>Puts the header and trailer on messages to one client. Not thread-safe.</summary>
internal sealed class Envelope(string beginString, byte[] address)
{
    private readonly FixWriter _header = new();

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    /// <summary>Another for the same client, for use on another thread.</summary>
    public Envelope Copy() => new(beginString, address);

    /// <summary>The body may begin with further header fields. A first sending time marks a resent message.</summary>
    public void Wrap(
        IBufferWriter<byte> output, string type, long seqNum, long now, ReadOnlySpan<byte> body, long? firstSent = null)
    {
        _header.Clear().Add(Tags.MsgType, type).Add(Tags.MsgSeqNum, seqNum).AddFields(address)
            .AddTime(Tags.SendingTime, now);
        if (firstSent is { } original)
            _header.Add(Tags.PossDupFlag, true).AddTime(Tags.OrigSendingTime, Math.Min(original, now));
        FixWriter.Frame(output, beginString, _header.Written, body);
    }
}
