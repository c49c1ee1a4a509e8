using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// What implied prices add to a command, with every month and every spread of a product quoted on both sides.
/// </summary>
public class ImpliedBenchmarks
{
    private const int Commands = 100_000;

    private Bench _bench = null!;
    private OrderRequest[] _flow = [];

    [Params(6, 12, 24)]
    public int Months { get; set; }

    [Params(false, true)]
    public bool Implied { get; set; }

    /// <summary>
    /// The flow runs once beforehand and its day is forgotten, so that the core's pools are as in a long run.
    /// </summary>
    [IterationSetup]
    public void Quote()
    {
        _bench = new Bench(catalogue: $"""
            [product.CT]
            months = "FGHJKMNQUVXZ"
            listed = {Months}
            implied = {(Implied ? "true" : "false")}
            """);
        var books = _bench.Exchange.Markets.Market("CT")
            .Books.FindAll(book => book.Kind is BookKind.Future or BookKind.Spread);
        foreach (var (book, side) in books.SelectMany(book => Enum.GetValues<Side>().Select(side => (book, side))))
            _bench.Exchange.Submit(_bench.Trader, Order($"{book.Symbol} {side}", book, side, 1_000_000, away: 2));

        // Half the orders are for futures, which have the most to look at. One in five trades.
        var chance = new Random(1);
        var futures = books.FindAll(book => book.Back is null);
        _flow = new OrderRequest[Commands];
        for (var i = 0; i < Commands; i += 2)
        {
            var book = chance.GetItems([.. chance.Next(2) == 0 ? futures : books], 1)[0];
            var side = (Side)chance.Next(2);
            _flow[i] = Order($"{i}", book, side, 1, chance.Next(5) == 0 ? -2 : chance.Next(1, 4));
            _flow[i + 1] = _flow[i] with { Kind = RequestKind.Cancel, ClOrdId = $"{i + 1}", OrigClOrdId = $"{i}" };
        }

        Command();
        books.ForEach(book => _bench.Exchange.Purge.Run(book, needed: []));
    }

    [Benchmark(OperationsPerInvoke = Commands)]
    public long Command()
    {
        foreach (ref readonly var request in _flow.AsSpan())
            _bench.Exchange.Submit(_bench.Trader, request);
        return _bench.Events;
    }

    private static OrderRequest Order(string id, Book book, Side side, long lots, int away) =>
        Bench.Order(
            id, book.Symbol, side, lots, (book.Back is null ? 8000 : 0) + (side == Side.Buy ? -away : away),
            TimeInForce.Day);
}
