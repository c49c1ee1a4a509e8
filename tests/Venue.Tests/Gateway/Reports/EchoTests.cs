using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Reports;

internal sealed class EchoTests
{
    private const string Sent =
        "453=2|448=P1|447=D|452=3|802=1|523=s|803=1|448=P2|452=11|526=second|15=USD|48=TEST|22=8";
    private const string Back = $"57=DESK|143=NY|128=CUST|{Sent}";

    private static string Now => $"60={WireClient.Now}";

    [Test]
    public void An_orders_fields_come_back_on_every_report_and_copy_and_after_a_restart()
    {
        using var venue = new TestVenue(config: """
            session = [
                { comp_id = "ACME" }, { comp_id = "COPY", firm = "ACME", role = "drop-copy" },
                { comp_id = "OLD", firm = "ACME", role = "drop-copy", version = "FIX.4.2" }, { comp_id = "BRAVO" }]
            """, onDisk: true);
        var acme = venue.LogOn("ACME", fields: "")
            .Send("D", $"50=DESK|142=NY|115=CUST|11=a|55=TEST|54=1|38=5|40=2|44=9|{Now}|{Sent}");
        acme.Expect($"150=0|{Back}");

        venue.Restart();
        var (copy, old) = (venue.LogOn("COPY"), venue.LogOn("OLD", FixVersion.Fix42));
        acme.Connect().LogOn();
        venue.LogOn("BRAVO").Sell("b", 1, "TEST", 9).Drain();

        acme.Expect($"150=F|{Back}");
        copy.Expect($"150=F|115=ACME|{Back}");
        Assert.That(old.Expect("150=1|57=DESK|15=USD")[453], Is.Null);
        acme.Send("H", "11=a|55=TEST|54=1").Expect($"150=I|{Back}");
        acme.Send("2", "7=2|16=2").Expect($"43=Y|150=0|{Back}");
        acme.Send("F", $"50=BOSS|11=c|41=a|55=TEST|54=1|{Now}").Expect($"150=4|57=BOSS|128=CUST|{Sent}");
    }

    [Test]
    public void An_orders_sub_id_takes_the_place_of_the_logons()
    {
        using var venue = new TestVenue();
        var client = venue.Connect("ACME").Send("A", "50=LOGON|142=LDN|98=0|108=300");
        client.Expect("35=A|57=LOGON");

        var report = client.Send("D", $"50=DESK|11=a|55=TEST|54=1|38=5|40=2|44=9|{Now}").Expect("57=DESK|143=LDN");

        Assert.That(report.Fields.Count(field => field.Tag == 57), Is.EqualTo(1));
    }

    [Test]
    public void An_order_that_waited_for_a_gap_to_close_keeps_its_parties()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME");
        client.NextSeqNum++;
        client.Buy("a", 1, "TEST", 9, Sent).Expect("35=2");

        client.SendRaw(client.Frame("4", "123=Y|36=3", 2)).Expect($"150=0|{Sent}");
    }

    [Test]
    public void What_comes_back_is_bounded()
    {
        using var venue = new TestVenue(config: "limits.echo_bytes = 512");
        var (client, parties) = (venue.LogOn("ACME"), string.Concat(Enumerable.Repeat("|448=SOMEBODY|452=3", 40)));

        Assert.That(
            client.Buy("a", 1, "TEST", 9, $"453=40{parties}").Expect("150=8|54=1")[58],
            Does.Contain("limits.echo_bytes"));
        Assert.That(
            client.Buy("b", 1, "TEST", 9, $"526={new string('x', 257)}").Expect("150=8")[58],
            Does.Contain("SecondaryClOrdID"));
    }
}
