using NATS.Client.JetStream.Models;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Cluster;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Cluster;

[Category("Cluster")]
internal sealed class ClusterFaultTests
{
    private const string Stream = "VENUE";

    private NatsCluster _nats;

    [SetUp]
    public void StartNats() => _nats = new NatsCluster(size: 1);

    [TearDown]
    public void StopNats() => _nats?.Dispose();

    [Test]
    public void Lost_renewals_cost_a_takeover_and_a_lost_order_stops_the_venue()
    {
        using var node = new VenueNode(_nats, Stream).Start().AwaitPrimary();
        _nats.Forget(() =>
        {
            var synced = _nats.Info(Stream).State.LastSeq;
            NatsCluster.Until(() => _nats.Info(Stream).State.LastSeq > synced + 2, "the lease has been renewed");
        });
        node.Process.WaitFor("has lost the last entries");
        node.AwaitPrimary();

        _nats.Forget(() => Rest(node, "ALPHA"));

        Assert.That(node.Process.WaitForExit().Errors, Does.Contain("has lost acknowledged batches"));
        using var newcomer = new VenueNode(_nats, Stream).Start();
        Assert.That(newcomer.Process.WaitForExit().Errors, Does.Contain("has lost acknowledged batches"));
    }

    [Test]
    public void A_new_node_waits_at_a_purged_stream_until_the_primary_takes_a_snapshot()
    {
        using var primary = new VenueNode(_nats, Stream).Start().AwaitPrimary();
        Rest(primary, "ALPHA");
        _nats.Ask(jetStream => jetStream.PurgeStreamAsync(Stream, new StreamPurgeRequest()));

        using var newcomer = new VenueNode(_nats, Stream).Start();
        NatsCluster.Until(
            () => $"{newcomer.Health["detail"]}".Contains("venue ctl snapshot"), "the newcomer says what it needs");
        primary.Ask(HttpMethod.Post, "snapshots");
        NatsCluster.Until(() => newcomer.HasCaughtUp, "the newcomer stands by");
        primary.Process.Terminate();

        using var taker = new WireClient(() => newcomer.AwaitPrimary().FixPort, "TAKER").Connect().LogOn();
        taker.Buy("a", 1, "TEST", 100).ExpectOnly("150=0", "150=F");
    }

    [Test]
    public void What_would_stop_a_takeover_refuses_the_start_and_if_it_comes_later_stops_nothing()
    {
        const string Moved = "[[session]]\ncomp_id = 'ALPHA'\nfirm = 'NEW'";
        using var primary = new VenueNode(_nats, Stream).Start().AwaitPrimary();
        using var early = new VenueNode(_nats, Stream, Moved).Start();
        using var late = new VenueNode(_nats, Stream, Moved);
        NatsCluster.Until(() => early.HasCaughtUp, "the early node stands by");
        Rest(primary, "ALPHA");

        Assert.That(late.Start().Process.WaitForExit().Errors, Does.Contain("open orders for the firm ALPHA"));
        primary.Process.Terminate();
        early.AwaitPrimary().Process.WaitFor("A session keeps its firm");
    }

    [Test]
    public void Two_nodes_share_a_fix_port_and_a_takeover_waits_until_the_deposed_primary_lets_go()
    {
        using var first = new VenueNode(_nats, Stream).Start().AwaitPrimary();
        using var second = new VenueNode(_nats, Stream) { FixPort = first.FixPort }.Start();
        NatsCluster.Until(() => second.HasCaughtUp, "the second node stands by");
        Rest(first, "ALPHA");

        first.Process.Signal("STOP");
        second.Process.WaitFor($"seconds for port {first.FixPort}");
        first.Process.Signal("CONT");

        using var taker = new WireClient(() => second.AwaitPrimary().FixPort, "TAKER").Connect().LogOn();
        taker.Buy("a", 1, "TEST", 100).ExpectOnly("150=0", "150=F");
        NatsCluster.Until(() => first.HasCaughtUp, "the deposed node stands by");
    }

    [Test]
    public void Restarts_leave_only_the_last_two_snapshots_in_nats()
    {
        using var node = new VenueNode(_nats, Stream);
        foreach (var client in (string[])["ALPHA", "BRAVO", "CHARLIE", "DELTA"])
        {
            Rest(node.Start().AwaitPrimary(), client);
            node.Process.Terminate();
            node.Process.WaitForExit();
        }

        // Each has a segment and a snapshot, and each object has two subjects.
        Assert.That(_nats.Info($"OBJ_{Stream}-files").State.NumSubjects, Is.EqualTo(2 * 2 * 2));
    }

    [Test]
    public async Task A_quiet_primary_trims_its_renewals_again_and_again()
    {
        using var folder = new ScratchFolder();
        var cluster = new ClusterSettings(_nats.Urls, Stream)
        {
            Replicas = 1,
            Lease = TimeSpan.FromSeconds(1),
            RenewalsKept = 3
        };
        await using var venue = await VenueHost.StartAsync(
            new VenueSettings { DataFolder = folder["data"], FixPort = 0, HttpPort = 0, Cluster = cluster });

        for (var round = 0; round < 2; round++)
        {
            var written = _nats.Info(Stream).State.LastSeq;
            NatsCluster.Until(
                () => _nats.Info(Stream).State.FirstSeq > written, "the renewals so far have been trimmed");
        }

        Assert.That(venue.Sequencer.Failure.IsCompleted, Is.False);
    }

    private static void Rest(VenueNode node, string compId)
    {
        using var client = new WireClient(() => node.FixPort, compId).Connect().LogOn();
        client.Sell("rests", 1, "TEST", 100, "59=1").ExpectOnly("150=0");
    }
}
