using System.Net.Sockets;
using Venue.Client;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Wire;

/// <summary>Cuts what a socket receives into messages, and into the garbled bytes between them.</summary>
internal sealed class FrameReader(Socket socket)
{
    private const int MostBytes = 256 << 10;

    private readonly byte[] _bytes = new byte[MostBytes];
    private int _start;
    private int _end;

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
            try
            {
                var read = await socket.ReceiveAsync(_bytes.AsMemory(_end));
                if (read == 0)
                    return null;
                _end += read;
            }
            catch (Exception error) when (error is SocketException or ObjectDisposedException)
            {
                return null;
            }
        }
    }
}
