using Serilog.Core;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Sessions;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Clocks;
using Venue.Runtime.Cluster;
using Venue.Runtime.Journal;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Storage;
using Venue.Runtime.Text;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// Everything behind the ring, for crossing orders: the core, two reports each, and the journal without fsync.
/// </summary>
public class RingBenchmarks
{
    private const int Orders = 200_000;
    private const int AtOnce = 64;

    private readonly RingEntry[] _entries =
    [
        .. Enumerable.Range(0, Orders)
            .Select(i =>
                new RingEntry { Order = Bench.Order($"order-{i}", "TEST", (Side)(i % 2), 1, 10_000, TimeInForce.Day) }),
    ];

    private DirectoryInfo _folder = null!;
    private (IJournal Journal, Sequencer Ring) _venue;

    [IterationSetup]
    public void Start()
    {
        _folder = Directory.CreateTempSubdirectory("venue-bench-");
        var journal = JournalBenchmarks.OpenIn(_folder, Durability.Os);
        var outputs = new GatewayOutputFactory(new GatewaySettings(), Logger.None);
        var (core, snapshots, _) = OpenJournal.Recover(
            journal, new LocalDisk(_folder.FullName), new JournalOptions(), outputs.For, Logger.None);
        var clock = VenueClock.Simulated(TimeText.Parse("2026-01-14T11:00:00-05:00"), speed: 1);
        core.AdvanceTo(clock.Now);
        core.Execute(new ChangeCatalogue([CatalogueReader.Embedded], AlwaysOpen: false));
        outputs.For(core).Sessions.Register(new SessionSettings(new SessionKey("BENCH", FixVersion.Fix44), "BENCH"));
        _venue = (journal, new Sequencer(core, snapshots, clock));
    }

    [IterationCleanup]
    public void Stop()
    {
        _venue.Ring.DisposeAsync().AsTask().Wait();
        _venue.Journal.Dispose();
        _folder.Delete(recursive: true);
    }

    [Benchmark(OperationsPerInvoke = Orders)]
    public long Order()
    {
        for (var first = 0; first < Orders; first += AtOnce)
        {
            while (!_venue.Ring.TryPublish(_entries.AsSpan(first, AtOnce)))
                Thread.Yield();
        }

        return _venue.Ring.QueryAsync(exchange => exchange.Stamps.LastTradeId).Result;
    }
}
