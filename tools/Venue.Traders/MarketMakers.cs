using QuickFix.Fields;
using Venue.FixSpec.Sessions;

namespace Venue.Traders;

/// <summary>
/// Market makers who quote around a wandering fair price, and takers who trade with them. The seed fixes their
/// choices; what those meet depends on timing and on other clients.
/// </summary>
internal sealed class MarketMakers(int seed, Func<Task<List<TradedBook>>> watch) : IDisposable
{
    private const int Depth = 6;
    private const int TurnsInBeat = 4;
    private const int BackgroundOpenedInBeat = 3;

    /// <summary>A book has at most one turn in this many beats, so that a lone one does not flicker.</summary>
    private const double BeatsInTurn = 8;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(50);

    private readonly Random _chance = new(seed);
    private readonly Dictionary<string, decimal> _fair = [];
    private readonly List<SimulatedTrader> _traders = [];

    /// <summary>
    /// The state in which each background book was last quoted, since a change of phase may cancel its orders.
    /// </summary>
    private readonly Dictionary<string, BookState> _quotedIn = [];

    /// <summary>Held for a beat or an opening, and all the while that the traders are not logged on.</summary>
    private readonly SemaphoreSlim _floor = new(0, 1);

    public static IReadOnlyList<string> Makers { get; } = ["SIM-MAKER1", "SIM-MAKER2"];

    public static IReadOnlyList<string> Takers { get; } = ["SIM-TAKER1", "SIM-TAKER2"];

    /// <summary>Trades until cancelled.</summary>
    /// <exception cref="ClientException">A session was refused or cut off.</exception>
    public async Task TradeAsync(Func<string, ClientSettings> connection, CancellationToken cancel)
    {
        try
        {
            foreach (var name in Makers.Concat(Takers))
                _traders.Add(await SimulatedTrader.LogOnAsync(connection(name), cancel));

            using var timer = new PeriodicTimer(Beat);
            for (var beat = 1; ; beat++)
            {
                _floor.Release();
                await ((Task)timer.WaitForNextTickAsync(cancel).AsTask())
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                await _floor.WaitAsync(CancellationToken.None);
                cancel.ThrowIfCancellationRequested();
                _traders.ForEach(trader => trader.CheckConnected());
                var books = await watch();
                var turns = books.Where(book => book is { State: not BookState.Shut, IsBackground: false })
                    .SelectMany(book =>
                        Enumerable.Repeat(book, book.State == BookState.Calling ? 2 * book.Weight : book.Weight))
                    .ToList();
                var taken = Math.Min(TurnsInBeat, (int)((turns.Count / BeatsInTurn) + _chance.NextDouble()));
                for (var turn = 0; turn < taken; turn++)
                    TakeTurn(turns[_chance.Next(turns.Count)]);
                await TendAsync(books.FindAll(book => book.IsBackground), beat, cancel);
            }
        }
        finally
        {
            foreach (var trader in _traders)
                await trader.DisposeAsync();
            _traders.Clear();
            _quotedIn.Clear();
        }
    }

    /// <summary>
    /// Quotes a book afresh, so that an order of this side at its middle trades. It ends once the quotes rest.
    /// </summary>
    public async Task OpenAsync(TradedBook book, bool? clientBuys, CancellationToken cancel)
    {
        await _floor.WaitAsync(cancel);
        try
        {
            foreach (var trader in _traders)
            {
                foreach (var quote in trader.QuotesIn(book.Symbol))
                    trader.Cancel(quote);
                await trader.SettleAsync(cancel);
            }

            var fair = book.KeepsItsPrice
                ? Within(book, _fair.GetValueOrDefault(book.Symbol, book.Middle))
                : book.Middle + (clientBuys switch { true => -book.Tick, false => book.Tick, null => 0 });
            _fair[book.Symbol] = fair;
            Requote(_traders[0], book, fair);
            await _traders[0].SettleAsync(cancel);
        }
        finally
        {
            _floor.Release();
        }
    }

