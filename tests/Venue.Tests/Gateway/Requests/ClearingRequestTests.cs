using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Requests;

[TestFixture(FixVersion.Fix44)]
[TestFixture(FixVersion.Fix50)]
[TestFixture(FixVersion.Fix50Sp2)]
internal sealed class ClearingRequestTests(FixVersion version)
{
    private TestVenue _venue;
    private WireClient _acme;

    [SetUp]
    public void Trade()
    {
        _venue = new TestVenue();
        _acme = _venue.LogOn("ACME", version);
        _venue.LogOn("OTHER").Sell("s", 5, "TEST", 50).Buy("b", 2, "CTH26", 78).Drain();
        _acme.Buy("first", 5, "TEST", 50, "1=A1").Drain();
        _venue.At("2026-01-14T11:30:00-05:00");
        _acme.Sell("second", 2, "CTH26", 78, "1=A2").Drain();
    }

    [TearDown]
    public void Stop()
    {
        _acme.Dispose();
        _venue.Dispose();
    }

    [Test]
    public void Positions_are_the_firms_own_chosen_by_account_or_symbol()
    {
        Assert.That(
            Positions("724=0|1=*").Drain().Select(report => $"{report.Type} {report[55]} {report[704]}/{report[705]}"),
            Is.EquivalentTo(["AO  /", "AP TEST 5/0", "AP CTH26 0/2"]));
        Positions("724=0|1=A1").ExpectOnly("35=AO|710=p|727=1|728=0|729=0", "35=AP|710=p|448=ACME|1=A1|55=TEST");
        Positions("724=0|1=ACME|55=CT").ExpectOnly("35=AO|727=1", "35=AP|1=A2|55=CTH26");
        Positions("724=0|1=A9").ExpectOnly("35=AO|727=0|728=2");
        Positions("724=1|1=A1").ExpectOnly("35=AO|728=1|729=2");
    }

    [Test]
    public void A_position_shows_its_margin_once_there_is_a_settlement()
    {
        _venue.Post("prices", new { symbol = "CTH26", kind = "settlement", price = 77 });

        Positions("724=0|1=A2").ExpectOnly("35=AO", "35=AP|730=77|731=1|707=FMTM|708=1000");
    }

    [Test]
    public void Trade_capture_gives_the_firms_own_sides_in_order_and_no_busted_trade()
    {
        var reports = _acme.Send("AD", "568=t|569=0").ExpectOnly(
            "35=AQ|568=t|748=2|749=0|750=0",
            "35=AE|568=t|912=N|55=TEST|32=5|31=50|54=1|11=first|1=A1|60=20260114-16:00:00.000",
            "35=AE|568=t|912=Y|55=CTH26|32=2|31=78|54=2|11=second");

        _venue.Post($"trades/{reports[1][880]}/bust", new { });

        _acme.Send("AD", "568=t|569=0").ExpectOnly("150=H", "35=AQ|748=1", "35=AE|11=second");
    }

    [TestCase("55=CT", "second")]
    [TestCase("54=1", "first")]
    [TestCase("11=second", "second")]
    [TestCase("580=1|75=20260114", "first second")]
    [TestCase("580=1|75=20260113", "")]
    [TestCase("580=1|75=20260114|60=20260114-16:15:00", "second")]
    [TestCase("580=2|75=20260113|60=20260113-00:00:00|75=20260114|60=20260114-16:15:00", "first")]
    public void Trades_are_chosen_by_the_requests_criteria(string criteria, string orders)
    {
        var answers = _acme.Send("AD", $"568=t|569=1|{criteria}").Drain();

        Assert.That(answers[0].Has("35=AQ|749=0"), answers[0].ToString());
        Assert.That(string.Join(' ', answers.Skip(1).Select(report => report[11])), Is.EqualTo(orders));
    }

    [Test]
    public void A_subscription_to_trades_or_an_unknown_symbol_is_refused()
    {
        _acme.Send("AD", "568=t|569=0|263=1").ExpectOnly("35=AQ|749=8|750=2");
        _acme.Send("AD", "568=t|569=1|55=NOPE").ExpectOnly("35=AQ|749=1|750=2");
    }

    private WireClient Positions(string fields) =>
        _acme.Send("AN", $"710=p|581=1|715=20260114|60={WireClient.Now}|{fields}");
}
