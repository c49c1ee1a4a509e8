using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Reference;

/// <summary>
/// A client that passes every built-in scenario. It knows only what comes over its two connections: a News message
/// names the scenario, and its answers are worked out from the venue's reports.
/// </summary>
internal sealed class ReferenceClient : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Lock _gate = new();
    private readonly ReconnectingSession _trading;
    private readonly Task _running;
    private ReferenceTrader? _trader;

    /// <summary>
    /// A test may give it sessions with flaws, which start their numbers again since others may have gone before.
    /// </summary>
    public ReferenceClient(ClientSettings settings, string dropCopyId, Func<ClientSettings, FixSession>? flawed = null)
    {
        _trading = Open(settings);
        var dropCopy = Open(settings with { Sender = dropCopyId });
        _running = Task.WhenAll(RunAsync(_trading, OnTrading), RunAsync(dropCopy, message => _trader?.OnCopy(message)));

        ReconnectingSession Open(ClientSettings each) => flawed is null
            ? new(new FixSession(each) { SendsHeartbeats = true, Recovery = new() })
            : new(flawed(each)) { ResetsNext = true };
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private Task RunAsync(ReconnectingSession session, Action<FixMessage> take) => Task.Run(() => session.RunAsync(
        message =>
        {
            lock (_gate)
                take(message);
        },
        _stop.Token));

    private void OnTrading(FixMessage message)
    {
        if (message.Type != MsgType.NEWS)
        {
            _trader?.OnMessage(message);
            return;
        }

        if (message[Tags.Headline] == MatrixPlaybook.Over && _trader is not null)
        {
            MatrixPlaybook.ShowState(_trader);
            return;
        }

        _trader = new ReferenceTrader(
            _trading, DateTime.ParseExact(message[Tags.OrigTime]!, "yyyyMMdd-HH:mm:ss.fff", null));
        Playbook.For(message[Tags.Headline] ?? "")?.Invoke(_trader);
    }
}
