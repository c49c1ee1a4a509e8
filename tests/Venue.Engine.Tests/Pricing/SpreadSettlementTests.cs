using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Pricing;

internal sealed class SpreadSettlementTests
{
    [TestCase("10:31:00", Benchmark.Marker)]
    [TestCase("14:15:00", Benchmark.Settlement)]
    public void Implied_bids_and_offers_count_as_real_ones_do(string end, Benchmark benchmark)
    {
        var market = new TestMarket("CTH26", "2026-01-14T10:20:00-05:00", "product.CT.implied = true")
            .Reference("CTK26", 81).Buy("A", 1, at: 81.90m).Sell("B", 1, at: 81.92m)
            .In("CTH26-CTK26").Buy("C", 1, at: -1.01m).Sell("D", 1, at: -0.99m);

        Assert.That(market.Today(end).Daily("CTK26", benchmark), Is.EqualTo("82.91 Midpoint"));
    }

    [Test]
    public void Months_follow_their_spreads_in_a_chain_before_their_own_midpoint()
    {
        var market = InWindow().Deal("CTK26", 1, at: 82.90m).Deal("CTH26-CTK26", 1, at: -1)
            .Deal("CTK26-CTN26", 1, at: -0.5m).Deal("CTN26-CTV26", 1, at: -0.1m).Deal("CTN26-CTV26", 3, at: -0.3m)
            .In("CTN26").Buy("bid", 1, at: 83).Sell("offer", 1, at: 84).Today("14:15:00");

        Assert.That(
            new[] { market.Daily("CTH26"), market.Daily("CTN26"), market.Daily("CTV26") },
            Is.EqualTo(["81.9 Spread", "83.4 Spread", "83.65 Spread"]));
    }

    [Test]
    public void A_month_follows_the_nearest_month_that_has_a_price_and_stays_within_its_bid()
    {
        var market = InWindow().Deal("CTH26", 1, at: 80).Deal("CTK26", 1, at: 81).Deal("CTK26-CTN26", 1, at: -1.5m)
            .Deal("CTH26-CTN26", 1, at: -2).Deal("CTH26-CTV26", 1, at: -2).In("CTV26").Buy("bid", 1, at: 82.10m);

        Assert.That(market.Today("14:15:00").Daily("CTN26"), Is.EqualTo("82 Spread"));
        Assert.That(market.Daily("CTV26"), Is.EqualTo("82.1 Bid"));
    }

    [Test]
    public void Where_no_month_traded_the_nearest_leads_from_its_own_price()
    {
        var market = new TestMarket().Reference("DXH26", 99).Reference("DXM26", 99).Today("14:59:00")
            .Deal("DXH26-DXM26", 1, at: 0.25m).Today("15:00:00");

        Assert.That((market.Daily("DXH26"), market.Daily("DXM26")), Is.EqualTo(("99 PriorSettlement", "99.25 Spread")));
    }

    [Test]
    public void A_month_moves_with_its_lead_and_goes_back_if_the_spread_is_busted()
    {
        var market = Followed();

        Assert.That(market.Settle("CTH26", 82).Corrections(), Is.EqualTo(["1 @ 83"]));
        Assert.That(market.Do(new BustTrade(3)).Daily("CTK26"), Is.EqualTo("81 PriorSettlement"));
    }

    [Test]
    public void A_month_follows_a_correction_of_its_lead_on_the_next_day()
    {
        var market = Followed().At("2026-01-15T10:00:00-05:00")
            .Do(new SetPrice("CTH26", PriceKind.Settlement, 82, BackOffice.Day("2026-01-14")));

        Assert.That(market.Corrections(), Is.EqualTo(["1 @ 83"]));
        Assert.That($"{market.In("CTK26").Future.Prices.PriorSettlement}", Is.EqualTo("83"));
    }

    private static TestMarket InWindow() => new(at: "2026-01-14T14:14:00-05:00");

    private static TestMarket Followed() => InWindow().Reference("CTK26", 81).Deal("CTK26.TAS", 1, at: 0)
        .Deal("CTH26", 5, at: 81.90m).Deal("CTH26-CTK26", 100, at: -1).Today("14:15:00");
}
