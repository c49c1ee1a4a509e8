using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Connections;
using Serilog;

namespace Venue.Gateway;

/// <summary>The FIX side of a running venue: the port, and what its connections share.</summary>
internal sealed class FixGateway(GatewaySettings settings, Sequencer sequencer, GatewayOutput output, ILogger log) : IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentDictionary<SessionKey, RecentMessages> _recent = new();
    private FixListener? _listener;
    private int _connections;

    public GatewaySettings Settings { get; } = settings;

    public Sequencer Sequencer { get; } = sequencer;

    /// <summary>To be used only on the ring's thread.</summary>
    public GatewayOutput Output { get; } = output;

    public ILogger Log { get; } = log;

    public MessageLog? MessageLog { get; init; }

    public Authenticator Authenticator { get; } = new(settings, output.Sessions.Roster);

    public QuickFixSessions QuickFix { get; } = new(settings.CompId, new QuickFixLogs(log));

    public CancellationToken Stopping => _stopping.Token;

    public int Connections => Volatile.Read(ref _connections);

    public int Port => _listener?.Port ?? 0;

    /// <summary>A session's latest messages. They outlast its connections, but not the process.</summary>
    public RecentMessages Recent(SessionKey key) => _recent.GetOrAdd(key, _ => new RecentMessages());

    /// <summary>The same for a name that is not yet trusted: null unless it is listed or has logged on before.</summary>
    public RecentMessages? RecentIfKnown(SessionKey key) =>
        Output.Sessions.Roster.IsConfigured(key) || Output.Sessions.Roster.Added(key) is not null
            ? Recent(key)
            : _recent.GetValueOrDefault(key);

    public async Task StartAsync(IPEndPoint address)
    {
        _listener = new FixListener(this, address);
        await _listener.StartAsync(address);
    }

    public ConnectionDelegate LimitConnections(ConnectionDelegate next) => async socket =>
    {
        try
        {
            if (Interlocked.Increment(ref _connections) <= Settings.Limits.Connections)
                await next(socket);
            else
                Log.Warning("Closed a connection from {Address}: the limit is {Limit}", socket.RemoteEndPoint, Settings.Limits.Connections);
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
        }
    };

    /// <summary>Logs every client out, and closes the port.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        if (_listener is not null)
            await _listener.DisposeAsync();
        QuickFix.Dispose();
    }
}
