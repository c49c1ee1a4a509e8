using Serilog;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Logging;

/// <summary>Writes every FIX message on a line of its own, with secrets masked.</summary>
internal sealed class MessageLog(ILogger file)
{
    public void Inbound(string session, ReadOnlySpan<byte> message) => Write(session, "in ", message);

    public void Outbound(string session, ReadOnlySpan<byte> messages)
    {
        for (; FixFramer.Next(messages, int.MaxValue, out var length) == Framing.Message; messages = messages[length..])
            Write(session, "out", messages[..length]);
    }

    private void Write(string session, string direction, ReadOnlySpan<byte> message) =>
        file.Information("{Session} {Direction} {Fix}", session, direction, FixText.Masked(message));
}
