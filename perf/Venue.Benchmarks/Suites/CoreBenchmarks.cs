using NodaTime;
using Venue.Engine.OrderEntry;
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

    /// <summary>Whether the ClOrdIDs are UUIDs. Otherwise they count up.</summary>
    [Params(false, true)]
    public bool RandomIds { get; set; }

    /// <summary>How many commands the ring finds waiting at once.</summary>
    [Params(1, Lookahead.Window)]
    public int Batch { get; set; }

    [GlobalSetup]
    public void Plan() => _flow = new CoreFlow(Resting, TicksEachSide, Commands, RandomIds);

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
        _bench.Submit(requests, Batch);
        return _bench.Rejects == 0 ? _bench.Events : throw new InvalidOperationException("A request was rejected.");
    }
}
