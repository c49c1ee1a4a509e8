using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Reports;

internal sealed class ImpliedFillTests
{
    private const string Config = """
        session = [
            { comp_id = "ACME1", firm = "ACME" },
            { comp_id = "COPY", firm = "ACME", role = "drop-copy" },
            { comp_id = "FRONT" },
            { comp_id = "BACK" },
            { comp_id = "LATE", firm = "ACME" },
            { comp_id = "FRONTCOPY", firm = "FRONT", role = "drop-copy" },
        ]
        firm = [{ name = "ACME", max_position = 10 }]
        """;

    private static readonly string[] Parts = ["55=CTH26-CTK26|31=-0.9", "55=CTH26|54=2|31=80.1", "55=CTK26|54=1|31=81"];

    [Test]
    public void An_implied_fill_and_its_bust_reach_the_drop_copies_of_each_firm()
    {
        using var venue = CottonVenue.Start(Config, onDisk: true);
        var (copy, frontCopy) = (venue.LogOn("COPY"), venue.LogOn("FRONTCOPY"));

        SellSpread(venue);
        copy.ExpectOnly(["150=0", .. Parts.Select(part => $"115=ACME1|150=F|32=6|{part}")]);
        frontCopy.ExpectOnly("150=0", "115=FRONT|150=F|32=6|31=80.1");

        venue.Post("trades/1/bust", new { });
        copy.ExpectOnly([.. Parts.Select(part => $"115=ACME1|150=H|{part}")]);
        frontCopy.ExpectOnly("150=H|55=CTH26");
    }

    [Test]
    public async Task An_implied_fill_counts_against_a_position_limit_until_it_is_busted_even_after_a_snapshot()
    {
        using var venue = CottonVenue.Start(Config, onDisk: true);
        SellSpread(venue)
            .Sell("front", 5, "CTH26", 80.5)
            .Buy("back", 5, "CTK26", 80)
            .ExpectOnly("150=8|103=3", "150=8|103=3");

        await venue.Host.Sequencer.SnapshotAsync();
        venue.Restart();

        var late = venue.LogOn("LATE");
        late.Sell("a", 5, "CTH26", 80.5).Buy("b", 5, "CTK26", 80).ExpectOnly("150=8|103=3", "150=8|103=3");
        venue.Post("trades/2/bust", new { });
        late.Sell("c", 10, "CTH26", 80.5).Buy("d", 10, "CTK26", 80).ExpectOnly("150=0", "150=0");
    }

    private static WireClient SellSpread(TestVenue venue)
    {
        venue.LogOn("FRONT").Buy("bid", 6, "CTH26", 80.1).Drain();
        venue.LogOn("BACK").Sell("offer", 6, "CTK26", 81).Drain();
        var acme = venue.LogOn("ACME1");
        acme.Sell("spread", 6, "CTH26-CTK26", -0.9).Drain();
        return acme;
    }
}
