using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Checkpoints;

[TestFixture("--durability", "fsync")]
[TestFixture("--low-latency", "true")]
internal sealed class KilledVenueTests(string flag, string value)
{
    [Test]
    public void Priority_stops_last_price_and_sequence_numbers_survive_a_kill()
    {
        using var folder = new ScratchFolder();
        using var first = VenueProcess.Serve(folder.Path, [flag, value]);
        var before = first.Connect("ACME").LogOn();
        before.Sell("x", 1, "TEST", 49).Buy("y", 1, "TEST", 49).Sell("A", 1, "TEST", 50).Sell("B", 1, "TEST", 50)
            .Send("G", $"11=A2|41=A|55=TEST|54=2|38=2|40=2|44=50|60={WireClient.Now}")
            .Buy("stop", 1, "TEST", more: "40=3|99=50").Drain();

        first.Kill();

        using var second = VenueProcess.Serve(folder.Path, [flag, value]);
        var after = second.Connect("ACME", nextSeqNum: before.NextSeqNum);
        after.SendLogon().ExpectOnly($"35=A|34={before.LastReceived + 1}");
        after.Send("V", "262=m|263=0|264=0|267=1|269=2|146=1|55=TEST").ExpectOnly("35=W|269=2|270=49");
        after.Sell("B", 1, "TEST", 50).ExpectOnly("150=8|103=6");
        after.Buy("C", 1, "TEST", 50).ExpectOnly("11=C|150=0", "11=C|39=2", "11=B|39=2", "11=stop|39=2", "11=A2|151=1");
    }

    [Test]
    public void A_client_that_was_away_gets_its_fill_by_resend_after_a_kill()
    {
        using var folder = new ScratchFolder();
        using var first = VenueProcess.Serve(folder.Path, [flag, value]);
        var seller = first.Connect("SELLER").LogOn();
        var ack = seller.Sell("s", 5, "TEST", 50).Expect("34=2|150=0");
        seller.Send("5").Expect("35=5|34=3");
        Assert.That(seller.Next(), Is.Null);
        first.Connect("BUYER").LogOn().Buy("b", 2, "TEST", 50).ExpectOnly("150=0", "150=F");

        first.Kill();

        using var second = VenueProcess.Serve(folder.Path, [flag, value]);
        seller = second.Connect("SELLER", nextSeqNum: seller.NextSeqNum);
        seller.SendLogon().Expect("35=A|34=5");
        seller.Send("2", "7=2|16=0").ExpectOnly(
            $"34=2|43=Y|17={ack[17]}|122={ack[52]}",
            "35=4|34=3|123=Y|36=4",
            "34=4|43=Y|11=s|150=F|32=2|151=3",
            "35=4|34=5|123=Y|36=6");
    }
}
