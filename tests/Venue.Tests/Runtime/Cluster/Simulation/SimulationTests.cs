using Venue.Engine.Tests.Support;

namespace Venue.Tests.Runtime.Cluster.Simulation;

internal sealed class SimulationTests
{
    private const int Lease = ClusterSimulation.Lease;

    /// <summary>One test for all seeds, since the runner would spend longer on each than the seed does.</summary>
    [Test]
    public void Through_any_mishaps_one_node_writes_nothing_kept_is_lost_and_one_leads_or_all_say_why_not()
    {
        var runs = SeedsAttribute.Choose(usual: 500).AsParallel().AsOrdered().Select(Run).ToList();

        TestContext.Out.WriteLine(
            $"{runs.Count} seeds, {runs.Sum(run => run.Orders)} orders; the stream lost batches in "
            + $"{runs.Count(run => run.HasLost)}, and the venue ended stopped in {runs.Count(run => !run.HasLeader)}.");
        var faults = runs.Where(run => run.Fault is not null).GroupBy(run => run.Fault, run => run.Seed);
        Assert.That(faults.Select(seeds => $"Seed {seeds.First()}, one of {seeds.Count()}: {seeds.Key}"), Is.Empty);
    }

    [Test]
    public void A_stream_that_loses_its_founding_at_any_moment_is_founded_again()
    {
        for (var moment = 0; moment < 200; moment += 5)
        {
            var cluster = new ClusterSimulation(seed: moment) { IsTrading = false, TakesSnapshots = false };
            cluster.Time.Run(moment);

            cluster.Stream.LoseTail(int.MaxValue);
            cluster.Time.Run(5 * Lease);

            Assert.That(cluster.Leader, Is.Not.Null, $"After a loss at {moment} ms");
        }
    }

    [Test]
    public void Fencing_on_the_sequence_alone_lets_a_deposed_primary_write()
    {
        var faults = Enumerable.Range(1, 2000).SelectMany(seed =>
        {
            var cluster = new ClusterSimulation(seed, checksRuns: false);
            cluster.Run();
            return cluster.Faults;
        });

        Assert.That(faults.Any(fault => fault.StartsWith("Two writers", StringComparison.Ordinal)));
        Assert.That(faults.Any(fault => fault.StartsWith("An id was reused", StringComparison.Ordinal)));
    }

    [Test]
    public void A_seed_always_gives_the_same_run() =>
        Assert.That(
            Enumerable.Range(1, 20).Select(Run),
            Is.EqualTo(Enumerable.Range(1, 20).Select(Run)));

    [Test]
    public void When_acknowledged_batches_are_lost_every_node_stops_even_one_that_never_saw_them(
        [Range(1, 20)] int seed)
    {
        var cluster = Trading(seed);
        var (primary, before) = (cluster.Leader, cluster.Stream.History.Count);
        cluster.Nodes.Where(node => node != primary).ToList().ForEach(node => node.Kill());
        cluster.Time.Run(Lease);
        cluster.IsTrading = false;
        cluster.Time.Run(Lease / 3);
        var acknowledged = cluster.Acknowledged.Count;

        cluster.Stream.LoseTail(cluster.Stream.History.Count - before);
        cluster.IsTrading = true;
        if (seed % 2 == 0)
            primary.Kill();
        Array.ForEach(cluster.Nodes, node => node.Start());
        cluster.Time.Run(5 * Lease);

        Assert.That(cluster.Nodes.Select(node => node.Refusal), Has.All.Contains("has lost acknowledged batches"));
        Assert.That(cluster.Acknowledged, Has.Count.EqualTo(acknowledged));
    }

    [Test]
    public void A_primary_goes_on_after_a_purge_only_while_it_holds_the_lease([Values] bool isPausedPastLease)
    {
        var cluster = Trading(seed: 1);
        var primary = cluster.Leader;
        primary.Process.IsPaused = true;
        cluster.Time.Run(Lease / 10);

        cluster.Stream.Purge(keep: 0);
        cluster.Time.Run(isPausedPastLease ? 2 * Lease : 0);
        primary.Process.Resume();
        cluster.Time.Run(5 * Lease);

        Assert.That(cluster.Leader, isPausedPastLease ? Is.Null : Is.SameAs(primary));
        Assert.That(primary.Refusal, isPausedPastLease ? Does.Contain("was purged") : Is.Null);
    }

    private static ClusterSimulation Trading(int seed)
    {
        var cluster = new ClusterSimulation(seed) { TakesSnapshots = false };
        cluster.Time.Run(3 * Lease);
        return cluster;
    }

    private static (int Seed, string? Fault, int Orders, bool HasLost, bool HasLeader) Run(int seed)
    {
        var cluster = new ClusterSimulation(seed);
        cluster.Run();
        return (seed, cluster.Faults.FirstOrDefault(), cluster.Acknowledged.Count, cluster.Stream.HasLostBatches,
            cluster.Leader is not null);
    }
}
