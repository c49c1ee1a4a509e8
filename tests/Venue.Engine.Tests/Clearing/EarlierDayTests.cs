using Venue.Engine.Commands;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Imports;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Engine.Tests.Clearing;

internal sealed class EarlierDayTests
{
    [Test]
    public void Yesterdays_settlement_is_corrected_with_its_trades_margin_and_todays_limits()
    {
        var market = new TestMarket().Reference("CTH26", 80).Deal("CTH26", 2, at: 80).Deal("CTH26.TAS", 3, at: 0.01m)
            .Settle("CTH26", 78).At("2026-01-15T09:00:00-05:00").In("CTH26").Sell("stale", 1, at: 77);

        market.Do(Settlement("2026-01-14", 81));

        Assert.That(
            market.Events,
            Is.EqualTo(["buyer correction 3 @ 81.01", "seller correction 3 @ 81.01", "stale cancelled"]));
        Assert.That(LegalPrices.DailyLimits(market.Future)?.ToString(market.Book.Tick), Is.EqualTo("78.00 to 84.00"));
        Assert.That(Paid(market, "A"), Is.EqualTo((2 * 1) - (3 * 0.01m)));
        Assert.That(market.Settle("CTH26", 82).Margin("CTH26", "A"), Is.EqualTo(5 * 1 * 500));
    }

    [Test]
    public void A_correction_keeps_to_its_own_days_limits_and_to_the_previous_day()
    {
        var market = new TestMarket().Reference("CTH26", 80).Settle("CTH26", 83).At("2026-01-15T09:00:00-05:00");

        Assert.That(RefusalOf(() => market.Do(Settlement("2026-01-14", 84))), Does.Contain("77.00 to 83.00"));
        market.At("2026-01-16T09:00:00-05:00");
        Assert.That(RefusalOf(() => market.Do(Settlement("2026-01-14", 82))), Does.Contain("only the previous day's"));
    }

    [Test]
    public void The_prior_settlement_is_the_latest_days_in_whatever_order_prices_come([Values] bool isInOrder)
    {
        var market = new TestMarket().Deal("CTH26.TAS", 1, at: 0).At("2026-01-15T11:00:00-05:00")
            .Deal("CTH26.TAS", 1, at: 0).At("2026-01-16T11:00:00-05:00");
        SetPrice[] prices = [Settlement("2026-01-14", 80), Settlement("2026-01-15", 82.5m)];

        market.Do(prices[isInOrder ? 0 : 1]).Do(prices[isInOrder ? 1 : 0]);

        Assert.That(market.Future.Prices.PriorSettlement, Is.EqualTo(Price.From(82.5m)));
        Assert.That(market.Exchange.Markets.Trade(2).Clearing.Front, Is.EqualTo(Price.From(82.5m)));
    }

    [Test]
    public void While_one_trade_holds_an_earlier_day_open_its_priced_trades_follow_a_correction_too()
    {
        var market = new TestMarket()
            .Reference("CTH26", 80)
            .Deal("CTH26.TAS", 3, at: 0.01m)
            .Deal("CTH26-CTK26.TAS", 1, at: 0)
            .At("2026-01-16T11:00:00-05:00");

        market.Do(Settlement("2026-01-14", 81));

        Assert.That(market.Corrections(), Is.EqualTo(["3 @ 81.01"]));
    }

    [Test]
    public void Imported_lots_with_no_price_take_a_first_settlement_that_comes_late_and_follow_its_correction()
    {
        var market = new TestMarket().Import(ImportKind.Positions, "firm,account,symbol,quantity\nA,A1,CTH26,2")
            .At("2026-01-15T11:00:00-05:00").Do(Settlement("2026-01-14", 80));

        Assert.That(market.Settle("CTH26", 82).Margin("CTH26", "A"), Is.EqualTo(2 * 2 * 500));
        Assert.That(market.Do(Settlement("2026-01-14", 81)).Margin("CTH26", "A"), Is.EqualTo(2 * 1 * 500));
        Assert.That(Paid(market.In("CTH26"), "A"), Is.Zero);
    }

