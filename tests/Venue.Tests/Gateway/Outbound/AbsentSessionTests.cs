using Venue.Runtime.Journal;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Outbound;

internal sealed class AbsentSessionTests
{
    private const string Config =
        """session = [{ comp_id = "ACME" }, { comp_id = "COPY", firm = "ACME", role = "drop-copy" }]""";

    [Test]
    public void A_drop_copy_that_keeps_the_journal_growing_is_logged_and_counted_until_it_is_disabled()
    {
        var small = new JournalOptions { SegmentBytes = 4096, ResendBytes = 4096, Durability = Durability.Os };
        using var venue = new TestVenue(
            config: Config, with: settings => settings with { Journal = small }, onDisk: true);
        var acme = venue.LogOn("ACME");
        for (var order = 0; order < 50; order++)
            acme.Buy($"b{order}", 1, "TEST", 50).ExpectOnly("150=0");

        Assert.That(Metrics, Does.Contain("venue_sessions_holding_journal 1\n").After(60_000, 50));
        Assert.That(Metrics(), Does.Match(@"venue_journal_held_bytes [1-9]"));

        venue.Post("sessions/COPY/disable", new { });
        Assert.That(Metrics, Does.Contain("venue_sessions_holding_journal 0\n").After(60_000, 50));
        venue.Stop();
        Assert.That(
            venue.ReadLog(), Does.Contain("COPY (FIX.4.4) is not logged on").And.Not.Contain("ACME (FIX.4.4) is not"));

        string Metrics() => venue.Http.GetStringAsync(venue.Url("/metrics")).Result;
    }
}
