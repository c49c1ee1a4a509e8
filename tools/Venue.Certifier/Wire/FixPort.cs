using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Venue.Engine.Values;
using Venue.FixSpec.Sessions;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Wire;

/// <summary>
/// The port that clients connect to. It ends TLS, and hands on each connection with its first message.
/// </summary>
internal sealed class FixPort : IAsyncDisposable
{
    private const int MostMessageBytes = 256 << 10;

    private static readonly TimeSpan Respite = TimeSpan.FromMilliseconds(100);

    private readonly List<Task> _calls = [];
    private readonly CancellationTokenSource _closing = new();
    private readonly TcpListener _listener;
    private readonly Limits _limits;
    private readonly SslServerAuthenticationOptions? _tls;
    private Task _accepting = Task.CompletedTask;

    public FixPort(IPEndPoint address, GatewaySettings settings)
    {
        _limits = settings.Limits;
        _tls = settings.Tls?.ForStreams();
        _listener = new TcpListener(address);
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new RefusedException(
                $"Cannot listen on {address} ({error.Message}); choose another --port or --bind.");
        }

        Address = (IPEndPoint)_listener.LocalEndpoint;
    }

    public IPEndPoint Address { get; }

    /// <summary>A connection lasts until <paramref name="serve"/> has finished with it.</summary>
    public void Open(Func<IncomingConnection, CancellationToken, Task> serve, Action<string> notice) =>
        _accepting = Task.Run(() => AcceptAsync(serve, notice));

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _accepting;
        _listener.Dispose();
        await Task.WhenAll(_calls);
        _closing.Dispose();
    }

    private async Task AcceptAsync(Func<IncomingConnection, CancellationToken, Task> serve, Action<string> notice)
    {
        while (!_closing.IsCancellationRequested)
        {
            try
            {
                var socket = await _listener.AcceptSocketAsync(_closing.Token);
                _calls.RemoveAll(call => call.IsCompleted);
                if (_calls.Count < _limits.Connections)
                    _calls.Add(Task.Run(() => AnswerAsync(socket, serve, notice)));
                else
                    socket.Dispose();
            }
            catch (SocketException)
            {
                // A connection was reset as it came, or there are no file handles for now.
                await Task.Delay(Respite);
            }
            catch (OperationCanceledException)
            {
                return;
            }
        }
    }

    private async Task AnswerAsync(
        Socket socket, Func<IncomingConnection, CancellationToken, Task> serve, Action<string> notice)
    {
        using var owned = socket;
        await using var closing = _closing.Token.Register(socket.Dispose);
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(_limits.LogonSeconds));
        await using var late = patience.Token.Register(socket.Dispose);
        try
        {
            socket.NoDelay = true;
            await using Stream stream = _tls is null
                ? new NetworkStream(socket)
                : new SslStream(new NetworkStream(socket));
            if (stream is SslStream secure)
                await secure.AuthenticateAsServerAsync(_tls!);

            using var connection = new FixConnection(stream, MostMessageBytes);
            if (await connection.ReadAsync() is { } first && late.Unregister())
                await serve(new IncomingConnection(socket, connection, first), _closing.Token);
        }
        catch (AuthenticationException)
        {
            notice(
                "A TLS handshake failed; check that the client uses TLS, and presents a certificate if client_ca is "
                    + "set.");
        }
        catch (Exception error)
            when (error is IOException or SocketException or ObjectDisposedException or OperationCanceledException)
        {
            // The client has left, or the port is closing.
        }
    }
}
