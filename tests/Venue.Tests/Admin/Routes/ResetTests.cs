using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class ResetTests
{
    [Test]
    public async Task A_simulator_starts_afresh_on_the_same_ports()
    {
        using var venue = new TestVenue(
            config: "any_symbol = true", with: settings => settings.InMemory() with { IsSimulator = true },
            onDisk: true);
        var (port, start) = (venue.Host.FixPort, venue.Get("clock").ToJsonString());
        var client = venue.LogOn("ACME");
        client.Buy("a", 2, "AAPL", 50).Sell("b", 1, "AAPL", 50).Drain();
        venue.At("2026-01-14T11:05:00-05:00");

        var reset = Task.Run(() => venue.Post("reset", new { }));
        client.Expect("35=5");
        client.Send("5");
        await reset;

        Assert.That(venue.Host.FixPort, Is.EqualTo(port));
        Assert.That(venue.Get("clock").ToJsonString(), Is.EqualTo(start));
        Assert.That(venue.Get("sessions").AsArray(), Is.Empty);
        Assert.That(venue.Get("positions").AsArray(), Is.Empty);
        Assert.That(await venue.Http.GetStringAsync(venue.Url("/metrics")), Does.Contain("venue_trades_total 0"));
        venue.LogOn("ACME").Sell("a", 1, "AAPL", 50).ExpectOnly("34=2|150=0");
        Assert.That(Directory.Exists(venue.Settings.DataFolder), Is.False);
    }

    [Test]
    public async Task Resets_at_the_same_time_take_turns()
    {
        using var venue = new TestVenue(with: settings => settings.InMemory() with { IsSimulator = true });

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => venue.Host.ResetAsync()));

        venue.LogOn("ACME").Buy("a", 1, "TEST", 50).ExpectOnly("150=0");
    }

    [TestCase(false, "Only a simulator")]
    [TestCase(true, "without --data")]
    public void A_venue_that_keeps_data_refuses_and_goes_on(bool isSimulator, string reason)
    {
        using var venue = new TestVenue(with: settings => settings with { IsSimulator = isSimulator }, onDisk: true);
        var client = venue.LogOn("ACME");
        client.Buy("a", 1, "TEST", 50).ExpectOnly("150=0");

        var (status, detail) = venue.Refused("reset", new { });

        Assert.That(status, Is.EqualTo(403));
        Assert.That(detail, Does.Contain(reason));
        client.Sell("b", 1, "TEST", 50).ExpectOnly("150=0", "150=F", "150=F");
    }
}
