using Venue.Tests.Support;

namespace Venue.Tests.Admin.Monitoring;

internal sealed class MetricsTests
{
    private TestVenue _venue;

    [SetUp]
    public void StartVenue()
    {
        _venue = new TestVenue();
        _venue.Http.DefaultRequestHeaders.Authorization = null;
    }

    [TearDown]
    public void StopVenue() => _venue.Dispose();

    [Test]
    public async Task Orders_rejects_and_trades_are_counted_and_timed()
    {
        var before = await ScrapeAsync();
        _venue.LogOn("SELLER").Sell("s", 5, "TEST", 100).ExpectOnly("150=0");
        _venue.LogOn("BUYER").Buy("b", 5, "TEST", 100).Buy("x", 1, "NOSUCH", 100)
            .Send("F", $"11=c|41=never|55=TEST|54=1|38=1|60={WireClient.Now}")
            .ExpectOnly("150=0", "150=F", "150=8", "35=9");

        // A batch is measured just after its reports leave, and before a later call is answered.
        await _venue.Host.Sequencer.QueryAsync(exchange => exchange.Now);
        var metrics = await ScrapeAsync();

        Assert.That(metrics, Is.SupersetOf(new Dictionary<string, double>
        {
            ["venue_orders_total{kind=\"new\"}"] = 3,
            ["venue_orders_total{kind=\"cancel\"}"] = 1,
            ["venue_orders_total{kind=\"replace\"}"] = 0,
            ["venue_rejects_total{reason=\"unknown-symbol\"}"] = 1,
            ["venue_rejects_total{reason=\"unknown-order\"}"] = 1,
            ["venue_rejects_total{reason=\"other\"}"] = 0,
            ["venue_trades_total"] = 1,
            ["venue_order_latency_seconds_count"] = 4,
        }));
        Assert.That(metrics["venue_order_latency_seconds_sum"], Is.Positive);
        Assert.That(
            metrics["venue_journal_fsync_seconds_count"], Is.GreaterThan(before["venue_journal_fsync_seconds_count"]));
    }

    [Test]
    public void Sessions_are_counted_as_they_come_and_go()
    {
        _venue.LogOn("STAYS");
        var leaver = _venue.LogOn("LEAVES");
        Assert.That(SessionsAndConnections, Is.EqualTo((2d, 2d)).After(60_000, 20));

        leaver.Dispose();

        Assert.That(SessionsAndConnections, Is.EqualTo((1d, 1d)).After(60_000, 20));
    }

    [Test]
    public async Task A_stalled_ring_can_be_scraped_and_shows_its_depth()
    {
        var (ring, stall) = (_venue.Host.Sequencer, new TaskCompletionSource());
        var calls = Task.WhenAll(Enumerable.Range(0, 10).Select(_ => ring.CallAsync(_ => stall.Task.Wait())));
        try
        {
            Assert.That((await ScrapeAsync())["venue_ring_depth"], Is.GreaterThanOrEqualTo(10));
        }
        finally
        {
            stall.SetResult();
            await calls;
        }
    }

    private (double, double) SessionsAndConnections()
    {
        var metrics = ScrapeAsync().Result;
        return (metrics["venue_sessions_logged_on"], metrics["venue_fix_connections"]);
    }

    private async Task<Dictionary<string, double>> ScrapeAsync() =>
        (await _venue.Http.GetStringAsync(_venue.Url("/metrics")))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(' '))
            .ToDictionary(sample => sample[0], sample => double.Parse(sample[1]));
}
