using NodaTime;
using Venue.Engine.Orders;
using Venue.Engine.Products;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// The cost of one command in the core, events included. Each iteration is a new day on storage that is warm.
/// </summary>
public class CoreBenchmarks
{
    private const int Commands = 1_000_000;

    private readonly Bench _bench = new();
    private CoreFlow _flow = null!;

    [Params(100_000, 1_000_000)]
    public int Resting { get; set; }

    /// <summary>With the larger, nearly every order has a price level to itself.</summary>
    [Params(500, 100_000_000)]
    public int TicksEachSide { get; set; }

    [GlobalSetup]
    public void Plan() => _flow = new CoreFlow(Resting, TicksEachSide, Commands);

    [IterationSetup]
    public void BeginDay()
    {
        _bench.Exchange.AdvanceTo(_bench.Exchange.Now + Duration.FromDays(1));
        Submit(_flow.Opening);
    }

    [Benchmark(OperationsPerInvoke = Commands)]
    public long Command() => Submit(_flow.Commands);

    private long Submit(OrderRequest[] requests)
    {
        foreach (ref readonly var request in requests.AsSpan())
            _bench.Exchange.Submit(_bench.Trader, request);
        return _bench.Rejects == 0 ? _bench.Events : throw new InvalidOperationException("A request was rejected.");
    }
}
