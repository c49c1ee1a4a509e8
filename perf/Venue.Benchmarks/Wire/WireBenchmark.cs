using System.Diagnostics;
using Venue.Injector;
using Venue.Injector.Reports;

namespace Venue.Benchmarks.Wire;

/// <summary>The venue over FIX on loopback, beside a stock QuickFIX/n acceptor. Each figure is the median of its rounds.</summary>
internal static class WireBenchmark
{
    private const int Rounds = 5;
    private const int WarmUpOrders = 300_000;

    private static readonly Dictionary<string, Func<Task>> Parts = new()
    {
        ["throughput"] = ThroughputAsync,
        ["latency"] = LatencyAsync,
        ["tail"] = TailAsync,
        ["subscribers"] = SubscribersAsync,
        ["memory"] = MemoryAsync,
        ["restart"] = RestartAsync,
    };

    /// <summary>With no parts named, it runs all but the restarts, which take minutes.</summary>
    public static async Task RunAsync(string[] parts)
    {
        if (parts.Except(Parts.Keys).Any())
            throw new ArgumentException($"The parts are {string.Join(", ", Parts.Keys)}.");

        foreach (var part in parts.Length > 0 ? parts : Parts.Keys.SkipLast(1))
            await Parts[part]();
    }

    public static async Task<Server> WarmAsync(Server server, int orders = WarmUpOrders)
    {
        await Server.RunAsync(server.Crossing with { Orders = orders });
        return server;
    }

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>Runs the plans in turns, so that a slow spell of the machine falls on all alike.</summary>
    public static async Task<List<LoadResult>[]> InTurnsAsync(params LoadPlan[] plans)
    {
        var results = plans.Select(_ => new List<LoadResult>()).ToArray();
        for (var turn = 0; turn < Rounds * plans.Length; turn++)
            results[turn % plans.Length].Add(await Server.RunAsync(plans[turn % plans.Length]));
        return results;
    }

    public static double Rate(List<LoadResult> results) => Median(results.Select(result => result.AnswerRate));

    public static double Micros(List<LoadResult> results, Func<Percentiles, double> percentile) =>
        Median(results.Select(result => percentile(result.Latency!)));

    private static async Task ThroughputAsync()
    {
        using var venue = await WarmAsync(Server.Venue("fsync").Start());
        using var stock = await WarmAsync(Server.Stock().Start(), orders: 30_000);
        var runs = await InTurnsAsync(venue.Crossing with { Orders = 200_000 }, stock.Crossing with { Orders = 20_000 });
        var (ours, theirs) = (Rate(runs[0]), Rate(runs[1]));
        Console.WriteLine($"throughput   {ours:N0} orders/s with fsync; stock QuickFIX/n {theirs:N0} without; {ours / theirs:F1}x");
    }

    private static async Task LatencyAsync()
    {
        using var venue = await WarmAsync(Server.Venue("os").Start());
        using var stock = await WarmAsync(Server.Stock().Start(), orders: 30_000);
        var runs = await InTurnsAsync(
            venue.Crossing with { Rate = 1000, Orders = 2000 }, stock.Crossing with { Rate = 1000, Orders = 2000 });
        var (ours, theirs) = (Micros(runs[0], latency => latency.P50), Micros(runs[1], latency => latency.P50));
        Console.WriteLine($"latency      median {ours:N0} us at 1,000 orders/s; stock QuickFIX/n {theirs:N0} us; neither with fsync");
    }

    private static async Task TailAsync()
    {
        using var venue = await WarmAsync(Server.Venue("fsync").Start());
        var half = (await Server.RunAsync(venue.Crossing with { Orders = 300_000 })).AnswerRate / 2;
        var runs = (await InTurnsAsync(venue.Crossing with { Rate = half, Duration = TimeSpan.FromSeconds(4) }))[0];
        var ratios = runs.Select(run => run.Latency!.P99 / run.Latency.P50).ToList();
        Console.WriteLine(
            $"tail         at {half:N0} orders/s with fsync: median {Micros(runs, latency => latency.P50):N0} us, "
            + $"p99 {Micros(runs, latency => latency.P99):N0} us; "
            + $"{Median(ratios):F1}x (rounds: {string.Join(", ", ratios.Select(ratio => $"{ratio:F1}"))})");
    }

    private static async Task SubscribersAsync()
    {
        using var venue = await WarmAsync(Server.Venue("fsync").Start());
        var plan = venue.Crossing with { Orders = 100_000 };
        var runs = await InTurnsAsync(plan, plan with { Subscribers = 10 });
        var (none, ten) = (Rate(runs[0]), Rate(runs[1]));
        Console.WriteLine($"subscribers  {ten:N0} orders/s with 10 at full depth; {none:N0} with none; {ten / none:P0}");
    }

    private static async Task MemoryAsync()
    {
        const int Orders = 1_000_000;
        using var venue = Server.Venue("fsync").Start();
        var empty = venue.ResidentBytes;
        await Server.RunAsync(venue.Crossing with { CrossPercent = 0, Orders = Orders });
        var full = venue.ResidentBytes;
        Console.WriteLine(
            $"memory       {full >> 20} MiB resident with {Orders:N0} resting orders: {full / Orders} bytes each, "
            + $"or {(full - empty) / Orders} above the {empty >> 20} MiB of an empty venue");
    }

    private static async Task RestartAsync()
    {
        foreach (var commands in (int[])[1_000_000, 10_000_000])
        {
            using var venue = Server.Venue("os").Start();
            await Server.RunAsync(venue.Crossing with { Mix = new Mix(50, 40, 10), CrossPercent = 10, Orders = commands });
            venue.Kill();
            var watch = Stopwatch.StartNew();
            venue.Start();
            Console.WriteLine($"restart      {watch.Elapsed.TotalSeconds:F1} s after a kill, with {commands:N0} commands in one day");
        }
    }
}
