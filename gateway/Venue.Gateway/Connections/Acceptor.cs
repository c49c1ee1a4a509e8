using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Venue.Engine.Values;

namespace Venue.Gateway.Connections;

/// <summary>
/// The FIX port. Each connection has a thread that waits on its socket, so that an order wakes one thread and no more.
/// </summary>
internal sealed class Acceptor : IAsyncDisposable
{
    private const int Backlog = 512;

    private static readonly TimeSpan LogoutTime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly ConnectionServices _services;
    private readonly Socket _listener;
    private readonly ConcurrentDictionary<ClientSocket, Task> _open = [];
    private readonly Task _accepting;

    /// <exception cref="RefusedException">The address cannot be listened on.</exception>
    public Acceptor(ConnectionServices services, IPEndPoint address)
    {
        _services = services;
        _listener = Listen(address);
        Port = ((IPEndPoint)_listener.LocalEndPoint!).Port;
        _accepting = Task.Run(AcceptAsync);
    }

    public int Connections => _open.Count;

    public int Port { get; }

    public static RefusedException CannotListen(IPEndPoint address, string flag, Exception error, bool isInUse) => new(isInUse
        ? $"Port {address.Port} is already in use; stop what is using it, or choose another with {flag}."
        : $"Cannot listen on {address} ({error.Message}); check --bind and {flag}.");

    /// <summary>The connections must have been told that the venue is stopping.</summary>
    public async ValueTask DisposeAsync()
    {
        await _accepting;
        _listener.Dispose();
        await EndedAsync();
        foreach (var socket in _open.Keys)
            socket.Abort();
        await EndedAsync();

        async Task EndedAsync() =>
            await Task.WhenAll(_open.Values).WaitAsync(LogoutTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static Socket Listen(IPEndPoint address)
    {
        Socket? listener = null;
        try
        {
            listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            if (address.Address.Equals(IPAddress.IPv6Any))
                listener.DualMode = true;
            listener.Bind(address);
            listener.Listen(Backlog);
            return listener;
        }
        catch (SocketException error)
        {
            listener?.Dispose();
            throw CannotListen(address, "--fix-port", error, isInUse: error.SocketErrorCode == SocketError.AddressAlreadyInUse);
        }
    }

    private async Task AcceptAsync()
    {
        while (!_services.Stopping.IsCancellationRequested)
        {
            Socket? tcp = null;
            try
            {
                Admit(tcp = await _listener.AcceptAsync(_services.Stopping));
            }
            catch (OperationCanceledException)
            {
                return;
            }
            catch (Exception error) when (error is IOException or SocketException
            {
                SocketErrorCode: not (SocketError.TooManyOpenSockets or SocketError.NoBufferSpaceAvailable),
            })
            {
                // The peer has gone already, as a probe of the port does.
                tcp?.Dispose();
            }
            catch (Exception error) when (error is SocketException or OutOfMemoryException)
            {
                tcp?.Dispose();
                _services.Log.Warning("Could not accept a connection: {Reason}", error.Message);
                await Task.Delay(AcceptRetry);
            }
        }
    }

    private void Admit(Socket tcp)
    {
        if (_services.Settings.Limits.Connections is var most && _open.Count >= most)
        {
            _services.Log.Warning("Closed a connection from {Address}: the limit is {Limit}", tcp.RemoteEndPoint, most);
            tcp.Dispose();
            return;
        }

        var socket = new ClientSocket(tcp);
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _open[socket] = ended.Task;
        try
        {
            new Thread(() => Serve(socket, ended)) { Name = "Venue session", IsBackground = true }.Start();
        }
        catch (OutOfMemoryException)
        {
            _open.TryRemove(socket, out _);
            throw;
        }
    }

    private void Serve(ClientSocket socket, TaskCompletionSource ended)
    {
        // A venue in a test's process would otherwise write numbers and times in that process's culture.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            new ConnectionHandler(_services, socket).Run();
        }
        catch (Exception error)
        {
            _services.Log.Error(error, "The connection from {Address} failed", socket.RemoteAddress);
        }
        finally
        {
            socket.Dispose();
            _open.TryRemove(socket, out _);
            ended.SetResult();
        }
    }
}
