using Venue.FixSpec.Wire;

namespace Venue.Gateway.Connections;

/// <summary>One connection's inbound bytes, cut into frames. It holds at most one read and one unfinished message.</summary>
internal sealed class FrameBuffer(int mostMessageBytes)
{
    private const int LongestRead = 64 << 10;

    private byte[] _bytes = [];
    private int _readBytes = 4 << 10;
    private int _start;
    private int _end;

    /// <summary>Where the next read goes. It grows as reads fill it, since most connections send little.</summary>
    public Span<byte> Room(int atLeast = 0)
    {
        var (kept, wanted) = (_end - _start, Math.Max(atLeast, _readBytes));
        var bytes = _bytes.Length < kept + wanted ? new byte[2 * (kept + wanted)] : _bytes;
        _bytes.AsSpan(_start, kept).CopyTo(bytes);
        (_bytes, _start, _end) = (bytes, 0, kept);
        return bytes.AsSpan(kept, wanted);
    }

    public int Advance(int read)
    {
        if (read >= _readBytes)
            _readBytes = Math.Min(LongestRead, 4 * _readBytes);
        _end += read;
        return read;
    }

    /// <summary>The frame is valid until more room is asked for.</summary>
    public Framing Next(out ReadOnlySpan<byte> frame)
    {
        var framing = FixFramer.Next(_bytes.AsSpan(_start.._end), mostMessageBytes, out var length);
        frame = _bytes.AsSpan(_start, length);
        _start += length;
        return framing;
    }
}
