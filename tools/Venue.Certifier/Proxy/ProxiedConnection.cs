using System.Buffers;
using System.Diagnostics;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Gateway.Faults;

namespace Venue.Certifier.Proxy;

/// <summary>
/// Passes bytes between a client and its acceptor as they come. Only a fault makes it wait for whole messages.
/// </summary>
internal sealed class ProxiedConnection(Stream client, Stream acceptor, Recorder recorder) : IDisposable
{
    private const int ReadBytes = 16 << 10;
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(2);

    private readonly FrameBuffer _frames = new(FixConnection.MostMessageBytes);
    private volatile PendingFault? _fault;
    private long _delayedUntil;

    /// <summary>The bytes of the unfinished message that have gone to the client already.</summary>
    private int _passed;

    public Tap FromClient { get; } = new(isFromClient: true);

    public Tap ToClient { get; } = new(isFromClient: false);

    /// <summary>
    /// A fault acts on what the client is sent. A proxy cannot renumber, so a gap is messages that are lost.
    /// </summary>
    public void Inject(Fault fault)
    {
        fault.Check();
        if (fault.Kind == FaultKind.Disconnect)
            Dispose();
        else if (fault.Kind == FaultKind.Delay)
            Volatile.Write(ref _delayedUntil, Stopwatch.GetTimestamp() + (long)(fault.Seconds * Stopwatch.Frequency));
        else
            _fault = new PendingFault(fault);
    }

    public async Task RunAsync()
    {
        var up = PumpAsync(client, acceptor, FromClient);
        var down = PumpAsync(acceptor, client, ToClient);

        // A client that has closed its sending half may still be reading.
        if (await Task.WhenAny(up, down) == up)
            await Task.WhenAny(down, Task.Delay(LastWords));
        Dispose();
        await Task.WhenAll(up, down);
    }

    public void Dispose()
    {
        client.Dispose();
        acceptor.Dispose();
    }

    private static void WriteAgain(IBufferWriter<byte> output, FixMessage message)
    {
        var fields = new FixWriter();
        for (var field = new FixFields(message.Bytes); field.MoveNext();)
        {
            if (field.Tag is not (Tags.BeginString or Tags.BodyLength or Tags.CheckSum or Tags.PossDupFlag
                or Tags.OrigSendingTime))
                fields.AddFields(field.Raw);
            if (field.Tag == Tags.SendingTime)
                fields.Add(Tags.PossDupFlag, true).Add(Tags.OrigSendingTime, field.Value);
        }

        FixWriter.Frame(output, message[Tags.BeginString] ?? "", [], fields.Written);
    }

    private async Task PumpAsync(Stream from, Stream to, Tap tap)
    {
        var buffer = new byte[ReadBytes];
        try
        {
            while (await from.ReadAsync(buffer) is > 0 and var count)
            {
                ReadOnlyMemory<byte> bytes = buffer.AsMemory(0, count);
                if (!tap.IsFromClient)
                {
                    if (Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), Volatile.Read(ref _delayedUntil))
                        is { Ticks: > 0 } wait)
                        await Task.Delay(wait);
                    bytes = WithFault(bytes);
                }

                // Recorded first, so that no answer can come before its request in the log.
                recorder.Add(this, tap, bytes.Span);
                await to.WriteAsync(bytes);
            }

            if (to is System.Net.Sockets.NetworkStream plain)
                plain.Socket.Shutdown(System.Net.Sockets.SocketShutdown.Send);
        }
        catch (Exception error) when (FixConnection.IsHangUp(error))
        {
            Dispose();
        }
    }

    private ReadOnlyMemory<byte> WithFault(ReadOnlyMemory<byte> read)
    {
        var fault = _fault;
        var output = fault is null && _passed == _frames.Unread.Length ? null : new ArrayBufferWriter<byte>();
        _frames.Add(read.Span);
        while (_frames.Next(out var frame) is not Framing.Incomplete and var framing)
        {
            var begun = Math.Min(_passed, frame.Length);
            _passed -= begun;
            var isWhole = begun == 0 && framing == Framing.Message;
            var kind = isWhole ? fault?.Next() : null;
            if (isWhole && kind is null && fault is not null && _fault == fault)
                _fault = fault = null;
            if (output is not null)
                Write(output, frame[begun..], kind);
        }

        if (fault is null)
        {
            output?.Write(_frames.Unread[_passed..]);
            _passed = _frames.Unread.Length;
        }

        return output?.WrittenMemory ?? read;
    }

    private static void Write(ArrayBufferWriter<byte> output, ReadOnlySpan<byte> frame, FaultKind? fault)
    {
        if (fault is FaultKind.Drop or FaultKind.Gap or FaultKind.Silence)
            return;

        // The second byte from the end is the last digit of the CheckSum.
        output.Write(fault == FaultKind.Garble ? [.. frame[..^2], (byte)(frame[^2] ^ 1), frame[^1]] : frame);
        if (fault == FaultKind.Duplicate)
            WriteAgain(output, new FixMessage(frame));
    }
}
