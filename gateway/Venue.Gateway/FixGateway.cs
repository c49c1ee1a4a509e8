using System.Net;
using Serilog;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Gateway.Connections;
using Venue.Gateway.Logging;
using Venue.Gateway.Reports;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Sessions;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway;

/// <summary>The FIX side of a running venue, as the host and the operator's API see it.</summary>
internal sealed class FixGateway(GatewaySettings settings, Sequencer sequencer, GatewayOutput output, ILogger log)
    : IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly MessageHistory _history = new(output.Sessions.Directory);
    private readonly QuickFixSessions _quickFix = new(new QuickFixLogs(log));
    private Acceptor? _acceptor;

    public GatewaySettings Settings { get; } = settings;

    public Sequencer Sequencer { get; } = sequencer;

    /// <summary>To be used only on the ring's thread.</summary>
    public SessionOperations Sessions => Output.Operations;

    public GatewayCounts Counts => Output.Counts;

    /// <summary>
    /// For the certifier, which writes into a session's stream. To be used only on the ring's thread.
    /// </summary>
    public GatewayOutput Output { get; } = output;

    public DirectReads DirectReads { get; } = new();

    public ILogger Log { get; } = log;

    public MessageLog? MessageLog { get; init; }

    public IMessageWatcher? Watcher { get; init; }

    public CancellationToken Stopping => _stopping.Token;

    public int Connections => _acceptor?.Connections ?? 0;

    public int Port => _acceptor?.Ports[0] ?? 0;

    /// <summary>Any session may log on at any of them.</summary>
    public IReadOnlyList<int> Ports => _acceptor?.Ports ?? [];

    public RefusedLogons RefusedLogons => _history.Refused;

    public RecentMessages Recent(SessionKey key) => _history.Of(key);

    /// <summary>Null for a trader with no FIX session. To be used only on the ring's thread.</summary>
    public SessionKey? SessionOf(Trader trader) => Output.Sender.Of(trader.Id)?.Key;

    /// <summary>To be called on the ring's thread, and read off it. Null for an order with no FIX session.</summary>
    public OrderHistory? HistoryOf(in Order order, bool isScripted) =>
        Output.Sender.Of(order.Trader.Id) is { } state
            ? new OrderHistory(Output.Sender.Stored(state), order.Id, isScripted)
            : null;

    public void Start(params IReadOnlyList<IPEndPoint> addresses)
    {
        Settings.Recording?.Rewind();
        var services = new ConnectionServices(
            Settings, Sequencer, Output.Sessions, Output.Sender, Output.Requests,
            new Authenticator(Settings, Output.Sessions.Directory), _quickFix, _history, MessageLog, Watcher, Log,
            Stopping)
        {
            DirectReads = DirectReads,
        };
        _acceptor = new Acceptor(services, addresses);
    }

    /// <summary>Logs every client out, and closes the ports.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        if (_acceptor is not null)
            await _acceptor.DisposeAsync();
        _quickFix.Dispose();
    }
}
