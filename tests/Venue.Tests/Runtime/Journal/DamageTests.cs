using System.Buffers.Binary;
using System.IO.Hashing;
using Serilog.Core;
using Venue.Engine.Commands;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journal;
using Venue.Runtime.Sequencing;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Journal;

internal sealed class DamageTests
{
    private static readonly string First = new Segment(0).Name;
    private static readonly JournalOptions Small = new() { SegmentBytes = 2048 };

    [Test]
    public void A_torn_tail_is_cut_and_logged_and_the_journal_goes_on_from_there()
    {
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk).Trade(2);
        var whole = disk[First].Length;
        venue.Trade(1);
        disk[First] = disk[First][..(whole + 30)];

        venue = new SimulatedVenue(disk);

        Assert.That(
            venue.Log.Single(),
            Does.StartWith($"Truncated a torn tail of 30 bytes from disk/{First} at offset {whole}"));
        Assert.That(venue.Exchange.Stamps.LastOrderId, Is.EqualTo(2));
        venue.Trade(2);
        Assert.That(new SimulatedVenue(disk).Exchange.Stamps.LastOrderId, Is.EqualTo(4));
    }

    [Test]
    public void Damage_before_the_tail_stops_the_start_and_names_the_file_and_offset(
        [Values(2048, 1 << 20)] int segmentBytes, [Values(0, 9, 40)] int intoBatch)
    {
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk, new() { SegmentBytes = segmentBytes }).Trade(1);
        var name = Segment.On(disk)[^1].Name;
        var offset = disk[name].Length;
        venue.Trade(20);
        Flip(disk, name, offset + intoBatch);

        Assert.That(Refusal(disk), Does.Contain($"disk/{name} has a bad batch at offset {offset}."));
    }

    [Test]
    public void A_missing_segment_stops_the_start()
    {
        var disk = new SimulatedDisk();
        new SimulatedVenue(disk, Small).Trade(30);
        var missing = Segment.On(disk)[2].Name;
        disk.Delete(missing);

        Assert.That(Refusal(disk), Does.Contain($"{missing} is missing"));
    }

    [Test]
    public void What_a_snapshot_covers_is_never_cut_as_a_torn_tail()
    {
        var disk = new SimulatedDisk();
        new SimulatedVenue(disk).Trade(3).Snapshot();
        disk[First] = disk[First][..^1];

        Assert.That(Refusal(disk), Does.Contain($"{First} has a bad batch"));
    }

    [Test]
    public void A_bad_snapshot_falls_back_to_the_one_before_and_with_both_bad_the_start_stops()
    {
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk, Small)
            .Trade(10)
            .Snapshot()
            .Trade(10)
            .Snapshot()
            .Trade(5)
            .Snapshot()
            .Trade(1);
        var names = Array.ConvertAll(new SnapshotStore(disk).Positions, SnapshotStore.NameOf);
        Assert.That(new SimulatedVenue(disk).Recovery.Commands, Is.EqualTo(1));

        Flip(disk, names[1], 500);
        var fallen = new SimulatedVenue(disk);
        Assert.That(
            fallen.Log.Single(), Does.Contain($"{names[1]} is damaged at offset 24").And.Contain("Falling back"));
        Assert.That(fallen.Recovery.Commands, Is.EqualTo(6));
        Assert.That(VisibleState.Of(fallen.Exchange), Is.EqualTo(VisibleState.Of(venue.Exchange)));

        Flip(disk, names[0], 500);
        Assert.That(
            Refusal(disk), Does.Contain(names[1]).And.Contain("restore the data folder from a backup").IgnoreCase);
    }

    [Test]
    public void A_newer_format_is_refused_and_not_fallen_back_from([Values(".journal", ".snapshot")] string extension)
    {
        var disk = new SimulatedDisk();
        new SimulatedVenue(disk).Trade(1).Snapshot();
        var name = disk.List().Single(each => Path.GetExtension(each) == extension);
        var bytes = disk[name];
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(8), FileHeader.Version + 1);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(20), Crc32.HashToUInt32(bytes.AsSpan(0, 20)));
        disk[name] = bytes;

        Assert.That(Refusal(disk), Does.Contain($"{name} has format version {FileHeader.Version + 1}"));
    }

    [Test]
    public void A_replay_that_disagrees_with_what_clients_were_told_is_refused()
    {
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk).Trade(1);
        var position = venue.Core.Journal.End;

        // As if the release that wrote the journal had a rule that refused these orders.
        venue.Exchange.Members.Known("ACME").IsKilled = true;
        venue.Trade(1);

        Assert.That(Refusal(disk), Does.Contain($"position {position} does not reproduce the reports that were sent"));
    }

    [Test]
    public async Task A_disk_that_fails_stops_the_venue_before_anything_more_is_acknowledged(
        [Values(Mishap.FullDisk, Mishap.FailedSync)] Mishap mishap)
    {
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk).Trade(1);
        var snapshots = new Snapshotter(venue.Core, new SnapshotStore(disk), venue.Recovery.Start, new(), Logger.None);
        disk.Plan(mishap);
        await using (var ring = new Sequencer(venue.Core, snapshots, VenueClock.Simulated(MarketFlow.Start, speed: 0)))
        {
            foreach (var name in (string[])["first", "second"])
                Assert.ThrowsAsync<VenueStoppedException>(() =>
                    ring.ExecuteAsync(new AdmitTrader(name, name), _ => true));
            Assert.That(await ring.Failure, Is.TypeOf<IOException>());
        }

        Assert.That(new SnapshotStore(disk).Positions, Is.Empty);
        Assert.That(
            new SimulatedVenue(disk).Exchange.Members.Firms.Select(firm => firm.Name), Is.EqualTo(MarketFlow.Firms));
    }

    [Test]
    public void A_client_hears_nothing_of_an_order_that_did_not_reach_the_disk([Values] Mishap mishap)
    {
        using var thread = new OneThread();
        var (disk, client) = (new SimulatedDisk(), new SimulatedClient(0));
        var venue = new SimulatedVenue(disk);
        client.LogOn(venue);
        venue.Trade(1);

        disk.Plan(mishap);
        Assert.That(() => venue.Trade(1), Throws.TypeOf<IOException>().Or.TypeOf<CrashException>());

        client.Read();
        Assert.That(client.Reports.Select(report => report[11]), Is.EqualTo(["t1", "t1"]));
    }

    [Test]
    public void A_batch_whose_sync_failed_is_not_built_on_by_the_next_start()
    {
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk);
        disk.Plan(Mishap.FailedSync);
        Assert.Throws<IOException>(() => venue.Trade(1));

        var acknowledged = new SimulatedVenue(disk).Trade(2).Exchange.Stamps.LastOrderId;
        disk.LosePower();

        Assert.That(new SimulatedVenue(disk).Exchange.Stamps.LastOrderId, Is.EqualTo(acknowledged));
    }

    [Test]
    public void A_journal_that_grows_while_it_is_inspected_is_not_called_damaged([Range(1, 6)] int afterReads)
    {
        var (disk, reads) = (new SimulatedDisk(), 0);
        var venue = new SimulatedVenue(disk);
        var end = venue.Core.Journal.End;
        disk.AfterRead = () => venue.Trade(++reads == afterReads ? 2 : 0);

        Assert.That(new ReadOnlyJournal(disk).End, Is.AtLeast(end));
    }

    private static void Flip(SimulatedDisk disk, string name, int offset)
    {
        var bytes = disk[name];
        bytes[offset] ^= 1;
        disk[name] = bytes;
    }

    /// <summary>Why the venue does not start. The attempt must leave every file as it was.</summary>
    private static string Refusal(SimulatedDisk disk)
    {
        var before = disk.List().ToDictionary(name => name, name => disk[name]);
        var refusal = Assert.Throws<JournalException>(() => _ = new SimulatedVenue(disk));
        Assert.That(disk.List().ToDictionary(name => name, name => disk[name]), Is.EqualTo(before));
        return refusal.Message;
    }
}
