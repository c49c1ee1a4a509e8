using System.Diagnostics;
using Venue.FixSpec.Sessions;
using Venue.Injector.Plans;
using static Venue.Benchmarks.Wire.Rounds;

namespace Venue.Benchmarks.Wire;

/// <summary>
/// The venue over FIX on loopback, in both modes, beside a stock QuickFIX/n acceptor or another build.
/// </summary>
internal sealed class WireBenchmark(Contender[] contenders)
{
    /// <summary>With no parts named, it runs all but the restart, which takes minutes.</summary>
    public static async Task RunAsync(List<string> arguments)
    {
        var benchmark = new WireBenchmark(Contender.From(arguments));
        var parts = new Dictionary<string, Func<Task>>
        {
            ["throughput"] = benchmark.ThroughputAsync,
            ["latency"] = benchmark.LatencyAsync,
            ["curve"] = benchmark.CurveAsync,
            ["sessions"] = benchmark.SessionsAsync,
            ["idle"] = benchmark.IdleAsync,
            ["overload"] = benchmark.OverloadAsync,
            ["cold"] = benchmark.ColdAsync,
            ["snapshot"] = benchmark.SnapshotAsync,
            ["subscribers"] = benchmark.SubscribersAsync,
            ["memory"] = benchmark.MemoryAsync,
            ["restart"] = benchmark.RestartAsync,
        };
        if (arguments.Except(parts.Keys).Any())
            throw new ArgumentException($"The parts are {string.Join(", ", parts.Keys)}.");

        foreach (var part in arguments.Count > 0 ? arguments : parts.Keys.SkipLast(1))
        {
            Console.WriteLine(part);
            await parts[part]();
        }
    }

    private static void Print(string name, string figures) => Console.WriteLine($"  {name,-17} {figures}");

    private Task ThroughputAsync() => WithAllAsync("fsync", async venues =>
    {
        using var stock = await WarmAsync(Server.Stock().Start(), orders: 30_000);
        var runs = await InTurnsAsync(
            5,
            [
                .. venues.Select(venue => venue.Crossing with { Orders = 150_000 }),
                stock.Crossing with { Orders = 20_000 }
            ]);
        foreach (var (name, run) in contenders.Select(each => each.Name).Append("stock, no fsync").Zip(runs))
            Print(name, $"{Rate(run):N0} orders/s, {Rate(run) / Rate(runs[^1]):F1}x");
    });

    private Task LatencyAsync() => WithAllAsync("os", async venues =>
    {
        using var stock = await WarmAsync(Server.Stock().Start(), orders: 30_000);
        var runs = await InTurnsAsync(
            3, [.. venues.Append(stock).Select(each => each.Crossing with { Rate = 1000, Orders = 1500 })]);
        var medians = runs.Select(run => Micros(run, latency => latency.P50)).ToList();
        foreach (var (name, median) in contenders.Select(each => each.Name).Append("stock").Zip(medians))
            Print(name, $"median {median:N0} us, {median / medians[^1]:F2}x");
    });

    private Task CurveAsync() => WithAllAsync("fsync", async venues =>
    {
        foreach (var rate in (int[])[1000, 10_000, 25_000, 50_000])
        {
            var runs = await InTurnsAsync(
                3,
                [.. venues.Select(venue => venue.Crossing with { Rate = rate, Duration = TimeSpan.FromSeconds(2) })]);
            foreach (var (contender, run) in contenders.Zip(runs))
            {
                Print(contender.Name, $"at {rate:N0}/s: median {Micros(run, latency => latency.P50):N0} us, "
                    + $"p99 {Micros(run, latency => latency.P99):N0} us");
            }
        }
    });

    private Task SessionsAsync() => WithAllAsync("fsync", async venues =>
    {
        int[] counts = [1, 150, 500];
        foreach (var (contender, venue) in contenders.Zip(venues))
        {
            var plan = venue.Crossing with { Rate = 10_000, Duration = TimeSpan.FromSeconds(3) };
            var runs = await InTurnsAsync(3, [.. counts.Select(sessions => plan with { Sessions = sessions })]);
            foreach (var (sessions, run) in counts.Zip(runs))
            {
                Print(
                    contender.Name,
                    $"{sessions} sessions at 10,000/s: median {Micros(run, latency => latency.P50):N0} us, "
                        + $"p99 {Micros(run, latency => latency.P99):N0} us");
            }
        }
    });

    private async Task IdleAsync()
    {
        const int Sessions = 5000;
        var rest = TimeSpan.FromSeconds(10);
        using var venue = Server.Venue("fsync", $"limits.connections = {Sessions}", contenders[0]).Start();
        List<FixSession> sessions = [];
        for (var number = 1; number <= Sessions; number++)
            sessions.Add(
                await FixSession.LogOnAsync(venue.Crossing.Connection with { Sender = $"IDLE{number}" }, default));

        await Task.Delay(rest);
        var before = venue.ProcessorTime;
        await Task.Delay(rest);
        Print(
            contenders[0].Name,
            $"{Sessions:N0} idle sessions take {(venue.ProcessorTime - before) / rest:P1} of a core");
        sessions.ForEach(session => session.Dispose());
    }

