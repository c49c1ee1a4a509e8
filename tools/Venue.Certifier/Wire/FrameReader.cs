using System.Net.Sockets;
using Venue.Client;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Wire;

/// <summary>Cuts what a socket receives into messages, and into the garbled bytes between them.</summary>
internal sealed class FrameReader(Func<Memory<byte>, ValueTask<int>> receive)
{
    private const int MostBytes = 256 << 10;

    private byte[] _bytes = new byte[8 << 10];
    private int _start;
    private int _end;

    public FrameReader(Socket socket)
        : this(bytes => socket.ReceiveAsync(bytes))
    {
    }

    /// <summary>Null once the connection has closed.</summary>
    public async Task<FixMessage?> NextAsync()
    {
        while (true)
        {
            var framing = FixFramer.Next(_bytes.AsSpan(_start.._end), MostBytes, out var length);
            if (framing != Framing.Incomplete)
            {
                length = framing == Framing.TooLong ? _end - _start : length;
                _start += length;
                return new FixMessage(_bytes.AsSpan(_start - length, length));
            }

            _bytes.AsSpan(_start.._end).CopyTo(_bytes);
            (_start, _end) = (0, _end - _start);
            if (_end == _bytes.Length)
                Array.Resize(ref _bytes, Math.Min(2 * _end, MostBytes));
            try
            {
                var read = await receive(_bytes.AsMemory(_end));
                if (read == 0)
                    return null;
                _end += read;
            }
            catch (Exception error) when (error is SocketException or IOException or ObjectDisposedException)
            {
                return null;
            }
        }
    }
}
