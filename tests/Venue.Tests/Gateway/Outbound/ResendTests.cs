using Venue.Gateway.Outbound;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Outbound;

internal sealed class ResendTests
{
    [Test]
    public void A_long_resend_reads_the_journal_no_faster_than_it_is_sent()
    {
        const int Reports = 200_000;
        var disk = new SimulatedDisk();
        var venue = new SimulatedVenue(disk);
        var outbox = venue.Output.Sender.Known(0);
        for (var i = 1; i <= Reports; i++)
        {
            venue.Output.Sender.SendReport(outbox, "8", "58=a report\u0001"u8);
            if (i % 100 == 0)
                venue.Core.Commit();
        }

        var (reads, mostReads, longest, sent) = (0, 0, 0, 0);
        disk.AfterRead = () => reads++;
        var resend = new Resend(
            new StoredReports(venue.Core.Journal, outbox, new(1, Reports)), firstSeqNum: 1, offset: 0);
        foreach (var (bytes, _) in resend.Pieces(new Envelope("FIX.4.4", [])))
        {
            (mostReads, longest, reads) = (Math.Max(mostReads, reads), Math.Max(longest, bytes.Length), 0);
            sent += bytes.Span.Count("58=a report"u8);
        }

        Assert.That(sent, Is.EqualTo(Reports));
        Assert.That(longest, Is.LessThan(70_000));
        Assert.That(mostReads, Is.LessThan(30), "The journal has 2,000 batches, and a piece needs about seven.");
        Assert.That(outbox.Index.Spans, Has.Count.LessThan(20));
    }

    [Test]
    public void Reports_that_no_socket_got_come_after_a_reset_marked_as_possible_resends()
    {
        using var venue = new TestVenue(onDisk: true);
        var seller = venue.LogOn("SELLER");
        seller.Sell("s", 5, "TEST", 50).Expect("150=0");
        seller.Send("5").Expect("35=5");
        Assert.That(seller.Next(), Is.Null);
        venue.LogOn("BUYER").Buy("b", 2, "TEST", 50).Drain();
        venue.Restart();

        venue.LogOn("SELLER", fields: "141=Y").ExpectOnly("34=2|97=Y|11=s|150=F");
    }

    [Test]
    public void A_reset_in_mid_connection_repeats_nothing()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.Sell("s", 5, "TEST", 50).Expect("150=0");

        acme.NextSeqNum = 1;
        acme.LogOn("141=Y").ExpectOnly();
        acme.ExpectOnly();
    }
}
