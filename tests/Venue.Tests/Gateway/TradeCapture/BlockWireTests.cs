using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.TradeCapture;

internal sealed class BlockWireTests
{
    private const string Contra = "453=1|448=BRAVO|447=D|452=17|";

    [TestCase(FixVersion.Fix44)]
    [TestCase(FixVersion.Fix50Sp2)]
    public void A_block_at_close_is_alleged_accepted_priced_twice_and_busted(FixVersion version)
    {
        using var venue = Thursday();
        var (acme, bravo) = (venue.LogOn("ACME", version), venue.LogOn("BRAVO", version));

        Send(acme, "571=r1", side: 1, Contra)
            .ExpectOnly("35=AE|571=B1|856=0|150=A|818=r1", "35=AR|571=r1|572=B1|939=0");
        bravo.ExpectOnly("35=AE|571=B1|856=1|54=2|32=10|31=45.5|448=ACME");
        Send(bravo, "571=a1|856=2|572=B1", side: 2)
            .ExpectOnly("150=F|31=45.5", "150=G|31=12945.463", "35=AR|571=a1|939=0");
        var fill = acme.ExpectOnly("150=F|828=1|856=2|54=1|1=A1", "150=G|58=preliminary")[0];

        venue.At("2026-03-12T17:45:00+01:00");
        venue.Post("fixings", new { series = "M1WO.EU", date = "2026-03-12", value = 14050.25 });
        venue.Post("trades/1/bust", new { });
        acme.ExpectOnly($"150=G|487=2|572={fill[571]}|31=12995.892|58=final", $"150=H|487=1|572={fill[571]}");
    }

    [Test]
    public void In_43_a_block_is_reported_accepted_and_declined_by_its_transaction_type()
    {
        using var venue = Thursday();
        var (acme, bravo) = (venue.LogOn("ACME", FixVersion.Fix43), venue.LogOn("BRAVO", FixVersion.Fix43));
        Send(acme, "571=r1|487=N|150=F", side: 1, Contra).ExpectOnly("35=AE|571=B1|487=N|150=A");
        Send(acme, "571=r2|150=F", side: 1, Contra).ExpectOnly("35=AE|571=B2");
        bravo.Drain();

        Send(bravo, "571=x|487=R|572=B1|150=F", side: 2).ExpectOnly("35=j|379=x");
        Send(bravo, "571=a|572=B1|150=F", side: 2).ExpectOnly("150=F|527=1", "150=G|487=R");
        Send(bravo, "571=d|487=C|572=B2|150=4", side: 2).ExpectOnly("572=B2|487=C|150=4");
    }

    [Test]
    public void A_block_at_market_is_accepted_only_with_its_index_level_and_is_final_at_once()
    {
        using var venue = Thursday();
        var (acme, bravo) = (venue.LogOn("ACME"), venue.LogOn("BRAVO"));
        Send(acme, "571=r1|194=14020.125", side: 1, Contra).Drain();
        bravo.ExpectOnly("856=1|194=14020.125");

        Assert.That(
            Send(bravo, "571=a1|856=2|572=B1", side: 2).Expect("35=AR|939=1")[58], Does.EndWith("(194) 14020.125."));
        Send(bravo, "571=a2|856=2|572=B1|194=14020.125", side: 1).ExpectOnly("35=AR|939=1");
        Send(bravo, "571=a3|856=2|572=B1|194=14020.125", side: 2)
            .ExpectOnly("150=F", "150=G|31=12965.66|58=final", "939=0");

        venue.Post("fixings", new { series = "M1WO.EU", date = "2026-03-12", value = 14050.25 });
        bravo.ExpectOnly();
    }

    [TestCase(FixVersion.Fix44)]
    [TestCase(FixVersion.Fix50Sp2)]
    public void Both_firms_hear_of_a_decline_a_withdrawal_and_a_lapse(FixVersion version)
    {
        using var venue = Thursday();
        var (acme, bravo) = (venue.LogOn("ACME", version), venue.LogOn("BRAVO", version));
        foreach (var id in new[] { "r1", "r2", "r3" })
            Send(acme, $"571={id}", side: 1, Contra).Drain();
        bravo.Drain();

        Send(bravo, "571=d|856=3|572=B1", side: 2).ExpectOnly("572=B1|856=3|150=4", "35=AR|939=0");
        Send(acme, "571=w|856=6|572=r2", side: 1).ExpectOnly("572=B1|856=3|150=4", "572=B2|856=6|150=4", "35=AR|939=0");
        venue.At("2026-03-12T22:00:00+01:00");

        acme.ExpectOnly("572=B3|150=C");
        bravo.ExpectOnly("572=B2|856=6|150=4", "572=B3|150=C");
    }

    [Test]
    public void A_third_firm_neither_hears_of_a_block_nor_can_answer_it()
    {
        using var venue = Thursday();
        var (acme, cobalt) = (venue.LogOn("ACME"), venue.LogOn("COBALT"));
        venue.LogOn("BRAVO");
        Send(acme, "571=r1", side: 1, Contra).Drain();

        Send(cobalt, "571=a1|856=2|572=B1", side: 2).ExpectOnly("35=AR|939=1");
    }

    [Test]
    public void A_pending_block_survives_a_restart_and_a_42_session_hears_of_it_by_ExecutionReport()
    {
        using var venue = Thursday();
        venue.LogOn("ACME");
        var bravo = venue.LogOn("BRAVO", FixVersion.Fix42);
        venue.Post(
            "blocks",
            new
            {
                firm = "ACME",
                side = "buy",
                quantity = 10,
                symbol = "TMWOZ26",
                price = 45.5,
                counterparty = "BRAVO"
            });
        bravo.ExpectOnly("35=8|37=B1|150=A|54=2|44=45.5");

        venue.Restart();
        bravo.Connect().LogOn();

        Assert.That((int)venue.Post("blocks/1/accept", new { account = "B7" })["tradeId"], Is.EqualTo(1));
        bravo.ExpectOnly("35=8|37=B1|20=0|150=2|1=B7|32=10|31=45.5", "35=8|20=2|31=12945.463|58=preliminary");
    }

    private static TestVenue Thursday()
    {
        var venue = new TestVenue("2026-03-12T15:00:00+01:00", onDisk: true);
        foreach (var (series, value) in new[] { ("SOFR", 3.65m), ("M1WO", 14000), ("TMWO.ACCRUED", 1100) })
            venue.Post("fixings", new { series, date = "2026-03-11", value });
        return venue;
    }

    private static WireClient Send(WireClient client, string fields, int side, string parties = "") => client.Send(
        "AE",
        $"{fields}|570=N|55=TMWOZ26|32=10|31=45.5|75=20260312|60={WireClient.Now}|"
        + $"552=1|54={side}|37=none|{parties}1=A1");
}