    /// <summary>Offers twice the best rate, and then a light load, which must find no trace of it.</summary>
    private Task OverloadAsync() => WithAllAsync("fsync", async venues =>
    {
        foreach (var (contender, venue) in contenders.Zip(venues))
        {
            var plan = venue.Crossing with { Sessions = 100, Orders = 200_000 };
            var best = Rate((await InTurnsAsync(3, plan))[0]);
            var runs = await InTurnsAsync(3, plan with { Rate = 2 * best }, plan with { Rate = 1000, Orders = 1500 });
            Print(contender.Name, $"100 sessions offering twice {best:N0}/s get {Rate(runs[0]) / best:P0} of it; "
                + $"afterwards, median {Micros(runs[1], latency => latency.P50):N0} us");
        }
    });

    private async Task ColdAsync()
    {
        // The injector's own code must be warm, or its start is measured too.
        using (var practice = Server.Venue("os").Start())
            await WarmAsync(practice);

        foreach (var contender in contenders)
        {
            List<double> ready = [], shares = [];
            for (var round = 0; round < 3; round++)
            {
                var watch = Stopwatch.StartNew();
                using var venue = Server.Venue("fsync", build: contender).Start();
                ready.Add(watch.Elapsed.TotalSeconds);
                var first = await Server.RunAsync(venue.Crossing with { Orders = 30_000, WarmUp = TimeSpan.Zero });
                var later = await Server.RunAsync((await WarmAsync(venue)).Crossing with { Orders = 100_000 });
                shares.Add(first.AnswerRate / later.AnswerRate);
            }

            Print(
                contender.Name,
                $"ready in {Median(ready):F1} s; the first 30,000 orders at {Median(shares):F2} of the warm rate");
        }
    }

    private async Task SnapshotAsync()
    {
        foreach (var contender in contenders)
        {
            using var venue = await WarmAsync(Server.Venue("os", build: contender).Start(), orders: 1_000_000);
            var trading = Server.RunAsync(
                venue.Crossing with { Rate = 1000, Duration = TimeSpan.FromSeconds(6), WarmUp = TimeSpan.Zero });
            await Task.Delay(TimeSpan.FromSeconds(1));
            var watch = Stopwatch.StartNew();
            await venue.SnapshotAsync();
            var took = watch.Elapsed.TotalMilliseconds;
            var longest = (await trading).Latency!.Max / 1000;
            Print(
                contender.Name,
                $"longest round trip {longest:N0} ms, {longest / took:F2} of the snapshot's {took:N0} ms");
        }
    }

    private async Task SubscribersAsync()
    {
        using var venue = await WarmAsync(Server.Venue("fsync", build: contenders[0]).Start());
        var plan = venue.Crossing with { Orders = 100_000 };
        var runs = await InTurnsAsync(3, plan, plan with { Subscribers = 10 });
        Print(contenders[0].Name, $"with 10 at full depth, {Rate(runs[1]) / Rate(runs[0]):P0} of the rate with none");
    }

    private async Task MemoryAsync()
    {
        const int Orders = 1_000_000;
        using var venue = Server.Venue("fsync", build: contenders[0]).Start();
        var empty = venue.ResidentBytes;
        await Server.RunAsync(venue.Crossing with { CrossPercent = 0, Orders = Orders });
        var full = venue.ResidentBytes;
        Print(contenders[0].Name, $"{empty >> 20} MiB empty; {full >> 20} MiB with {Orders:N0} resting orders");
    }

    private async Task RestartAsync()
    {
        foreach (var contender in contenders.Where(each => each.Flags is []))
        {
            using var venue = Server.Venue("os", build: contender).Start();
            await Server.RunAsync(
                venue.Crossing with { Mix = new Mix(50, 40, 10), CrossPercent = 10, Orders = 10_000_000 });
            venue.Kill();
            var watch = Stopwatch.StartNew();
            venue.Start();
            Print(
                contender.Name,
                $"{watch.Elapsed.TotalSeconds:F1} s after a kill, with ten million commands in one day");
        }
    }

    private async Task WithAllAsync(string durability, Func<List<Server>, Task> measure)
    {
        List<Server> venues = [];
        try
        {
            foreach (var contender in contenders)
            {
                venues.Add(Server.Venue(durability, build: contender).Start());
                await WarmAsync(venues[^1]);
            }

            await measure(venues);
        }
        finally
        {
            venues.ForEach(venue => venue.Dispose());
        }
    }
}
