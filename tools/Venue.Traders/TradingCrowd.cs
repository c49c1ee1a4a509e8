using QuickFix.Fields;
using Venue.Client;

namespace Venue.Traders;

/// <summary>
/// Market makers who quote around a wandering fair price, and takers who trade with them. The seed fixes their
/// choices; what those meet depends on timing and on other clients.
/// </summary>
internal sealed class TradingCrowd(int seed, Func<Task<List<TradedBook>>> watch)
{
    private const int Depth = 6;
    private const int TurnsInBeat = 4;
    private const int BeatsInHeartbeat = 200;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(50);

    private readonly Random _chance = new(seed);
    private readonly Dictionary<string, decimal> _fair = [];

    public static IReadOnlyList<string> Makers { get; } = ["SIM-MAKER1", "SIM-MAKER2"];

    public static IReadOnlyList<string> Takers { get; } = ["SIM-TAKER1", "SIM-TAKER2"];

    /// <summary>Trades until cancelled.</summary>
    /// <exception cref="ClientException">A session was refused or cut off.</exception>
    public async Task TradeAsync(Func<string, ClientSettings> connection, CancellationToken cancel)
    {
        var traders = new List<SimulatedTrader>();
        try
        {
            foreach (var name in Makers.Concat(Takers))
                traders.Add(await SimulatedTrader.LogOnAsync(connection(name), cancel));

            using var timer = new PeriodicTimer(Beat);
            for (var beat = 1; await timer.WaitForNextTickAsync(cancel); beat++)
            {
                var turns = (await watch()).Where(book => book.State != BookState.Shut)
                    .SelectMany(book => Enumerable.Repeat(book, book.State == BookState.Calling ? 2 * book.Weight : book.Weight)).ToList();
                for (var turn = 0; turn < TurnsInBeat && turns.Count > 0; turn++)
                    await TakeTurnAsync(turns[_chance.Next(turns.Count)], traders, cancel);
                if (beat % BeatsInHeartbeat == 0)
                    await Task.WhenAll(traders.Select(trader => trader.HeartbeatAsync(cancel)));
            }
        }
        finally
        {
            foreach (var trader in traders)
                await trader.DisposeAsync();
        }
    }

    private static decimal Within(TradedBook book, decimal price) => Math.Clamp(price, book.Lowest, book.Highest);

    private async Task TakeTurnAsync(TradedBook book, List<SimulatedTrader> traders, CancellationToken cancel)
    {
        var middle = decimal.Round((book.Lowest + book.Highest) / 2 / book.Tick) * book.Tick;
        var fair = _fair.GetValueOrDefault(book.Symbol, middle);

        // The fair price drifts back toward the middle, and leaves room for a quote on each side.
        var step = _chance.Next(6) switch { 0 => 1, 1 => -1, 2 when _chance.Next(4) == 0 => Math.Sign(middle - fair), _ => 0 };
        _fair[book.Symbol] = fair = Math.Min(Math.Max(fair + (step * book.Tick), book.Lowest + book.Tick), book.Highest - book.Tick);
        await QuoteAsync(traders[_chance.Next(Makers.Count)], book, fair, cancel);
        if (_chance.Next(3) == 0)
            await TakeAsync(traders[Makers.Count + _chance.Next(Takers.Count)], book, fair, cancel);
    }

    private async Task QuoteAsync(SimulatedTrader maker, TradedBook book, decimal fair, CancellationToken cancel)
    {
        var wanted = Enumerable.Range(1, Depth)
            .Select(ticks => ticks * book.Tick)
            .SelectMany(away => new[] { (IsBid: true, Price: fair - away), (IsBid: false, Price: fair + away) })
            .Where(level => level.Price == Within(book, level.Price))
            .ToList();
        foreach (var stale in maker.QuotesIn(book.Symbol).Where(quote => !wanted.Remove((quote.IsBid, quote.Price))))
            await maker.CancelAsync(stale, cancel);
        foreach (var (isBid, price) in wanted)
            await maker.SendAsync(book.Symbol, isBid, _chance.Next(2, 25), price, TimeInForce.DAY, cancel);
    }

    /// <summary>In an auction a taker leaves a limit order across the market, which is what makes the book cross.</summary>
    private async Task TakeAsync(SimulatedTrader taker, TradedBook book, decimal fair, CancellationToken cancel)
    {
        var (buys, isCall) = (_chance.Next(2) == 0, book.State == BookState.Calling);
        foreach (var old in taker.QuotesIn(book.Symbol).SkipLast(isCall ? 4 * Depth : 1))
            await taker.CancelAsync(old, cancel);

        var price = Within(book, fair + ((buys ? 1 : -1) * _chance.Next(1, isCall ? Depth : 3) * book.Tick));
        var timeInForce = isCall ? TimeInForce.DAY : TimeInForce.IMMEDIATE_OR_CANCEL;
        await taker.SendAsync(book.Symbol, buys, _chance.Next(1, 15), price, timeInForce, cancel);
    }
}
