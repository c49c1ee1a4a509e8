using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Venue.FixSpec.Sessions;
using Venue.Gateway.Connections;

namespace Venue.Certifier.Proxy;

/// <summary>Listens for clients, and connects each to the one acceptor that it was given.</summary>
internal sealed class FixProxy : IAsyncDisposable
{
    private const int MostConnections = 2000;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly TcpListener _listener;
    private readonly ClientSettings _acceptor;
    private readonly SslServerAuthenticationOptions? _tls;
    private readonly Recorder _recorder;
    private readonly Action<string> _tell;
    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentDictionary<Task, bool> _serving = new();
    private readonly Task _accepting;
    private readonly Task _recording;

    public FixProxy(
        IPEndPoint address, ClientSettings acceptor, SslServerAuthenticationOptions? tls, Recorder recorder,
        Action<string> tell)
    {
        _acceptor = acceptor;
        _tls = tls;
        _recorder = recorder;
        _tell = tell;
        _listener = new TcpListener(address);
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw Acceptor.CannotListen(
                address, "--fix-port", error, isInUse: error.SocketErrorCode == SocketError.AddressAlreadyInUse);
        }

        _recording = Task.Factory.StartNew(
            recorder.Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        _accepting = AcceptAsync();
    }

    public IPEndPoint Address => (IPEndPoint)_listener.LocalEndpoint;

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _accepting;
        _listener.Dispose();
        await Task.WhenAll(_serving.Keys);
        _recorder.Complete();
        await _recording;
        _stopping.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                var socket = await _listener.AcceptSocketAsync(_stopping.Token);
                var serving = ServeAsync(socket);
                _serving[serving] = true;
                _ = serving.ContinueWith(done => _serving.TryRemove(done, out _), TaskScheduler.Default);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                // One client's failure must not stop the others.
            }
        }
    }

    private async Task ServeAsync(Socket socket)
    {
        socket.NoDelay = true;
        var who = socket.RemoteEndPoint;
        await using var plain = new NetworkStream(socket, ownsSocket: true);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_stopping.Token);
        deadline.CancelAfter(Patience);
        try
        {
            if (_serving.Count >= MostConnections)
                throw new ClientException($"The proxy has {MostConnections} connections already.");

            await using var secured = _tls is null ? null : new SslStream(plain);
            if (secured is not null)
                await secured.AuthenticateAsServerAsync(_tls!, deadline.Token);
            using var acceptor = await FixConnection.OpenAsync(_acceptor, deadline.Token);
            using var connection = new ProxiedConnection(secured ?? (Stream)plain, acceptor.Stream, _recorder);
            await using var ending = _stopping.Token.Register(connection.Dispose);
            _tell($"{who} connected.");
            await connection.RunAsync();
            _recorder.OnClosed(connection);
            _tell($"{who} disconnected.");
        }
        catch (Exception error)
            when (error is ClientException or AuthenticationException or OperationCanceledException
                || FixConnection.IsHangUp(error))
        {
            _tell(
                $"{who} was not connected: "
                    + $"{(error is OperationCanceledException ? "the time ran out." : error.Message)}");
        }
    }
}
