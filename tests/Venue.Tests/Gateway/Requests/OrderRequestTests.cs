using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Requests;

internal sealed class OrderRequestTests
{
    private static string Now => $"60={WireClient.Now}";

    [TestCase(FixVersion.Fix42, "20=3|150=1", "20=3|150=8")]
    [TestCase(FixVersion.Fix44, "150=I", "150=I")]
    [TestCase(FixVersion.Fix50Sp2, "150=I", "150=I")]
    public void A_status_request_finds_the_sessions_own_order_and_no_other(
        FixVersion version, string found, string unknown)
    {
        using var venue = new TestVenue();
        var (acme, other) = (venue.LogOn("ACME", version), venue.LogOn("OTHER"));
        acme.Sell("s", 5, "TEST", 50).Drain();
        other.Buy("b", 2, "TEST", 50).Drain();
        acme.Drain();

        acme.Send("H", "11=s|55=TEST|54=2").ExpectOnly($"35=8|11=s|17=0|39=1|14=2|151=3|6=50|{found}");
        acme.Send("H", "11=b|55=TEST|54=1").ExpectOnly($"35=8|11=b|37=NONE|39=8|103=5|{unknown}");
    }

    [TestCase(FixVersion.Fix44)]
    [TestCase(FixVersion.Fix50Sp2)]
    public void A_mass_status_lists_the_chosen_live_orders_and_marks_the_last(FixVersion version)
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME", version);
        acme.Buy("a", 1, "TEST", 49, "1=A1").Sell("b", 1, "TEST", 51).Buy("c", 1, "CTH26", 78).Drain();

        acme.Send("AF", "584=m|585=7").ExpectOnly("11=a|150=I|584=m|911=3|912=N", "11=b|912=N", "11=c|912=Y");
        acme.Send("AF", "584=m|585=1|55=CT").ExpectOnly("11=c|911=1|912=Y");
        acme.Send("AF", "584=m|585=1|55=TEST|54=2").ExpectOnly("11=b");
        acme.Send("AF", "584=m|585=7|1=A1").ExpectOnly("11=a");
        acme.Send("AF", "584=m|585=1|55=CTK26").ExpectOnly("37=NONE|911=0|912=Y");
        acme.Send("AF", "584=m|585=1|55=NOPE").ExpectOnly("35=j|379=m|380=2");
    }

    [TestCase(FixVersion.Fix44)]
    [TestCase(FixVersion.Fix50Sp2)]
    public void A_mass_cancel_takes_the_chosen_orders_of_its_own_session_for_good(FixVersion version)
    {
        using var venue = new TestVenue(onDisk: true);
        var acme = venue.LogOn("ACME", version);
        venue.LogOn("OTHER").Buy("theirs", 7, "TEST", 48).Drain();
        acme.Buy("a", 1, "TEST", 49).Sell("b", 1, "TEST", 51, "59=1").Buy("c", 1, "CTH26", 78).Drain();

        acme.Send("q", $"11=q1|530=1|55=NOPE|{Now}").ExpectOnly("35=r|531=0|532=1");
        acme.Send("q", $"11=q2|530=3|{Now}").ExpectOnly("35=r|531=0|532=0");
        acme.Send("q", $"11=q3|530=1|55=TEST|54=1|{Now}").ExpectOnly("35=r|11=q3|531=1|533=1", "11=a|150=4");
        acme.Send("q", $"11=q4|530=7|{Now}").ExpectOnly("35=r|531=7|533=2", "11=b|150=4", "11=c|150=4");

        venue.Restart();
        Assert.That(venue.Get("books/TEST")["bids"].ToJsonString(), Is.EqualTo("""[{"price":48,"quantity":7}]"""));
    }

    [TestCase(FixVersion.Fix42)]
    [TestCase(FixVersion.Fix44)]
    [TestCase(FixVersion.Fix50Sp2)]
    public void Any_other_request_gets_a_business_reject_and_no_reject_is_ever_answered(FixVersion version)
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME", version);

        acme.Send("R", "131=rfq|146=1|55=TEST").ExpectOnly("35=j|45=2|372=R|379=rfq|380=3");
        acme.Send("j", "45=2|372=8|380=0").Send("Q", "37=1|17=1|127=A|55=TEST|54=1").Send("3", "45=2").ExpectOnly();
        acme.Send("j", "58=").Send("Q", "38=many").Send("3", "58=").ExpectOnly();
    }

    [TestCase("AF", "584=m|585=99999999999999999999")]
    [TestCase("AF", "584=m|585=1")]
    [TestCase("AF", "584=m|585=7|54=Z")]
    [TestCase("q", "11=q|530=ZZ|60=20260114-16:00:00")]
    [TestCase("q", "11=q|530=Z|60=20260114-16:00:00")]
    [TestCase("q", "11=q|530=1|60=20260114-16:00:00")]
    [TestCase("AD", "568=t|569=-1")]
    [TestCase("e", "324=e|55=TEST|263=9")]
    public void A_senseless_request_is_rejected_and_the_session_goes_on(string type, string fields)
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");

        Assert.That(acme.Send(type, fields).ExpectOnly($"45=2|372={type}")[0].Type, Is.AnyOf("3", "j"));
        acme.Buy("b", 1, "TEST", 50).ExpectOnly("150=0");
    }
}
