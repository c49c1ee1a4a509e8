using Venue.Engine.Tests.Support;
using Venue.Runtime.Checkpoints;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Checkpoints;

internal sealed class CopiedSnapshotTests
{
    [Test]
    public void A_snapshot_that_was_copied_while_trading_went_on_restores_the_same_venue([Seeds(2)] int seed)
    {
        var (disk, flow) = (new SimulatedDisk(), new MarketFlow(seed, hasRules: true));
        var live = new SimulatedVenue(disk);
        for (var round = 0; round < 3; round++)
        {
            Play(live, flow);
            var (finish, position) = (live.BeginSnapshot(), live.Core.Journal.End);
            Play(live, flow);
            finish();

            var restored = new SimulatedVenue(disk);
            Assert.That(restored.Recovery.Start.Position, Is.EqualTo(position).And.LessThan(live.Core.Journal.End));
            Assert.That(VisibleState.Of(restored.Exchange), Is.EqualTo(VisibleState.Of(live.Exchange)));
            Assert.That(Numbers(restored), Is.EqualTo(Numbers(live)));
        }

        static IEnumerable<long> Numbers(SimulatedVenue venue) =>
            venue.Output.Sender.States.Select(state => state.LastNumber);
    }

    [Test]
    public void If_the_last_snapshot_is_damaged_the_running_core_is_written_instead()
    {
        using var venue = new TestVenue(onDisk: true);
        var acme = venue.LogOn("ACME");
        acme.Buy("a", 1, "TEST", 50).Drain();
        venue.Post("snapshots", new { });
        var journal = Path.Combine(venue.Settings.DataFolder, "journal");
        File.WriteAllText(Directory.GetFiles(journal, "*.snapshot").Single(), "damaged");
        acme.Buy("b", 1, "TEST", 50).Drain();

        var position = (long)venue.Post("snapshots", new { })["position"];

        Assert.That(File.Exists(Path.Combine(journal, SnapshotStore.NameOf(position))));
        venue.Stop();
        Assert.That(venue.ReadLog(), Does.Contain("The engine's state could not be copied"));
    }

    private static void Play(SimulatedVenue venue, MarketFlow flow)
    {
        for (var step = 0; step < 200; step++)
        {
            venue.Apply(flow.Next(venue.Exchange));
            venue.Core.RecordTime();
            venue.Core.Commit();
        }
    }
}
