using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

/// <summary>The client of these tests validates each message against the dictionary of its version.</summary>
internal sealed class VersionTests
{
    [Test]
    public void Every_version_trades_and_gets_the_entry_types_that_the_venue_has([Values] FixVersion version)
    {
        using var venue = new TestVenue();
        var acme = venue.Connect("ACME", version);
        Assert.That(acme.SendLogon("108=0").Expect("35=A|108=0")[1137], Is.EqualTo(version.ApplVerId()));
        venue.LogOn("OTHER").Sell("s", 2, "TEST", 50).Drain();

        acme.Buy("b", 3, "TEST", 50).ExpectOnly("150=0", "32=2|31=50|39=1");
        acme.Buy("zero", 0, "TEST", 50).ExpectOnly("150=8");
        var types = string.Join('|', "0123456789".Select(type => $"269={type}"));
        acme.Send("V", $"262=m|263=0|264=0|267=10|{types}|146=1|55=TEST").ExpectOnly("35=W|269=0|271=1");
        acme.Send("c", "320=d|321=0|55=CTH26").ExpectOnly("35=d|55=CTH26");
        acme.Send("g", "335=t|263=0|336=CT").ExpectOnly("35=h|340=2");
    }

    [Test]
    public void A_strict_session_takes_only_the_values_that_its_version_lists(
        [Values] FixVersion version, [Values("167=BOO", "22=?", "18=1 ?")] string field)
    {
        using var venue = new TestVenue(
            config: $$"""session = [{ comp_id = "ACME", version = "{{version.Name()}}", strict = true }]""");

        venue.LogOn("ACME", version).Buy("b", 1, "TEST", 50, field).ExpectOnly($"35=3|371={field.Split('=')[0]}|373=5");
    }

    [Test]
    public void A_session_set_up_as_50_admits_an_SP2_client_with_its_password()
    {
        using var venue = new TestVenue(
            config: """session = [{ comp_id = "ACME", version = "FIX.5.0", password = "sesame" }]""");

        venue.Connect("ACME", FixVersion.Fix50Sp2).SendLogon("554=wrong").Expect("35=5");
        venue.LogOn("ACME", FixVersion.Fix50Sp2, "554=sesame").Buy("b", 1, "TEST", 50).ExpectOnly("150=0");
    }

    [Test]
    public void A_43_session_gets_its_trades_lists_and_statuses_in_its_own_fields()
    {
        using var venue = new TestVenue();
        venue.At("2026-01-14T11:30:00-05:00");
        var acme = venue.LogOn("ACME", FixVersion.Fix43);
        acme.Send("AD", "568=none|569=0").ExpectOnly("35=j|379=none");
        venue.LogOn("OTHER").Sell("s", 2, "CTH26-CTK26", -1).Drain();
        acme.Buy("b", 2, "CTH26-CTK26", -1).Drain();

        acme.Send("AD", "568=all|569=0").ExpectOnly("35=AE|568=all|487=N|55=CTH26|442=2", "35=AE|55=CTK26|442=2");
        acme.Send("x", "320=l|559=0|55=CTH26").ExpectOnly("35=y|461=FXXXXX");
        acme.Send("AF", "584=s|585=7").ExpectOnly("35=8|150=I");
    }
}
