using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using Venue.Client;
using Venue.Engine.Values;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Wire;

/// <summary>A message from the client, or with none, the end of its connection. The time is a stopwatch's.</summary>
internal sealed record Arrival(Line Line, FixMessage? Message, long Time);

/// <summary>
/// The port that the client connects to. What the client sends waits here until a scenario takes it, so that steps
/// and messages meet in one order however fast either side is.
/// </summary>
internal sealed class Relay : IAsyncDisposable
{
    private const int MostConnections = 32;
    private const int MostWaiting = 1000;

    private readonly Channel<Arrival> _arrivals = Channel.CreateBounded<Arrival>(MostWaiting);
    private readonly List<(Socket Socket, Task Reading)> _clients = [];
    private readonly TcpListener _listener;
    private readonly string _dropCopyId;
    private readonly Task _accepting;

    public Relay(IPEndPoint address, string dropCopyId)
    {
        _dropCopyId = dropCopyId;
        _listener = new TcpListener(address);
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new RefusedException($"Cannot listen on {address} ({error.Message}); choose another --port or --bind.");
        }

        Address = (IPEndPoint)_listener.LocalEndpoint;
        _accepting = Task.Run(AcceptAsync);
    }

    public IPEndPoint Address { get; }

    public Transcript Transcript { get; } = new();

    public ChannelReader<Arrival> Arrivals => _arrivals.Reader;

    public async ValueTask DisposeAsync()
    {
        _listener.Dispose();
        await _accepting;
        _arrivals.Writer.TryComplete();
        _clients.ForEach(client => client.Socket.Dispose());
        await Task.WhenAll(_clients.Select(client => client.Reading));
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                var socket = await _listener.AcceptSocketAsync();
                _clients.RemoveAll(client => client.Reading.IsCompleted);
                if (_clients.Count < MostConnections)
                    _clients.Add((socket, Task.Run(() => ReadAsync(socket))));
                else
                    socket.Dispose();
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The listener was closed.
        }
    }

    private async Task ReadAsync(Socket socket)
    {
        using var owned = socket;
        try
        {
            socket.NoDelay = true;
            var reader = new FrameReader(socket);
            if (await reader.NextAsync() is not { } first)
                return;

            var role = first[Tags.SenderCompID] == _dropCopyId ? SessionRole.DropCopy : SessionRole.Trading;
            var line = new Line(socket, first, role, Transcript);
            for (var message = first; ; message = await reader.NextAsync())
            {
                Transcript.Add(role, isFromClient: true, message);
                await _arrivals.Writer.WriteAsync(new Arrival(line, message, Stopwatch.GetTimestamp()));
                if (message is null)
                    return;
            }
        }
        catch (Exception error) when (error is ChannelClosedException or SocketException or ObjectDisposedException)
        {
            // The run is over.
        }
    }
}
