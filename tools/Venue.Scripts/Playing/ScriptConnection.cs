using System.Net.Security;
using System.Net.Sockets;
using Venue.Client;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Playing;

/// <summary>A connection with no session layer: it sends nothing by itself, and hides nothing that it receives.</summary>
internal sealed class ScriptConnection(Stream stream) : IAsyncDisposable
{
    private const int MostMessageBytes = 16 << 20;
    private const int MostShown = 200;

    private static readonly TimeSpan ClosingPatience = TimeSpan.FromSeconds(2);

    private byte[] _buffer = new byte[1 << 16];
    private int _end;

    public async Task SendAsync(byte[] bytes, CancellationToken cancel)
    {
        try
        {
            await stream.WriteAsync(bytes, cancel);
        }
        catch (IOException)
        {
            // The acceptor may rightly have hung up already; the script's next expectation decides.
        }
    }

    /// <summary>The next message, or null once the acceptor has closed the connection.</summary>
    /// <exception cref="InvalidDataException">The bytes are no message; the exception says what they are.</exception>
    public async Task<FixMessage?> ReceiveAsync(CancellationToken cancel)
    {
        while (true)
        {
            var framing = FixFramer.Next(_buffer.AsSpan(0, _end), MostMessageBytes, out var length);
            if (framing == Framing.Message)
                return Take(length);
            if (framing != Framing.Incomplete)
                throw new InvalidDataException($"bytes that are not a FIX message, or have a wrong BodyLength(9): {Unread()}");
            if (!await FillAsync(cancel))
                return _end == 0 ? null : throw new InvalidDataException($"part of a message and a disconnect: {Unread()}");
        }
    }

    /// <summary>What has arrived of a message that is not yet whole.</summary>
    public string Unread() => FixText.Masked(_buffer.AsSpan(0, Math.Min(_end, MostShown)));

    /// <summary>Waits for the acceptor to close its end too, so that the same CompID can log on again.</summary>
    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(ClosingPatience);
        try
        {
            (stream as NetworkStream)?.Socket.Shutdown(SocketShutdown.Send);
            if (stream is SslStream secure)
                await secure.ShutdownAsync().WaitAsync(patience.Token);
            while (await stream.ReadAsync(_buffer, patience.Token) > 0)
                continue;
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException or InvalidOperationException)
        {
            // Closed is what was wanted.
        }

        await stream.DisposeAsync();
    }

    private FixMessage Take(int length)
    {
        var message = new FixMessage(_buffer.AsSpan(0, length));
        _buffer.AsSpan(length.._end).CopyTo(_buffer);
        _end -= length;
        return FixFramer.HasRightCheckSum(message.Bytes)
            ? message
            : throw new InvalidDataException($"a message with a wrong CheckSum(10): {message}");
    }

    private async Task<bool> FillAsync(CancellationToken cancel)
    {
        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _end);

        try
        {
            var read = await stream.ReadAsync(_buffer.AsMemory(_end), cancel);
            _end += read;
            return read > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
