using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Pricing;

internal sealed class DailyPriceTests
{
    [Test]
    public void The_settlement_is_the_weighted_average_from_the_windows_start_to_just_before_its_end()
    {
        var market = new TestMarket().Today("14:13:59").Deal("CTH26", 50, at: 79)
            .Today("14:14:00").Deal("CTH26", 3, at: 80).Today("14:14:59").Deal("CTH26", 1, at: 80.40m);
        Assert.That(market.Daily("CTH26"), Is.EqualTo("none"));

        market.Today("14:15:00").Deal("CTH26", 50, at: 81).Reference("CTH26", 80);

        Assert.That(market.Daily("CTH26"), Is.EqualTo("80.1 Window"));
    }

    [Test]
    public void Spread_and_tas_trades_do_not_move_a_month_that_traded()
    {
        var market = new TestMarket().Today("14:14:00")
            .Deal("CTH26", 1, at: 80).Deal("CTH26-CTK26", 9, at: -1).Deal("CTH26.TAS", 9, at: 0.02m).Today("14:15:00");

        Assert.That((market.Daily("CTH26"), market.Daily("CTK26")), Is.EqualTo(("80 Window", "81 Spread")));
    }

    [TestCase(1, 1, 81, "80.01")]
    [TestCase(1, 1, 79, "80")]
    [TestCase(1, 1, null, "80")]
    [TestCase(2, 1, 81, "80")]
    [TestCase(1, 2, 79, "80.01")]
    public void The_nearest_tick_wins_and_a_tie_goes_toward_the_prior_settlement_else_down(
        int lotsBelow, int lotsAbove, int? prior, string settlement)
    {
        var market = new TestMarket()
            .Today("14:14:00")
            .Deal("CTH26", lotsBelow, at: 80)
            .Deal("CTH26", lotsAbove, at: 80.01m);
        if (prior is { } price)
            market.Reference("CTH26", price);

        Assert.That(market.Today("14:15:00").Daily("CTH26"), Is.EqualTo($"{settlement} Window"));
    }

    [TestCase(79, "80.01 Midpoint")]
    [TestCase(81, "80.02 Midpoint")]
    public void An_empty_window_settles_at_the_midpoint(int prior, string settlement)
    {
        var market = new TestMarket().Reference("CTH26", prior).Deal("CTH26", 1, at: 80.50m)
            .Buy("bid", 9, at: 80).Sell("offer", 1, at: 80.03m);

        Assert.That(market.Today("14:15:00").Daily("CTH26"), Is.EqualTo(settlement));
    }

    [Test]
    public void With_no_midpoint_it_is_the_last_trade_then_the_prior_settlement_then_nothing()
    {
        var market = new TestMarket().Reference("CTH26", 79).Reference("CTK26", 81)
            .Deal("CTH26", 5, at: 80).Deal("CTH26", 1, at: 80.50m).Buy("bid", 1, at: 80).Today("14:15:00");

        Assert.That(market.Daily("CTH26"), Is.EqualTo("80.5 LastTrade"));
        Assert.That(market.Daily("CTK26"), Is.EqualTo("81 PriorSettlement"));
        Assert.That(market.Daily("CTN26"), Is.EqualTo("none"));
    }

    [Test]
    public void A_reference_price_between_ticks_settles_on_a_tick() =>
        Assert.That(new TestMarket().Reference("CTH26", 80.006m).Today("14:15:00").Daily("CTH26"),
            Is.EqualTo("80.01 PriorSettlement"));

    [TestCase("SBH26", "08:10:00", "08:11:59", "08:12:00")]
    [TestCase("KCH26", "08:00:00", "08:01:59", "08:02:00")]
    [TestCase("CCH26", "08:00:00", "08:01:59", "08:02:00")]
    [TestCase("CTH26", "10:30:00", "10:30:59", "10:31:00")]
    [TestCase("OJH26", "10:00:00", "10:00:59", "10:01:00")]
    public void The_marker_follows_the_same_rule_in_its_own_period(string symbol, string start, string last, string end)
    {
        var market = new TestMarket(at: "2026-01-14T07:00:00-05:00")
            .Today(start).Deal(symbol, 1, at: 100).Today(last).Reference(symbol, 100).Deal(symbol, 1, at: 100);
        market.Do(new RepriceTrade(1, 102));
        Assert.That(market.Daily(symbol, Benchmark.Marker), Is.EqualTo("none"));

        Assert.That(market.Today(end).Daily(symbol, Benchmark.Marker), Is.EqualTo("101 Window"));
        Assert.That(market.Daily(symbol), Is.EqualTo("none"));
    }

    [Test]
    public void The_operators_price_stands_through_the_window()
    {
        var market = new TestMarket().Settle("CTH26", 79).Today("14:14:00").Deal("CTH26", 1, at: 80).Today("14:15:00");

        Assert.That(market.Daily("CTH26"), Is.EqualTo("79 Operator"));
    }

    [Test]
    public void A_late_settlement_and_a_correction_of_it_become_the_anchor_in_place_of_any_reference()
    {
        var market = new TestMarket().Deal("CTH26.TAS", 1, at: 0).At("2026-01-15T09:00:00-05:00");
        var contract = market.Exchange.Markets.Future("CTH26");
        decimal? AnchorAfter(decimal price)
        {
            market.Do(new SetPrice("CTH26", PriceKind.Settlement, price, contract.Market.Trades[0].Date));
            return contract.Anchor?.ToDecimal();
        }

        Assert.That(AnchorAfter(8), Is.EqualTo(8));
        Assert.That(AnchorAfter(80), Is.EqualTo(80));
        market.Reference("CTH26", 79);
        Assert.That(AnchorAfter(81), Is.EqualTo(81));
    }

    [Test]
    public void Todays_settlement_is_tomorrows_anchor_and_limit_base()
    {
        var market = new TestMarket().Reference("CTH26", 78).Today("14:14:00").Deal("CTH26", 1, at: 79)
            .Today("14:16:00").Deal("CTH26", 1, at: 78.50m).Today("14:30:00").Settle("CTH26", 80)
            .At("2026-01-15T09:00:00-05:00");

        Assert.That(market.Buy("high", 1, at: 82.01m).Recorder.Rejection?.Text, Does.Contain("bid at most 82.00"));
        Assert.That(market.Buy("low", 1, at: 76.99m).Recorder.Rejection?.Text, Does.Contain("use 77.00 to 83.00"));
        Assert.That(market.Daily("CTH26"), Is.EqualTo("none"));
    }
}
