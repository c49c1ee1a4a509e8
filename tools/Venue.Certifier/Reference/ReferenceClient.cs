using Venue.Client;

namespace Venue.Certifier.Reference;

/// <summary>
/// A client that passes every built-in scenario. It knows only what comes over its two connections: a News message
/// names the scenario, and its answers are worked out from the venue's reports.
/// </summary>
internal sealed class ReferenceClient : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly ReferenceSession _trading;
    private readonly Task _running;
    private Desk? _desk;

    public ReferenceClient(ClientSettings settings, string dropCopyId, Func<ClientSettings, Lock, ReferenceSession>? open = null)
    {
        open ??= (each, gate) => new ReferenceSession(each, gate);
        var shared = new Lock();
        _trading = open(settings, shared);
        _trading.Received = OnTrading;
        var dropCopy = open(settings with { Sender = dropCopyId }, shared);
        dropCopy.Received = message => _desk?.OnCopy(message);
        _running = Task.WhenAll(Task.Run(() => _trading.RunAsync(_stop.Token)), Task.Run(() => dropCopy.RunAsync(_stop.Token)));
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private void OnTrading(FixMessage message)
    {
        if (message.Type != MsgType.NEWS)
        {
            _desk?.OnMessage(message);
            return;
        }

        if (message[Tags.Headline] == MatrixPlaybook.Over && _desk is not null)
        {
            MatrixPlaybook.ShowState(_desk);
            return;
        }

        _desk = new Desk(_trading, DateTime.ParseExact(message[Tags.OrigTime]!, "yyyyMMdd-HH:mm:ss.fff", null));
        Playbook.For(message[Tags.Headline] ?? "")?.Invoke(_desk);
    }
}
