using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketStatus;

internal sealed class HoldStatusTests
{
    private const string Held = "35=f|326=6|332=80.5|333=79.5";

    [TestCase(FixVersion.Fix42)]
    [TestCase(FixVersion.Fix44)]
    public void A_hold_is_told_with_its_range_and_so_is_its_end(FixVersion version)
    {
        using var venue = CottonVenue.Start(onDisk: true);
        var watcher = venue.LogOn("WATCHER", version);
        watcher.Send("e", "324=s|55=CTH26|263=1").ExpectOnly("326=17");

        venue.CauseHold();
        watcher.ExpectOnly($"{Held}|325=Y");
        venue.At("2026-01-14T11:01:30-05:00");
        watcher.ExpectOnly("326=17|325=Y");
    }

    [Test]
    public async Task A_hold_survives_a_snapshot_and_still_ends_on_time()
    {
        using var venue = CottonVenue.Start(onDisk: true);
        venue.CauseHold();

        await venue.Host.Sequencer.SnapshotAsync();
        venue.Restart();

        var watcher = venue.LogOn("WATCHER");
        watcher.Send("e", "324=s|55=CTH26|263=1").Buy("beyond", 1, "CTH26", 81).ExpectOnly($"{Held}|325=N", "150=8");
        venue.At("2026-01-14T11:01:30-05:00");
        watcher.ExpectOnly("326=17");
    }
}
