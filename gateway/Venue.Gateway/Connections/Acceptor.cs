using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Venue.Engine.Values;
using Venue.Gateway.Sockets;

namespace Venue.Gateway.Connections;

/// <summary>
/// The FIX ports. It hands each connection to one of a few socket loops, and closes those that are too many.
/// </summary>
internal sealed class Acceptor : IAsyncDisposable
{
    private const int Backlog = 4096;
    private const int WarningMillis = 1000;

    private static readonly TimeSpan LogoutTime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromMilliseconds(100);

    private readonly ConnectionServices _services;
    private readonly List<Socket> _listeners;
    private readonly Lock _admitting = new();
    private readonly ConcurrentDictionary<ClientSocket, Task> _open = [];
    private readonly SocketLoops _loops;
    private readonly Task _accepting;
    private long _nextWarning;

    /// <exception cref="RefusedException">An address cannot be listened on.</exception>
    public Acceptor(ConnectionServices services, IReadOnlyList<IPEndPoint> addresses)
    {
        _services = services;
        _listeners = ListenOnAll(addresses);
        Ports = [.. _listeners.Select(listener => ((IPEndPoint)listener.LocalEndPoint!).Port)];
        _loops = new SocketLoops(services.Sequencer, services.Settings.IsLowLatency, services.Settings.UsesEpoll);
        _accepting = Task.WhenAll(_listeners.Select(listener => Task.Run(() => AcceptAsync(listener))));
        services.Sequencer.Failure.ContinueWith(_ => AbortAll(), TaskScheduler.Default);
    }

    public int Connections => _open.Count;

    public IReadOnlyList<int> Ports { get; }

    public static RefusedException CannotListen(IPEndPoint address, string flag, Exception error, bool isInUse) =>
        new(isInUse
            ? $"Port {address.Port} is already in use; stop what is using it, or choose another with {flag}."
            : $"Cannot listen on {address} ({error.Message}); check --bind and {flag}.");

    /// <summary>The connections must have been told that the venue is stopping.</summary>
    public async ValueTask DisposeAsync()
    {
        await _accepting;
        _listeners.ForEach(listener => listener.Dispose());
        await EndedAsync();
        AbortAll();
        await EndedAsync();
        _loops.Dispose();

        async Task EndedAsync() =>
            await Task.WhenAll(_open.Values)
                .WaitAsync(LogoutTime)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static List<Socket> ListenOnAll(IReadOnlyList<IPEndPoint> addresses)
    {
        var listeners = new List<Socket>();
        try
        {
            foreach (var address in addresses)
                listeners.Add(Listen(address));
            return listeners;
        }
        catch (RefusedException)
        {
            listeners.ForEach(listener => listener.Dispose());
            throw;
        }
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
            throw CannotListen(
                address, "--fix-port", error, isInUse: error.SocketErrorCode == SocketError.AddressAlreadyInUse);
        }
    }

    private void AbortAll()
    {
        foreach (var socket in _open.Keys)
            socket.Abort();
    }

    private async Task AcceptAsync(Socket listener)
    {
        // A venue in a test's process would otherwise write numbers and times in that process's culture.
        if (!ReferenceEquals(CultureInfo.CurrentCulture, CultureInfo.InvariantCulture))
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        while (!_services.Stopping.IsCancellationRequested)
        {
            Socket? tcp = null;
            try
            {
                tcp = await listener.AcceptAsync(_services.Stopping);

                // The ports share one limit on connections.
                lock (_admitting)
                    Admit(tcp);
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
                Warn($"Could not accept a connection: {error.Message}");
                await Task.Delay(AcceptRetry);
            }
        }
    }

    private void Admit(Socket tcp)
    {
        if (WhyFull(tcp) is { } reason)
        {
            Warn($"Closed a connection from {tcp.RemoteEndPoint}: {reason}");
            tcp.Dispose();
            return;
        }

        var socket = new ClientSocket(tcp, _loops.LeastBusy());
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _open[socket] = ended.Task;
        _ = ServeAsync(socket, ended);
    }

    private string? WhyFull(Socket tcp)
    {
        var most = _services.Settings.Limits.Connections;
        if (_open.Count >= most)
            return $"the limit is {most}; raise limits.connections";

        return Descriptors.MayServeFix(tcp) ? null : Descriptors.Advice;
    }

    /// <summary>One line a second at most, or a flood of connections could fill the log.</summary>
    private void Warn(string text)
    {
        if (Environment.TickCount64 < _nextWarning)
            return;

        _nextWarning = Environment.TickCount64 + WarningMillis;
        _services.Log.Warning("{Text:l}", text);
    }

    private async Task ServeAsync(ClientSocket socket, TaskCompletionSource ended)
    {
        try
        {
            await new ConnectionHandler(_services, socket).RunAsync();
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
