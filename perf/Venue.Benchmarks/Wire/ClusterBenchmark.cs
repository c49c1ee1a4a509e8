using System.Diagnostics;

namespace Venue.Benchmarks.Wire;

/// <summary>
/// A primary and a standby on the given NATS servers, beside the local journal. It leaves its stream behind.
/// </summary>
internal static class ClusterBenchmark
{
    private const string StandingBy = "Standing by";
    private const int Takeovers = 3;

    public static async Task RunAsync(string[] servers)
    {
        var settings =
            $"[cluster]\nservers = ['{string.Join("', '", servers)}']\nstream = 'BENCH-{Guid.NewGuid():N}'\n";
        using var first = Server.Venue("fsync", settings).Start();
        using var second = Server.Venue("fsync", settings).Start(StandingBy);
        using (var local = await Rounds.WarmAsync(Server.Venue("fsync").Start(), orders: 100_000))
        {
            await Rounds.WarmAsync(first, orders: 100_000);
            var runs = await Rounds.InTurnsAsync(
                5, first.Crossing with { Orders = 50_000 }, local.Crossing with { Orders = 50_000 });
            var replicated = Rounds.Rate(runs[0]);
            var alone = Rounds.Rate(runs[1]);
            Console.WriteLine($"throughput   {replicated:N0} orders/s on the cluster; {alone:N0} on the local journal");
        }

        var primary = first;
        var standby = second;
        var seconds = new List<double>();
        for (var round = 0; round < Takeovers; round++, (primary, standby) = (standby, primary))
        {
            // Long enough for a restarted standby to catch up, and the kill comes straight after load.
            await Server.RunAsync(primary.Crossing with { Rate = 1000, Duration = TimeSpan.FromSeconds(10) });
            var watch = Stopwatch.StartNew();
            primary.Kill();
            await Server.RunAsync(standby.Await(Server.Ready).Crossing with { Orders = 2 });
            seconds.Add(watch.Elapsed.TotalSeconds);
            primary.Start(StandingBy);
        }

        Console.WriteLine(
            $"takeover     median {Rounds.Median(seconds):F1} s from the kill to an answered order, at most "
                + $"{seconds.Max():F1} s");
    }
}
