using Venue.FixSpec;
using Venue.Gateway.OrderEntry;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.OrderEntry;

internal sealed class OrderTermTests
{
    private TestVenue _venue;

    private static string Now => $"60={WireClient.Now}";

    [OneTimeSetUp]
    public void Start() => _venue = new TestVenue();

    [OneTimeTearDown]
    public void Stop() => _venue.Dispose();

    [Test]
    public void The_table_and_its_page_have_every_field_of_every_version([Values] FixVersion version)
    {
        var listed = OrderFields.Table.SelectMany(row => row.Fields).ToList();
        var page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "order-fields.md"));
        var orders = FixDictionaries.For(version).Messages.Where(message => message.Key is "D" or "G" or "AB" or "AC");

        Assert.That(
            orders.SelectMany(message => message.Value.Fields.Keys).Except(listed.Select(field => field.Tag)),
            Is.Empty);
        foreach (var row in OrderFields.Table)
        {
            var heading = row.Treatment == Treatment.HonouredAndEchoed ? Treatment.Honoured : row.Treatment;
            var section = page.Split($"## {heading}\n")[1].Split("\n## ")[0];
            Assert.That(row.Fields.Where(field => !section.Contains($"{field.Name}({field.Tag})")), Is.Empty);
        }
    }

    [TestCase("TEST", "18=S", "ExecInst(18) S")]
    [TestCase("TEST", "18=G", "all-or-none")]
    [TestCase("TEST", "18=6|59=3", "post-only")]
    [TestCase("TEST", "110=11", "MinQty(110)")]
    [TestCase("TEST", "168=20260114-17:00:00", "EffectiveTime(168)")]
    [TestCase("TEST", "126=20260114-17:00:00", "TimeInForce(59) 6")]
    [TestCase("TEST", "211=0.5", "PegOffsetValue(211)")]
    [TestCase("TEST", "388=0|389=1", "DiscretionInst(388)")]
    [TestCase("TEST", "110=1|110=2", "appears twice")]
    [TestCase("CT", "167=OPT|200=202603|202=70", "option")]
    [TestCase("CTH26", "200=202605", "the maturity 202605")]
    [TestCase("CTH26", "48=CTK26|22=8", "the symbol CTH26")]
    [TestCase("KC", "48=CTK26|22=8", "the symbol KC")]
    [TestCase("CTH26", "167=CS", "a future")]
    [TestCase("CTH26", "15=EUR", "trades in USD")]
    [TestCase("[N/A]", "48=NOPE|22=8", "Unknown symbol NOPE")]
    public void A_term_that_cannot_be_kept_is_refused_by_name(string symbol, string terms, string named) =>
        Assert.That(Client().Buy("a", 10, symbol, 1, terms).Expect("150=8|38=10|44=1")[58], Does.Contain(named));

    [TestCase("TEST", "18=1 B|211=0|110=1|111=0|423=2|100=XYZ|168=20260114-16:00:00|432=20260114|9999=x", "55=TEST")]
    [TestCase("CT", "48=CTH26|22=8", "55=CTH26|48=CTH26|22=8")]
    [TestCase("[N/A]", "48=CTH26-CTK26|22=8|167=MLEG", "55=CTH26-CTK26")]
    [TestCase("SBH26", "541=20260227|48=12345|22=8|167=FUT|15=USD", "55=SBH26|48=12345|15=USD")]
    [TestCase("TEST", "210=2", "111=2|210=2")]
    public void A_harmless_or_honoured_term_is_taken(string symbol, string terms, string reported) =>
        Client().Buy("a", 10, symbol, 1, terms).Expect($"150=0|{reported}");

    [Test]
    public void A_reject_repeats_what_was_sent() => Client()
        .Send("D", $"11=a|55=TEST|54=8|38=1.5|40=P|44=1.123456789|59=5|526=x|{Now}")
        .Expect("150=8|54=8|38=1.5|40=P|44=1.123456789|59=5|526=x");

    [Test]
    public void A_short_sale_keeps_its_side_and_a_replace_what_it_leaves_out()
    {
        var client = Client(FixVersion.Fix42).Send("D", $"11=a|55=TEST|54=5|38=10|40=2|44=900|{Now}");
        client.Expect("150=0|54=5|32=0|31=0");

        client.Send("G", $"11=b|41=a|55=TEST|54=5|38=7|40=2|{Now}").Expect("150=5|54=5|38=7|44=900");
        client.Send("G", $"11=c|41=b|55=TEST|54=5|44=901|40=2|{Now}").Expect("150=5|38=7|44=901");
        client.Send("F", $"11=d|41=c|55=TEST|54=2|{Now}").Expect("150=4|54=5");
    }

    [Test]
    public void A_multileg_order_trades_in_the_listed_spread_whichever_way_round_its_legs_are()
    {
        var (straight, reversed) = (Client(), Client(name: "other"));
        straight.Send("AB", $"11=a|54=B|555=2|600=KCH26|624=1|600=KC|610=202605|624=2|38=2|40=2|44=-2|{Now}")
            .Expect("150=0|55=KCH26-KCK26|54=1|44=-2");
        reversed.Send("AB", $"11=b|54=1|55=[N/A]|555=2|600=KCK26|624=1|600=KCH26|624=2|38=3|40=2|44=1|{Now}")
            .Expect("150=0|55=KCK26-KCH26|54=1|44=1");

        reversed.Send("AC", $"11=c|41=b|54=1|55=[N/A]|555=2|600=KCK26|624=1|600=KCH26|624=2|38=3|40=2|44=2|{Now}")
            .ExpectOnly(
                "150=5|44=2", "442=3|55=KCK26-KCH26|54=1|31=2|6=2", "442=2|55=KCH26|54=2", "442=2|55=KCK26|54=1");
        reversed.Send("F", $"11=d|41=c|55=KCK26-KCH26|54=1|{Now}").Expect("150=4|14=2");
        straight.Expect("442=3|31=-2");
    }

    [TestCase("555=1|600=CTH26|624=1", "two legs")]
    [TestCase("555=2|600=CTH26|624=1|600=CTK26|624=1", "one bought and one sold")]
    [TestCase("555=2|600=CTH26|624=1|600=KCK26|624=2", "No calendar spread")]
    [TestCase("555=2|600=CTH26|623=2|624=1|600=CTK26|624=2", "LegRatioQty")]
    public void Legs_that_are_no_listed_spread_are_refused(string legs, string advice) => Assert.That(
        Client().Send("AB", $"11=a|54=1|55=[N/A]|{legs}|38=1|40=2|44=1|{Now}").Expect("150=8")[58],
        Does.Contain(advice));

    [Test]
    public void Market_data_and_lists_go_by_security_id_too()
    {
        var client = Client().Send("V", "262=m|263=0|264=0|267=1|269=0|146=1|55=[N/A]|48=CTK26|22=8");

        client.Expect("35=W|55=CTK26|48=CTK26|22=8");
        client.Send("x", "320=s|559=0|48=CTK26|22=8").Expect("35=y|146=1|55=CTK26|48=CTK26|22=8");
    }

    private WireClient Client(FixVersion version = FixVersion.Fix44, string name = "") =>
        _venue.LogOn(TestContext.CurrentContext.Test.ID + name, version);
}
