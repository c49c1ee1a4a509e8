using System.Buffers;
using System.IO.Pipelines;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Connections;

/// <summary>
/// One connection's inbound bytes, cut into frames. It holds at most one read and one unfinished message.
/// </summary>
internal sealed class SocketReader(PipeReader socket, int mostMessageBytes)
{
    private const int ReadBytes = 64 << 10;

    private byte[] _bytes = new byte[1024];
    private int _start;
    private int _end;

    /// <summary>Waits for more bytes. False when the peer has closed, or the wait was interrupted.</summary>
    public async ValueTask<bool> FillAsync(CancellationToken cancel = default)
    {
        var read = await socket.ReadAsync(cancel);
        var fresh = read.Buffer.Slice(0, Math.Min(read.Buffer.Length, ReadBytes));
        var (kept, added) = (_end - _start, (int)fresh.Length);
        var bytes = _bytes.Length < kept + added ? new byte[2 * (kept + added)] : _bytes;
        _bytes.AsSpan(_start, kept).CopyTo(bytes);
        fresh.CopyTo(bytes.AsSpan(kept));
        (_bytes, _start, _end) = (bytes, 0, kept + added);
        socket.AdvanceTo(fresh.End);
        return added > 0 && !read.IsCanceled;
    }

    public void Interrupt() => socket.CancelPendingRead();

    /// <summary>The frame is valid until the next fill.</summary>
    public Framing Next(out ReadOnlySpan<byte> frame)
    {
        var framing = FixFramer.Next(_bytes.AsSpan(_start.._end), mostMessageBytes, out var length);
        frame = _bytes.AsSpan(_start, length);
        _start += length;
        return framing;
    }
}