    public void Dispose() => _floor.Dispose();

    private static decimal Within(TradedBook book, decimal price) => Math.Clamp(price, book.Lowest, book.Highest);

    private void TakeTurn(TradedBook book)
    {
        var fair = Wander(book);
        Requote(_traders[_chance.Next(Makers.Count)], book, fair);
        if (_chance.Next(3) == 0)
            Take(_traders[Makers.Count + _chance.Next(Takers.Count)], book, fair);
    }

    /// <summary>
    /// A background book gets quotes and a trade as soon as it opens, and then a turn in rotation. One maker and one
    /// taker serve them all, which keeps the list of positions short.
    /// </summary>
    private async Task TendAsync(List<TradedBook> background, int beat, CancellationToken cancel)
    {
        foreach (var shut in background.Where(book => book.State == BookState.Shut))
            _quotedIn.Remove(shut.Symbol);

        var maker = _traders[0];
        var taker = _traders[Makers.Count];
        var live = background.FindAll(book => book.State != BookState.Shut);
        var opened = live.Where(book => _quotedIn.GetValueOrDefault(book.Symbol) != book.State)
            .Take(BackgroundOpenedInBeat)
            .ToList();
        foreach (var book in opened.Count > 0 || live.Count == 0 ? opened : [live[beat % live.Count]])
        {
            var fair = Wander(book);
            _quotedIn[book.Symbol] = book.State;
            Requote(maker, book, fair);
            if (opened.Count > 0 || _chance.Next(6) == 0)
            {
                await maker.SettleAsync(cancel);
                Take(taker, book, fair);
            }
        }
    }

    private decimal Wander(TradedBook book)
    {
        var middle = book.Middle;
        var fair = _fair.GetValueOrDefault(book.Symbol, middle);

        // The fair price drifts back toward the middle, and leaves room for a quote on each side.
        var step = _chance.Next(6) switch
        {
            0 => 1,
            1 => -1,
            2 when _chance.Next(4) == 0 => Math.Sign(middle - fair),
            _ => 0
        };
        return _fair[book.Symbol] = Math.Min(
            Math.Max(fair + (step * book.Tick), book.Lowest + book.Tick), book.Highest - book.Tick);
    }

    private void Requote(SimulatedTrader maker, TradedBook book, decimal fair)
    {
        var wanted = Enumerable.Range(1, Depth)
            .Select(ticks => ticks * book.Tick)
            .SelectMany(away => new[] { (IsBid: true, Price: fair - away), (IsBid: false, Price: fair + away) })
            .Where(level => level.Price == Within(book, level.Price))
            .ToList();
        foreach (var stale in maker.QuotesIn(book.Symbol).Where(quote => !wanted.Remove((quote.IsBid, quote.Price))))
            maker.Cancel(stale);
        foreach (var (isBid, price) in wanted)
            maker.Send(book.Symbol, isBid, book.Quantity(_chance.Next(2, 25)), price, TimeInForce.DAY);
    }

    /// <summary>
    /// In an auction a taker leaves a limit order across the market, which is what makes the book cross.
    /// </summary>
    private void Take(SimulatedTrader taker, TradedBook book, decimal fair)
    {
        var buys = _chance.Next(2) == 0;
        var isCall = book.State == BookState.Calling;
        foreach (var old in taker.QuotesIn(book.Symbol).SkipLast(isCall ? 4 * Depth : 1))
            taker.Cancel(old);

        var price = Within(book, fair + ((buys ? 1 : -1) * _chance.Next(1, isCall ? Depth : 3) * book.Tick));
        var timeInForce = isCall ? TimeInForce.DAY : TimeInForce.IMMEDIATE_OR_CANCEL;
        taker.Send(book.Symbol, buys, book.Quantity(_chance.Next(1, 15)), price, timeInForce);
    }
}
