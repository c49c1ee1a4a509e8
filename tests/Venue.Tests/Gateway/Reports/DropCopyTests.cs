using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Reports;

internal sealed class DropCopyTests
{
    private const string Config = """
        session = [
            { comp_id = "ACME1", firm = "ACME" },
            { comp_id = "ACME2", firm = "ACME", version = "FIX.4.2" },
            { comp_id = "COPY", firm = "ACME", role = "drop-copy" },
            { comp_id = "OLDCOPY", firm = "ACME", role = "drop-copy", version = "FIX.4.2" },
            { comp_id = "OTHER" },
        ]
        """;

    [Test]
    public void A_drop_copy_gets_every_report_of_its_firm_in_its_own_version_and_no_other_firms()
    {
        using var venue = new TestVenue(config: Config);
        var copy = venue.LogOn("COPY");
        var ack = venue.LogOn("ACME1").Sell("a", 1, "TEST", 50).Expect("150=0");
        venue.LogOn("ACME2", FixVersion.Fix42).Sell("b", 1, "TEST", 51).Sell("bad", 0, "TEST", 51)
            .Send("F", $"11=c|41=none|55=TEST|54=2|60={WireClient.Now}").Send("H", "11=b|55=TEST|54=2").Drain();
        venue.LogOn("OTHER").Buy("theirs", 2, "TEST", 51).Drain();

        copy.ExpectOnly(
            $"115=ACME1|797=Y|11=a|150=0|17={ack[17]}", "115=ACME2|11=b|150=0", "11=bad|150=8", "35=9|115=ACME2|11=c",
            "11=a|150=F", "11=b|150=F");
    }

    [Test]
    public void A_drop_copy_that_was_never_there_recovers_by_resend_after_a_restart()
    {
        using var venue = new TestVenue(config: Config, onDisk: true);
        venue.LogOn("ACME1").Sell("a", 1, "TEST", 50).Sell("b", 1, "TEST", 51).Drain();

        venue.Restart();

        var copy = venue.Connect("COPY");
        copy.SendLogon().Expect("35=A|34=3");
        copy.Send("2", "7=1|16=0").ExpectOnly("34=1|43=Y|115=ACME1|11=a", "34=2|43=Y|11=b", "35=4|34=3|36=4");
    }

    [Test]
    public void A_drop_copy_may_ask_about_the_firms_orders_but_not_trade()
    {
        using var venue = new TestVenue(config: Config);
        var copy = venue.LogOn("COPY");
        venue.LogOn("ACME1").Sell("a", 1, "TEST", 50).Drain();

        copy.Buy("b", 1, "TEST", 50).Send("F", $"11=c|41=a|55=TEST|54=2|60={WireClient.Now}")
            .Send("q", $"11=all|530=7|60={WireClient.Now}")
            .ExpectOnly("11=a", "35=j|372=D|380=6", "35=j|372=F|380=6", "35=j|372=q|380=6");
        copy.Send("AF", "584=m|585=7").ExpectOnly("11=a|150=I|151=1");
    }

    [Test]
    public void A_side_that_42_lacks_is_copied_to_it_as_undisclosed()
    {
        using var venue = new TestVenue(config: Config);
        var copy = venue.LogOn("OLDCOPY", FixVersion.Fix42);

        venue.LogOn("ACME1").Send("D", $"11=a|55=TEST|54=B|38=1|40=1|60={WireClient.Now}").ExpectOnly("150=8");

        copy.ExpectOnly("11=a|150=8|54=7");
    }
}
