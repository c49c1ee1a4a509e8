using System.Collections.Concurrent;
using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Traders;

/// <summary>A resting order as its trader remembers it.</summary>
internal sealed record Quote(string ClOrdId, string Symbol, bool IsBid, decimal Price);

/// <summary>One FIX session that sends orders, and learns from its reports which of them still rest.</summary>
internal sealed class SimulatedTrader : IAsyncDisposable
{
    private readonly FixSession _client;
    private readonly ConcurrentDictionary<string, Quote> _resting = new();
    private readonly CancellationTokenSource _leaving = new();
    private readonly string _run = $"{FixTime.Now:x}";
    private readonly Task _reading;
    private long _orders;
    private volatile Awaited? _latest;

    private SimulatedTrader(FixSession client)
    {
        _client = client;
        _reading = ReadAsync();
    }

    public static async Task<SimulatedTrader> LogOnAsync(ClientSettings settings, CancellationToken cancel) =>
        new(await FixSession.LogOnAsync(settings, cancel, sendsHeartbeats: true));

    public List<Quote> QuotesIn(string symbol) =>
        [
            .. _resting.Values.Where(quote => quote.Symbol == symbol)
                .OrderBy(quote => quote.ClOrdId, StringComparer.Ordinal)
        ];

    public void Send(string symbol, bool buys, decimal quantity, decimal price, char timeInForce)
    {
        var clOrdId = NextId();
        _resting[clOrdId] = new Quote(clOrdId, symbol, buys, price);
        var order = Begin(clOrdId, symbol, buys).Add(Tags.Account, _orders % 2 == 0 ? "HOUSE" : "CLIENT")
            .Add(Tags.OrderQty, quantity)
            .Add(Tags.OrdType, OrdType.LIMIT)
            .Add(Tags.Price, price)
            .Add(Tags.TimeInForce, timeInForce)
            .Add(VenueTags.SelfMatchPreventionID, "SIM").Add(VenueTags.SelfMatchPreventionInstruction, 'R');
        _client.Send(MsgType.ORDER_SINGLE, order);
    }

    public void Cancel(Quote quote)
    {
        _resting.TryRemove(quote.ClOrdId, out _);
        var request = Begin(NextId(), quote.Symbol, quote.IsBid).Add(Tags.OrigClOrdID, quote.ClOrdId);
        _client.Send(MsgType.ORDER_CANCEL_REQUEST, request);
    }

    /// <summary>Ends once the venue has answered all that was sent.</summary>
    public Task SettleAsync(CancellationToken cancel) =>
        Task.WhenAny(_latest?.Answer.Task ?? Task.CompletedTask, _reading).WaitAsync(cancel);

    /// <exception cref="ClientException">The venue has ended the session.</exception>
    public void CheckConnected()
    {
        if (_reading.IsCompleted)
            throw new ClientException($"{_client.Settings.Host}:{_client.Settings.Port} closed the connection.");
    }

    public async ValueTask DisposeAsync()
    {
        await _leaving.CancelAsync();
        await _reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _client.Dispose();
        _leaving.Dispose();
    }

    private static FixWriter Begin(string clOrdId, string symbol, bool buys) => new FixWriter()
        .Add(Tags.ClOrdID, clOrdId).Add(Tags.Symbol, symbol).Add(Tags.Side, buys ? Side.BUY : Side.SELL)
        .AddTime(Tags.TransactTime, FixTime.Now);

    private string NextId() => (_latest = new Awaited($"{_run}-{++_orders:D8}")).ClOrdId;

    private async Task ReadAsync()
    {
        while (await _client.ReceiveAsync(_leaving.Token) is { } message)
        {
            if (message.Type == MsgType.EXECUTION_REPORT
                && message[Tags.LeavesQty] == "0"
                && message[Tags.ClOrdID] is { } clOrdId)
                _resting.TryRemove(clOrdId, out _);
            if (_latest is { } latest && latest.ClOrdId == message[Tags.ClOrdID])
                latest.Answer.TrySetResult();
        }
    }

    private sealed record Awaited(string ClOrdId)
    {
        public TaskCompletionSource Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
