using NodaTime;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Checkpoints;

internal sealed class RetentionTests
{
    private static readonly JournalOptions Small = new() { SegmentBytes = 4096, ResendBytes = 32_768 };

    [Test]
    public void The_disk_stays_bounded_and_an_absent_client_still_gets_its_oldest_reports()
    {
        using var thread = new OneThread();
        var (disk, present, absent) = (new SimulatedDisk(), new SimulatedClient(0), new SimulatedClient(1));
        var venue = new SimulatedVenue(disk, Small).Trade(1, trader: 1);
        present.LogOn(venue);

        TradeForDays(venue, present, 10);
        var early = disk.Bytes;
        TradeForDays(venue, present, 40);

        Assert.That(disk.Bytes, Is.LessThan(1.2 * early).And.LessThan(venue.Core.Journal.End / 4));
        Assert.That(new SnapshotStore(disk).Positions, Has.Length.EqualTo(2));
        venue = new SimulatedVenue(disk, Small).Trade(1, trader: 1);
        absent.LogOn(venue);
        Assert.That(absent.Reports.Select(report => report[11]), Is.EqualTo(["t1", "t1", "t2502", "t2502"]));
        Assert.That(venue.Log, Is.Empty);
    }

    [Test]
    public void A_resend_that_reaches_trimmed_reports_sends_the_rest_and_logs_a_warning()
    {
        using var thread = new OneThread();
        var (disk, client, forgetful) = (new SimulatedDisk(), new SimulatedClient(0), new SimulatedClient(0));
        var venue = new SimulatedVenue(disk, Small);
        client.LogOn(venue);
        TradeForDays(venue, client, 10);

        forgetful.LogOn(venue = new SimulatedVenue(disk, Small));

        var resent = forgetful.Reports.ConvertAll(report => report[17]);
        Assert.That(resent, Has.Count.InRange(100, 500));
        Assert.That(resent, Is.EqualTo(client.Reports.TakeLast(resent.Count).Select(report => report[17])));
        Assert.That(venue.Log.Single(), Does.Contain($"reports up to {1001 - resent.Count} have been trimmed"));
    }

    [Test]
    public void Disabling_a_session_lets_go_of_the_old_reports_that_it_never_got()
    {
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk, Small).Trade(1, trader: 1).Snapshot().Trade(100).Snapshot();
        Assert.That(venue.Log, Is.Empty);

        venue.Output.Operations.SetDisabled(venue.Output.Sender.Known(1), isDisabled: true);

        Assert.That(venue.Snapshot().Log.Single(), Does.Contain("old undelivered reports for BRAVO (FIX.4.4)"));
    }

    private static void TradeForDays(SimulatedVenue venue, SimulatedClient client, int days)
    {
        for (var day = 0; day < days; day++)
        {
            venue.Trade(50);
            client.Read();
            client.Tick();
            venue.Core.AdvanceTo(venue.Exchange.Now + Duration.FromDays(1));
            venue.Snapshot();
        }
    }
}
