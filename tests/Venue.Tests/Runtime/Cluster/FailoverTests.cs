using System.Net;
using System.Net.Sockets;

namespace Venue.Tests.Runtime.Cluster;

[Category("Cluster")]
internal sealed class FailoverTests
{
    private const string Stream = "VENUE";

    private NatsCluster _nats;
    private VenueNode _first;
    private VenueNode _second;
    private SteadyTrader _trader;

    private VenueNode Primary => _first.IsPrimary ? _first : _second;

    [SetUp]
    public void StartUnderLoad()
    {
        _nats = new NatsCluster();
        _first = new VenueNode(_nats, Stream).Start().AwaitPrimary();
        _second = new VenueNode(_nats, Stream).Start();
        _trader = new SteadyTrader(_first.FixPort, _second.FixPort);
        NatsCluster.Until(() => _second.IsStandby, "the second node stands by");
        _trader.AwaitMoreFills();
    }

    [TearDown]
    public void Stop()
    {
        _first?.Dispose();
        _second?.Dispose();
        _trader?.Dispose();
        _nats?.Dispose();
    }

    [Test]
    public void The_standby_refuses_logons_until_the_primary_is_killed_and_then_nothing_is_lost_or_repeated()
    {
        using var client = new TcpClient();
        Assert.That(() => client.Connect(IPAddress.Loopback, _second.FixPort), Throws.InstanceOf<SocketException>());
        Assert.That(_second.Health["lag"], Is.Not.Null);
        Assert.That(
            _second.Call(HttpMethod.Get, "metrics")?.Text,
            Does.Contain("venue_cluster_role{role=\"standby\"} 1").And.Contain("venue_cluster_lag"));

        _first.Process.Kill();
        _second.AwaitPrimary();
        _trader.AwaitMoreFills();

        // The killed node comes back as the standby, and takes over in its turn when the other stops.
        _first.Start();
        NatsCluster.Until(() => _first.IsStandby, "the first node stands by");
        _second.Process.Terminate();
        _first.AwaitPrimary();
        _trader.AwaitMoreFills();
        _trader.Reconcile();
        Assert.That(_second.Process.WaitForExit().ExitCode, Is.Zero);
    }

    [Test]
    public void A_primary_paused_past_its_lease_acknowledges_nothing_more_and_steps_down()
    {
        _first.Process.Signal("STOP");
        _second.AwaitPrimary();
        _trader.AwaitMoreFills();

        _first.Process.Signal("CONT");
        _first.Process.WaitFor("Stepping down");
        NatsCluster.Until(() => _first.IsStandby, "the old primary stands by");
        _trader.AwaitMoreFills();

        // What it had applied but could not store must be gone, which shows once it leads again.
        _second.Process.Kill();
        _first.AwaitPrimary();
        _trader.AwaitMoreFills();
        _trader.Reconcile();
    }

    [Test]
    public void Trading_goes_on_when_the_leading_nats_node_is_killed()
    {
        _nats.Kill(_nats.LeaderOf(Stream));

        _trader.AwaitMoreFills();
        _trader.Reconcile();
    }

    [Test]
    public void Without_a_quorum_the_venue_stops_acknowledging_says_why_and_recovers()
    {
        var leader = _nats.LeaderOf(Stream);
        int[] victims = [(leader + 1) % 3, (leader + 2) % 3];
        Array.ForEach(victims, _nats.Kill);
        var sentWithQuorum = _trader.Orders;
        NatsCluster.Until(
            () => $"{_first.Health["detail"]}".Contains("no quorum"), "the primary says that there is no quorum");
        NatsCluster.Until(() => $"{_second.Health["detail"]}".Contains("no quorum"), "the standby says so too");
        Assert.That(_trader.Fills, Is.LessThanOrEqualTo(sentWithQuorum));

        Array.ForEach(victims, _nats.Start);
        _trader.AwaitMoreFills();
        _trader.Reconcile();
        NatsCluster.Until(() => Primary.IsPrimary, "a node is healthy again");
    }
}
