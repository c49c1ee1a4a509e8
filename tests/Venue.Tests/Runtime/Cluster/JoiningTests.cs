using System.Net.Sockets;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Cluster;

[Category("Cluster")]
internal sealed class JoiningTests
{
    private NatsCluster _nats;

    [OneTimeSetUp]
    public void StartNats() => _nats = new NatsCluster();

    [OneTimeTearDown]
    public void StopNats() => _nats?.Dispose();

    [Test]
    public void A_local_folder_moves_onto_a_cluster_and_a_new_standby_starts_from_a_snapshot_of_a_trimmed_stream()
    {
        using var first = new VenueNode(_nats, "MOVED").Start(inCluster: false).AwaitPrimary();
        using var second = new VenueNode(_nats, "MOVED");
        using var away = new WireClient(() => first.FixPort, "AWAY").Connect().LogOn();
        away.Sell("rests", 1, "TEST", 200, "59=1").ExpectOnly("150=0");
        away.Dispose();
        using var taker = new WireClient(() => first.FixPort, "TAKER").Connect().LogOn();
        taker.Buy("takes", 1, "TEST", 200).ExpectOnly("150=0", "150=F");
        first.Process.Kill();

        first.Start().AwaitPrimary();
        using var trader = new SteadyTrader(first.FixPort, second.FixPort);
        trader.AwaitMoreFills();
        var written = _nats.Info("MOVED").State.LastSeq;
        NatsCluster.Until(
            () =>
                first.Call(HttpMethod.Post, "api/v1/snapshots") is not null
                && _nats.Info("MOVED").State.FirstSeq > written,
            "a snapshot trims the stream");

        second.Start().Process.WaitFor("Started from the cluster's snapshot");
        first.Process.Kill();
        second.AwaitPrimary();
        trader.AwaitMoreFills();
        trader.Reconcile();

        // A fill from before the move can still be asked for, from a node that was not there.
        using var back = new WireClient(() => second.FixPort, "AWAY") { NextSeqNum = away.NextSeqNum }
            .Connect()
            .LogOn();
        back.Send("2", $"7={away.LastReceived + 1}|16=0").Expect("35=8|43=Y|11=rests|150=F");
    }

    [Test]
    public void A_folder_is_never_mixed_with_another_journal_nor_run_alone_by_mistake()
    {
        using var founder = new VenueNode(_nats, "OWNED").Start().AwaitPrimary();
        using var stranger = new VenueNode(_nats, "OWNED").Start(inCluster: false).AwaitPrimary();
        stranger.Process.Kill();
        founder.Process.Kill();

        Assert.That(stranger.Start().Process.WaitForExit().Errors, Does.Contain("holds a different journal"));
        Assert.That(
            founder.Start(inCluster: false).Process.WaitForExit().Errors,
            Does.Contain("is a copy of a cluster's journal"));
    }

    [Test]
    public void A_copy_with_other_batches_than_the_stream_is_set_aside()
    {
        using var first = new VenueNode(_nats, "FORKED").Start().AwaitPrimary();
        first.Process.Kill();
        using var second = new VenueNode(_nats, "FORKED").Start();

        // Running alone gives the copy batches that the stream lacks, as a cluster that lost them would.
        var mark = Path.Combine(first.Data, "cluster");
        File.Move(mark, $"{mark}.away");
        first.Start(inCluster: false).AwaitPrimary();
        using var lost = new WireClient(() => first.FixPort, "LOST").Connect().LogOn();
        lost.Sell("a", 1, "TEST", 101).Sell("b", 1, "TEST", 102).ExpectOnly("150=0", "150=0");
        first.Process.Kill();
        File.Move($"{mark}.away", mark);
        using var kept = new WireClient(() => second.AwaitPrimary().FixPort, "KEPT").Connect().LogOn();
        kept.Sell("a", 1, "TEST", 103).ExpectOnly("150=0");

        first.Start().Process.WaitFor("lost acknowledged batches, and another node has continued");
        first.Process.WaitFor("Started from the cluster's snapshot");
        Assert.That(Directory.GetFiles(Path.Combine(first.Data, "journal.lost-1"), "*.journal"), Is.Not.Empty);
        second.Process.Terminate();
        using var taker = new WireClient(() => first.AwaitPrimary().FixPort, "TAKER").Connect().LogOn();
        taker.Buy("a", 1, "TEST", 103).ExpectOnly("150=0", "150=F|31=103");
    }

    [Test]
    public void A_takeover_keeps_a_reloaded_catalogue_and_is_not_stopped_by_a_bad_one_or_a_slow_caller()
    {
        using var folder = new ScratchFolder();
        var settings = $"catalogue = '{folder.Write("catalogue.toml", "product.OJ.enabled = false")}'";
        using var first = new VenueNode(_nats, "RELOADED", settings).Start().AwaitPrimary();
        using var second = new VenueNode(_nats, "RELOADED", settings).Start();
        second.Process.WaitFor("Standing by");
        Assert.That(first.Ask(HttpMethod.Get, "products"), Does.Not.Contain("\"OJ\""));

        folder.Write("catalogue.toml", "product.OJ.enabled = true");
        first.Ask(HttpMethod.Post, "catalogue");
        using var slow = new TcpClient("127.0.0.1", second.HttpPort);
        slow.GetStream().Write("GET /healthz HTTP/1.1\r\n"u8);
        first.Process.Terminate();
        first.Process.WaitForExit();
        Assert.That(second.Ask(HttpMethod.Get, "products"), Does.Contain("\"OJ\""));

        first.Start().Process.WaitFor("Standing by");
        folder.Write("catalogue.toml", "product.OJ.enabled = 'perhaps'");
        second.Process.Terminate();
        first.Process.WaitFor("the one in force stays");
        Assert.That(first.Ask(HttpMethod.Get, "products"), Does.Contain("\"OJ\""));
    }

    [Test]
    public void Each_process_serves_its_own_products_on_its_own_stream()
    {
        using var softs = new VenueNode(_nats, "SOFTS", "products = ['CT', 'SB']").Start();
        using var indexes = new VenueNode(_nats, "INDEXES", "products = ['USS', 'DML']").Start();

        using var client = new WireClient(() => softs.AwaitPrimary().FixPort, "ACME").Connect().LogOn();
        client.Buy("a", 1, "CTH26", 80).Buy("b", 1, "USSH26", 20000).ExpectOnly("11=a|150=0", "11=b|150=8|103=1");
        using var other = new WireClient(() => indexes.AwaitPrimary().FixPort, "ACME").Connect().LogOn();
        other.Buy("a", 1, "CTH26", 80).Buy("b", 1, "USSH26", 20000).ExpectOnly("11=a|150=8|103=1", "11=b|150=0");
    }
}