    [Test]
    public void A_final_price_that_has_been_paid_is_not_changed_though_its_last_tas_trade_is_still_held()
    {
        var market = new TestMarket(at: "2026-02-27T11:00:00-05:00").Reference("SBH26", 15).Deal("SBH26.TAS", 3, at: 0)
            .Do(new SetPrice("SBH26", PriceKind.Final, 16)).At("2026-03-02T09:00:00-05:00");

        Assert.That(
            RefusalOf(() => market.Do(new SetPrice("SBH26", PriceKind.Final, 17))), Does.Contain("settled in cash"));
    }

    [TestCase("2026-03-12T22:01:00+01:00")]
    [TestCase("2026-03-13T15:00:00+01:00")]
    public void A_bust_withdraws_the_total_return_settlement_that_rested_on_it(string bustedAt)
    {
        var market = TotalReturnDay()
            .Fixing("M1WO.EU", "2026-03-12", 14050.25m)
            .Deal("TMWOZ26", 4, at: 45.5m)
            .At(bustedAt);
        var prices = market.Future.Prices;
        Assert.That(prices.On(Day("2026-03-12"), Benchmark.Settlement), Is.EqualTo(Price.From(12995.892m)));

        market.Do(new BustTrade(1));

        Assert.That((prices.On(Day("2026-03-12"), Benchmark.Settlement), prices.PriorSettlement, prices.PriorSpread),
            Is.EqualTo(((Price?)null, (Price?)null, (Price?)null)));
    }

    [Test]
    public void A_european_close_that_comes_a_day_late_still_gives_the_prior_settlement()
    {
        var market = TotalReturnDay().Deal("TMWOZ26", 4, at: 45.5m).At("2026-03-13T15:00:00+01:00");

        market.Fixing("M1WO.EU", "2026-03-12", 14050.2504m);

        Assert.That(market.Exchange.Fixings.Find("M1WO.EU", Day("2026-03-12")), Is.EqualTo(14050.25m));
        Assert.That(market.Future.Prices.PriorSettlement, Is.EqualTo(Price.From(12995.892m)));
    }

    [Test]
    public void A_trade_at_close_is_not_final_before_the_european_close()
    {
        var market = TotalReturnDay().Fixing("M1WO.EU", "2026-03-12", 14050.25m).Deal("TMWOZ26", 4, at: 45.5m);

        Assert.That(market.Corrections(), Is.EqualTo(["4 @ 12945.463"]));
        Assert.That(market.WaitingFor(1), Is.EqualTo("the European close, at 17:30"));
        Assert.That(market.At("2026-03-12T17:30:00+01:00").Corrections(), Is.EqualTo(["4 @ 12995.892"]));
    }

    [Test]
    public void With_no_opening_balance_funding_accrues_from_the_launch()
    {
        var market = new TestMarket(at: "2024-03-12T15:00:00+01:00")
            .Fixing("SOFR", "2024-03-08", 3.6m)
            .Fixing("SOFR", "2024-03-11", 3.6m)
            .Fixing("M1EA", "2024-03-08", 10_000).Fixing("M1EA", "2024-03-11", 10_000);

        Assert.That(market.Deal("TMFAZ24", 1, at: 0).Corrections(), Is.EqualTo(["1 @ 9998"]));
    }

    [Test]
    public void Basis_points_that_give_no_price_are_refused() => Assert.That(
        TotalReturnDay().In("TMWOZ26").Sell("A", 1, at: -12_000).Recorder.Rejection?.Text,
        Does.Contain("no possible price"));

    private static TestMarket TotalReturnDay() =>
        new TestMarket(at: "2026-03-12T15:00:00+01:00").DayBefore("2026-03-11");

    private static SetPrice Settlement(string date, decimal price) =>
        new("CTH26", PriceKind.Settlement, price, Day(date));

    private static decimal Paid(TestMarket market, string firm) =>
        Price.Points(market.Future.Positions.InOrder.Single(held => held.Key.Firm.Name == firm).Value.Paid);
}
