using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

/// <summary>
/// A connection with no session layer: it sends nothing by itself, and hides nothing that it receives. One task may
/// write while another reads.
/// </summary>
internal sealed class FixConnection(Stream stream, int mostMessageBytes = FixConnection.MostMessageBytes) : IDisposable
{
    public const int MostMessageBytes = 64 << 20;

    private static readonly TimeSpan ClosingPatience = TimeSpan.FromSeconds(2);

    /// <summary>A read outlives a wait that is given up, so that no byte is lost.</summary>
    private Task<int>? _reading;

    public Stream Stream => stream;

    public FrameBuffer Frames { get; } = new(mostMessageBytes);

    public bool IsClosed { get; private set; }

    /// <exception cref="ClientException">There is no listener, or the TLS handshake failed.</exception>
    public static async Task<FixConnection> OpenAsync(ClientSettings settings, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            var plain = await ConnectAsync(socket, settings, cancel);
            if (settings.Tls is null)
                return new FixConnection(plain);

            var secure = new SslStream(plain);
            await secure.AuthenticateAsClientAsync(settings.Tls, cancel);
            return new FixConnection(secure);
        }
        catch (Exception error)
            when (error is SocketException or IOException or AuthenticationException or ArgumentException)
        {
            socket.Dispose();
            throw new ClientException(
                $"Cannot connect to {settings.Host}:{settings.Port} ({error.Message}); "
                + "start the venue, or check --host, --port and --tls.");
        }
        catch (OperationCanceledException)
        {
            socket.Dispose();
            throw;
        }
    }

    public static bool IsHangUp(Exception error) => error is IOException or SocketException or ObjectDisposedException;

    /// <summary>False if the peer has gone. What it said before is still to be read.</summary>
    public bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        try
        {
            stream.Write(bytes);
            return true;
        }
        catch (Exception error) when (IsHangUp(error))
        {
            return false;
        }
    }

    /// <inheritdoc cref="TryWrite"/>
    public async Task<bool> TryWriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancel = default)
    {
        try
        {
            await stream.WriteAsync(bytes, cancel);
            return true;
        }
        catch (Exception error) when (IsHangUp(error))
        {
            return false;
        }
    }

    /// <summary>The next message, or the garbled bytes before it. Null once the connection has closed.</summary>
    public async Task<FixMessage?> ReadAsync(CancellationToken cancel = default)
    {
        while (true)
        {
            if (Frames.Next(out var frame) != Framing.Incomplete)
                return new FixMessage(frame);
            if (IsClosed)
                return null;

            _reading ??= ReceiveAsync(Frames.Room());
            var read = await _reading.WaitAsync(cancel);
            _reading = null;
            Take(read);
        }
    }

    /// <summary>
    /// For a thread that takes its messages from <see cref="Frames"/>. False once the connection has closed.
    /// </summary>
    public bool Fill()
    {
        try
        {
            Take(stream.Read(Frames.Room().Span));
        }
        catch (Exception error) when (IsHangUp(error))
        {
            IsClosed = true;
        }

        return !IsClosed;
    }

    /// <summary>Waits for the peer to close its end too, so that the same CompID can log on again.</summary>
    public async Task CloseAsync()
    {
        using var patience = new CancellationTokenSource(ClosingPatience);
        try
        {
            (stream as NetworkStream)?.Socket.Shutdown(SocketShutdown.Send);
            if (stream is SslStream secure)
                await secure.ShutdownAsync().WaitAsync(patience.Token);
            while (await ReadAsync(patience.Token) is not null)
                patience.Token.ThrowIfCancellationRequested();
        }
        catch (Exception error)
            when (IsHangUp(error) || error is OperationCanceledException or InvalidOperationException)
        {
            // Closed is what was wanted.
        }

        Dispose();
    }

    public void Dispose()
    {
        IsClosed = true;
        stream.Dispose();
    }

    private static async Task<NetworkStream> ConnectAsync(
        Socket socket, ClientSettings settings, CancellationToken cancel)
    {
        if (settings.IsBlocking)
            return await BlockingStream.ConnectAsync(socket, settings.Host, settings.Port, cancel);

        await socket.ConnectAsync(settings.Host, settings.Port, cancel);
        return new NetworkStream(socket, ownsSocket: true);
    }

    private void Take(int read)
    {
        Frames.Advance(read);
        IsClosed |= read == 0;
    }

    private async Task<int> ReceiveAsync(Memory<byte> room)
    {
        try
        {
            return await stream.ReadAsync(room);
        }
        catch (Exception error) when (IsHangUp(error))
        {
            return 0;
        }
    }
}
