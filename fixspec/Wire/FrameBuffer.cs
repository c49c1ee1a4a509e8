namespace Venue.FixSpec.Wire;

/// <summary>
/// One connection's inbound bytes, cut into frames. It holds at most one read and one unfinished message.
/// </summary>
internal sealed class FrameBuffer(int mostMessageBytes)
{
    private const int LongestRead = 64 << 10;

    private byte[] _bytes = [];
    private int _readBytes = 1 << 10;
    private int _start;
    private int _end;

    /// <summary>What has been read and not yet taken.</summary>
    public ReadOnlySpan<byte> Unread => _bytes.AsSpan(_start.._end);

    /// <summary>Where the next read goes. It grows as reads fill it, since most connections send little.</summary>
    public Memory<byte> Room(int atMost = LongestRead) => Reserve(Math.Min(atMost, _readBytes));

    public void Add(ReadOnlySpan<byte> read)
    {
        read.CopyTo(Reserve(read.Length).Span);
        Advance(read.Length);
    }

    public void Advance(int read)
    {
        if (read >= _readBytes)
            _readBytes = Math.Min(LongestRead, 4 * _readBytes);
        _end += read;
    }

    /// <summary>The frame is valid until more room is asked for.</summary>
    public Framing Next(out ReadOnlySpan<byte> frame)
    {
        var framing = FixFramer.Next(_bytes.AsSpan(_start.._end), mostMessageBytes, out var length);
        if (framing == Framing.TooLong)
            length = _end - _start;
        frame = _bytes.AsSpan(_start, length);
        _start += length;
        return framing;
    }

    private Memory<byte> Reserve(int wanted)
    {
        var kept = _bytes.AsSpan(_start.._end);
        if (_bytes.Length < kept.Length + wanted)
            _bytes = new byte[(2 * kept.Length) + wanted];
        kept.CopyTo(_bytes);
        _start = 0;
        _end = kept.Length;
        return _bytes.AsMemory(_end, wanted);
    }
}
