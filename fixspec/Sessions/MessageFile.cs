using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

/// <summary>
/// A log of a tool's messages that <c>venue decode</c> reads, with secrets masked. Any thread may write to it.
/// </summary>
internal sealed class MessageFile(string path) : IDisposable
{
    private readonly TextWriter _file = TextWriter.Synchronized(File.CreateText(path));

    public void Write(string session, bool isInbound, ReadOnlySpan<byte> messages)
    {
        for (; FixFramer.Next(messages, int.MaxValue, out var length) == Framing.Message; messages = messages[length..])
            _file.WriteLine(
                $"{DateTime.UtcNow:O} {FixText.Printable(session)} {(isInbound ? "in " : "out")} "
                    + $"{FixText.Masked(messages[..length])}");
    }

    public void Dispose() => _file.Dispose();
}
