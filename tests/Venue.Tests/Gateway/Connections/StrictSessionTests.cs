using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class StrictSessionTests
{
    private const string Order = "11=b|21=1|55=TEST|54=1|38=1|40=2|44=50|60=20260114-16:00:00";
    private const string Snapshot = "262=m|263=0|264=0|267=1|269=0";

    [TestCase(FixVersion.Fix42, "D", $"{Order}|47=A|109=ME|204=0|167=FUT|65=X", "150=8")]
    [TestCase(FixVersion.Fix42, "V", $"{Snapshot}|146=1|55=TEST|336=DAY", "35=W")]
    [TestCase(FixVersion.Fix50Sp2, "D", $"{Order}|1031=Y|1151=CT|1090=1|453=1|448=me|447=D|452=44", "150=8")]
    [TestCase(FixVersion.Fix50Sp2, "D", $"{Order}|768=1|769=20260114-16:00:00|770=1|957=1|958=x|959=1|960=2", "150=8")]
    [TestCase(FixVersion.Fix50Sp2, "D", $"{Order}|59=9", "150=8|103=11")]
    [TestCase(FixVersion.Fix50Sp2, "V", $"{Snapshot}|453=1|448=me|447=D|452=1|146=1|55=TEST|1151=X", "35=W")]
    [TestCase(
        FixVersion.Fix50Sp2, "q", "11=q|530=7|60=20260114-16:00:00|1301=XXXX|1461=1|1462=me|1463=D|1464=1", "35=r")]
    [TestCase(FixVersion.Fix42, "D", $"{Order}|453=1|448=me", "35=3")]
    [TestCase(FixVersion.Fix44, "D", $"{Order}|1031=Y", "35=3|371=1031")]
    public void A_strict_session_takes_what_its_own_version_allows(
        FixVersion version, string type, string fields, string answer)
    {
        using var venue = new TestVenue(
            config: $$"""session = [{ comp_id = "ACME", version = "{{version.Name()}}", strict = true }]""");

        venue.LogOn("ACME", version).Send(type, fields).ExpectOnly(answer);
    }
}
