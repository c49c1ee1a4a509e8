using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Cli;

internal sealed class JournalCommandTests
{
    [Test]
    public void A_running_venue_can_be_verified_dumped_and_replayed()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.LogOn("ACME").Sell("s", 5, "TEST", 50).Buy("b", 2, "TEST", 50).Drain();
        venue.Post("snapshots", new { });
        var data = venue.Settings.DataFolder;

        Assert.That(Run("verify", data), Does.Match(@"ok  0+\.journal(?s:.*)ok  \d+\.snapshot\s+The journal is whole"));
        Assert.That(
            Run("dump", data), Does.Contain("ACME (FIX.4.4) New s: Sell 5 TEST Limit 50").And.Contain("|150=F|"));
        Assert.That(Run("replay", data),
            Does.Contain("from the beginning").And.Contain("2 orders and 1 trades so far, 1 orders open"));
    }

    [Test]
    public void A_trimmed_journal_is_whole_and_replays_from_its_older_snapshot()
    {
        using var folder = new ScratchFolder();
        var venue = Open(folder, new() { SegmentBytes = 2048, ResendBytes = 1 });
        venue.Output.Operations.SetDisabled(venue.Output.Sender.Known(0), isDisabled: true);
        for (var i = 0; i < 3; i++)
            venue.Trade(10).Snapshot();
        venue.Core.Journal.Dispose();
        var older = SnapshotStore.NameOf(new SnapshotStore(DataFolder.JournalIn(folder.Path)).Positions[0]);

        Assert.That(Run("replay", folder.Path), Does.Contain($"Replayed 10 commands from {older}"));
        Assert.That(Run("verify", folder.Path), Does.Contain("The journal is whole"));
    }

    [Test]
    public void Verify_finds_damage_behind_the_snapshot_where_a_start_does_not_look()
    {
        using var folder = new ScratchFolder();
        Open(folder, new() { SegmentBytes = 2048 }).Trade(10).Snapshot().Core.Journal.Dispose();
        var path = DataFolder.JournalIn(folder.Path).PathOf(new Segment(0).Name);
        var bytes = File.ReadAllBytes(path);
        bytes[100] ^= 1;
        File.WriteAllBytes(path, bytes);

        Assert.That(Refusal("verify", folder.Path), Does.Contain($"{path} has a bad batch at offset 24"));
    }

    [Test]
    public void A_batch_that_does_not_replay_can_still_be_dumped()
    {
        using var folder = new ScratchFolder();
        var venue = Open(folder, new());
        var position = venue.Core.Journal.End;
        venue.Exchange.Members.Known("ACME").IsKilled = true;
        venue.Trade(1).Core.Journal.Dispose();

        Assert.That(Refusal("replay", folder.Path), Does.Contain($"position {position} does not reproduce"));
        Assert.That(
            Run("dump", folder.Path, "--from", $"{position}"), Does.Contain("New t1").And.Not.Contain("catalogue"));
    }

    [Test]
    public void A_folder_with_no_journal_is_told_so()
    {
        using var folder = new ScratchFolder();

        Assert.That(Refusal("verify", folder.Path), Does.Contain("There is no journal in"));
    }

    private static SimulatedVenue Open(ScratchFolder folder, JournalOptions options)
    {
        Directory.CreateDirectory(folder["journal"]);
        return new SimulatedVenue(DataFolder.JournalIn(folder.Path), options with { Durability = Durability.Os });
    }

    private static string Run(string verb, string data, params string[] flags)
    {
        var (exitCode, output, errors) = VenueProcess.Run(["journal", verb, "--data", data, .. flags]);
        Assert.That(exitCode, Is.Zero, errors);
        return output;
    }

    private static string Refusal(string verb, string data)
    {
        var (exitCode, _, errors) = VenueProcess.Run("journal", verb, "--data", data);
        Assert.That((exitCode, errors.Count(letter => letter == '\n')), Is.EqualTo((1, 1)), errors);
        return errors;
    }
}
