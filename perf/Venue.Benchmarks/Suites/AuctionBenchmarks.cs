using Venue.Engine.Matching;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// An auction's three big steps, on a book with as many price levels as a tenth of its orders, half of them crossed.
/// </summary>
public class AuctionBenchmarks
{
    private const string Symbol = "MMWH26";

    private Bench _bench = null!;

    [Params(100_000, 1_000_000)]
    public int Orders { get; set; }

    [IterationSetup(Target = nameof(PurgeAtThePause))]
    public void BeforeThePause() => Fill("2026-01-14T09:54:00-05:00", crosses: false);

    [GlobalSetup(Target = nameof(IndicativePrice))]
    public void InTheAuction() => Fill("2026-01-14T10:09:50-05:00", crosses: true);

    [IterationSetup(Target = nameof(Uncross))]
    public void BeforeTheMatch() => InTheAuction();

    [Benchmark]
    public void PurgeAtThePause() => _bench.At("2026-01-14T09:55:00-05:00");

    [Benchmark]
    public Int128 IndicativePrice() =>
        OpeningMatch.Find(_bench.Exchange.Markets.Book(Symbol)).GetValueOrDefault().Volume;

    [Benchmark]
    public void Uncross() => _bench.At("2026-01-14T10:10:00-05:00");

    private void Fill(string time, bool crosses)
    {
        var chance = new Random(1);
        var levels = Orders / 20;
        _bench = new Bench(time);
        for (var i = 0; i < Orders; i++)
        {
            var side = (Side)(i % 2);
            var cents = 1_000_000 + chance.Next(levels) + (side == Side.Sell && !crosses ? levels : 0);
            _bench.Exchange.Submit(
                _bench.Trader, Bench.Order($"{i}", Symbol, side, chance.Next(1, 10), cents, TimeInForce.Day));
        }

        if (_bench.Trader.OpenOrders != Orders)
            throw new InvalidOperationException("Not every order rests.");
    }
}
