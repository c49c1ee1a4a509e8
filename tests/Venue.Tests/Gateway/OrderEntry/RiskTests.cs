using Venue.Tests.Support;

namespace Venue.Tests.Gateway.OrderEntry;

internal sealed class RiskTests
{
    private const string Accepted = "150=0";
    private const string Refused = "150=8|103=3";

    [Test]
    public void The_size_limit_holds_for_orders_and_replaces_but_never_stops_a_reduction()
    {
        using var venue = Limited("max_order_quantity = 10");
        var acme = venue.LogOn("ACME1");
        acme.Buy("a", 11, "TEST", 50).Buy("b", 10, "TEST", 50).ExpectOnly(Refused, Accepted);
        Replace(acme, "b", "b2", lots: 11).ExpectOnly("35=9");

        venue.Post("firms/ACME/limits", new { maxOrderQuantity = 2 });

        Replace(acme, "b", "b3", lots: 9).ExpectOnly("150=5|151=9");
        venue.LogOn("OTHER").Buy("c", 11, "TEST", 50).ExpectOnly(Accepted);
    }

    [Test]
    public void Notional_is_price_times_lots_times_the_multiplier()
    {
        using var venue = Limited("max_order_notional = 80_000");

        var reports = venue.LogOn("ACME1")
            .Buy("a", 2, "CTH26", 80)
            .Buy("b", 2, "CTH26", 80.01)
            .ExpectOnly(Accepted, Refused);

        Assert.That(reports[1][58], Does.Contain("worth 80010").And.Contain("at most 1 lots"));
    }

    [Test]
    public void An_order_is_valued_at_the_highest_price_that_it_could_trade_at()
    {
        using var venue = Limited("max_order_notional = 100");
        venue.LogOn("OTHER").Buy("bid", 5, "TEST", 40).Sell("near", 1, "TEST", 45).Sell("far", 5, "TEST", 60).Drain();
        var acme = venue.LogOn("ACME1");

        acme.Buy("sweep", 2, "TEST").Sell("cheap", 3, "TEST", 1).Buy("stop", 2, "TEST", more: "40=3|99=70")
            .ExpectOnly(Refused, Refused, Refused);
        acme.Buy("one", 1, "TEST").ExpectOnly(Accepted, "150=F|31=45");
    }

    [Test]
    public void Open_orders_are_counted_across_the_firms_sessions()
    {
        using var venue = Limited("max_open_orders = 2");
        var second = venue.LogOn("ACME2");
        venue.LogOn("ACME1").Buy("a", 1, "TEST", 50).Drain();
        second.Buy("b", 1, "TEST", 49).Buy("c", 1, "TEST", 49).ExpectOnly(Accepted, Refused);

        venue.LogOn("OTHER").Sell("s", 1, "TEST", 50).Drain();

        second.Buy("d", 1, "TEST", 49).ExpectOnly(Accepted);
    }

    [Test]
    public void The_position_limit_counts_what_is_held_and_what_is_working_on_that_side()
    {
        using var venue = Limited("max_position = 10");
        var acme = venue.LogOn("ACME1");
        venue.LogOn("OTHER").Sell("s", 4, "TEST", 50).Drain();
        acme.Buy("a", 7, "TEST", 50).Drain();

        acme.Buy("b", 4, "TEST", 50).Buy("c", 3, "TEST", 50).ExpectOnly(Refused, Accepted);
        Replace(acme, "c", "c2", lots: 4).ExpectOnly("35=9");
        acme.Sell("d", 15, "TEST", 60).Sell("e", 14, "TEST", 60).ExpectOnly(Refused, Accepted);
        acme.Send("F", $"11=x|41=a|55=TEST|54=1|60={WireClient.Now}").Buy("f", 4, "TEST", 50).Buy("g", 3, "TEST", 50)
            .ExpectOnly("150=4", Refused, Accepted);
    }

    [Test]
    public void Spreads_and_tas_orders_count_in_their_futures()
    {
        using var venue = Limited("max_position = 10");
        var acme = venue.LogOn("ACME1");

        acme.Buy("spread", 6, "CTH26-CTK26", -1).Buy("tas", 4, "CTH26.TAS", 0).ExpectOnly(Accepted, Accepted);

        acme.Buy("front", 1, "CTH26", 78).Sell("back", 5, "CTK26", 79).Buy("hedge", 10, "CTK26", 78)
            .ExpectOnly(Refused, Refused, Accepted);
    }

    [Test]
    public void A_limit_set_later_counts_what_is_already_there_and_survives_a_restart()
    {
        using var venue = Limited("max_order_quantity = 100");
        var acme = venue.LogOn("ACME1");
        venue.LogOn("OTHER").Sell("s", 4, "TEST", 50).Drain();
        acme.Buy("a", 7, "TEST", 50).Drain();
        venue.Post("firms/ACME/limits", new { maxPosition = long.MaxValue });
        acme.Sell("far", 1, "TEST", 60).ExpectOnly(Accepted);

        venue.Post("firms/ACME/limits", new { maxPosition = 8 });
        venue.Restart();

        acme.Connect().LogOn().Buy("b", 2, "TEST", 50).Buy("c", 1, "TEST", 50).ExpectOnly(Refused, Accepted);
        Assert.That(venue.Refused("firms/ACME/limits", new { maxPosition = -1 }).Status, Is.EqualTo(400));
    }

    [Test]
    public void The_defaults_hold_for_a_firm_that_enrols_itself()
    {
        using var venue = new TestVenue(config: "risk.max_position = 3");

        venue.LogOn("NEW").Buy("a", 2, "TEST", 50).Buy("b", 2, "TEST", 50).ExpectOnly(Accepted, Refused);
    }

    [Test]
    public void The_kill_switch_cancels_the_firms_orders_and_holds_over_a_restart_until_released()
    {
        using var venue = Limited("max_order_quantity = 100");
        var (first, second, other) = (venue.LogOn("ACME1"), venue.LogOn("ACME2"), venue.LogOn("OTHER"));
        first.Buy("day", 1, "TEST", 50).Drain();
        second.Buy("gtc", 1, "CTH26", 78, "59=1").Drain();
        other.Buy("theirs", 1, "TEST", 49).Drain();

        venue.Post("firms/ACME/kill", new { });

        first.ExpectOnly("11=day|150=4");
        second.ExpectOnly("11=gtc|150=4");
        other.ExpectOnly();
        venue.Restart();
        var refusal = first.Connect().LogOn().Buy("a", 1, "TEST", 50).ExpectOnly("150=8")[0];
        Assert.That(refusal[58], Does.Contain("kill switch"));
        venue.Post("firms/ACME/release", new { });
        first.Buy("b", 1, "TEST", 50).ExpectOnly(Accepted);
    }

    private static TestVenue Limited(string limit) => new(onDisk: true, config: $$"""
        session = [{ comp_id = "ACME1", firm = "ACME" }, { comp_id = "ACME2", firm = "ACME" }, { comp_id = "OTHER" }]
        firm = [{ name = "ACME", {{limit}} }]
        """);

    private static WireClient Replace(WireClient client, string id, string newId, int lots) =>
        client.Send("G", $"11={newId}|41={id}|55=TEST|54=1|38={lots}|40=2|44=50|60={WireClient.Now}");
}
