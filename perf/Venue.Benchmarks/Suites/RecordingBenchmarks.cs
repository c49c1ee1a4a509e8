using NodaTime;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Recordings;
using Venue.Recordings.Records;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// A simulator whose clock is moved past a file of a million records, from reading its first line. It prints how far
/// the heap has grown, which must not depend on the file's length.
/// </summary>
public class RecordingBenchmarks
{
    private const int Records = 1_000_000;
    private const int RestingOrders = 2000;
    private const long StartMillis = 1_768_384_800_000;

    private readonly string _path = Path.GetTempFileName();
    private long _mostGrowth;

    [Params("orders", "quotes", "trades")]
    public string Kind { get; set; } = "";

    [GlobalSetup]
    public void WriteFile() => File.WriteAllLines(_path, Lines());

    [GlobalCleanup]
    public void DeleteFile()
    {
        Console.WriteLine($"// {Kind}: the heap grew by at most {_mostGrowth >> 20} MB.");
        File.Delete(_path);
    }

    [Benchmark]
    public async Task MillionRecords()
    {
        var file = new MarketFile(new MarketSource(_path) { Symbol = "XYZ" });
        await using var venue = await VenueHost.StartAsync(new VenueSettings().InMemory() with
        {
            FixPorts = [0],
            HttpPort = 0,
            AnySymbol = true,
            Clock = file.Start,
            Speed = 0,
            MarketFeed = file.Play,
        });
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var left = await venue.Sequencer.CallAsync(core =>
        {
            core.AdvanceTo(file.Start + Duration.FromMilliseconds(10L * Records));
            return core.Feed!.NextDue;
        });
        _mostGrowth = Math.Max(_mostGrowth, GC.GetTotalMemory(forceFullCollection: true) - before);
        if (left != Instant.MaxValue)
            throw new InvalidOperationException("The file was not played to its end.");
    }

    private IEnumerable<string> Lines()
    {
        var random = new Random(1);
        yield return Kind switch
        {
            "orders" => "ts_event,action,side,price,size,order_id",
            "quotes" => "timestamp,bid_price,bid_amount,ask_price,ask_amount",
            _ => "timestamp,side,price,amount",
        };
        for (var i = 0; i < Records; i++)
        {
            var time = $"{DateTimeOffset.FromUnixTimeMilliseconds(StartMillis + (10L * i)):O}";
            var price = 100 + (random.Next(50) / 100m);
            var size = random.Next(1, 500);
            yield return Kind switch
            {
                "orders" when i % 2 == 1 => $"{time},C,N,,0,{i - 1 - (2 * RestingOrders)}",
                "orders" => i % 4 == 0 ? $"{time},A,B,{price - 1},{size},{i}" : $"{time},A,A,{price},{size},{i}",
                "quotes" => $"{time},{price},{size},{price + 0.01m},{size}",
                _ => $"{time},{(i % 2 == 0 ? "buy" : "sell")},{price},{size}",
            };
        }
    }
}
