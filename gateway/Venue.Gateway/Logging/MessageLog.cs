using Serilog;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Logging;

internal delegate void MessageSink(string session, bool isInbound, ReadOnlySpan<byte> message);

/// <summary>Hands every FIX message, one at a time, to those who record it.</summary>
internal sealed class MessageLog(MessageSink sink)
{
    /// <summary>Writes each message on a line of its own, with secrets masked.</summary>
    public static MessageSink InFull(ILogger file) => (session, isInbound, message) =>
        file.Information("{Session} {Direction} {Fix}", session, isInbound ? "in " : "out", FixText.Masked(message));

    public void Inbound(string session, ReadOnlySpan<byte> message) => sink(session, isInbound: true, message);

    public void Outbound(string session, ReadOnlySpan<byte> messages)
    {
        for (; FixFramer.Next(messages, int.MaxValue, out var length) == Framing.Message; messages = messages[length..])
            sink(session, isInbound: false, messages[..length]);
    }
}
