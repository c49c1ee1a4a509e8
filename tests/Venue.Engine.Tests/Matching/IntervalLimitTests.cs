using Venue.Engine.Commands;
using Venue.Engine.Scripting;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Matching;

internal sealed class IntervalLimitTests
{
    [Test]
    public void An_order_trades_up_to_the_limit_and_begins_a_hold_that_ends_on_time()
    {
        var market = Anchored().Sell("inside", 1, 80.5m).Sell("outside", 1, 80.6m).Buy("sweep", 2, 80.6m);
        Assert.That(
            (market.Trades.Count, market.Offers, market.Bids.Count),
            Is.EqualTo((1, new List<string> { "1 @ 80.6" }, 0)));

        market.At("2026-01-14T11:00:49-05:00");
        Assert.That(
            market.Buy("held", 1, 80.6m).Recorder.Rejection?.Text,
            Does.EndWith("11:00:50-05:00; trade from 79.50 to 80.50."));
        Assert.That(market.Sell("low", 1, 79.49m).Recorder.Rejection, Is.Not.Null);
        Assert.That(market.Sell("within", 1, 80.4m).Buy("takes", 1, 80.4m).Trades, Has.Count.EqualTo(1));

        Assert.That(market.At("2026-01-14T11:00:50-05:00").Buy("freed", 1, 80.6m).Trades, Has.Count.EqualTo(1));
    }

    [Test]
    public void The_anchor_moves_only_when_an_interval_begins()
    {
        var market = Anchored().Deal("CTH26", 1, 80.5m).Sell("far", 2, 81);

        Assert.That(
            market.At("2026-01-14T11:00:29-05:00").Buy("early", 1, 81, TimeInForce.FillOrKill).Trades, Is.Empty);
        Assert.That(
            market.At("2026-01-14T11:00:30-05:00").Buy("late", 1, 81, TimeInForce.FillOrKill).Trades,
            Has.Count.EqualTo(1));
    }

    [Test]
    public void An_implied_match_holds_the_month_that_it_would_take_too_far()
    {
        var market = Anchored()
            .Sell("front", 1, 80.6m)
            .In("CTK26")
            .Buy("back", 1, 81)
            .In("CTH26-CTK26")
            .Buy("spread", 1, 0);

        Assert.That((market.Trades.Count, market.Bids.Count), Is.EqualTo((0, 0)));
        Assert.That(market.Future.Book.Interval.HoldEnds, Is.Not.Null);
    }

    [Test]
    public void A_bid_that_rests_above_the_range_is_cancelled_when_a_seller_reaches_it()
    {
        var market = Anchored().Buy("high", 5, 80.6m).Buy("within", 1, 80.5m);
        Assert.That(market.Sell("whole", 2, 80, TimeInForce.FillOrKill).Bids, Is.EqualTo(["5 @ 80.6", "1 @ 80.5"]));

        Assert.That(
            market.Sell("C", 1, 80).Events,
            Is.EqualTo(["C accepted", "high cancelled", "C fill 1 @ 80.5", "within fill 1 @ 80.5"]));
        Assert.That(market.Book.Interval.HoldEnds, Is.Not.Null);
    }

    [Test]
    public void A_spread_order_that_implies_a_bid_above_the_range_is_cancelled_when_a_seller_reaches_it()
    {
        var market = Anchored().In("CTK26").Buy("back", 1, 81).In("CTH26-CTK26").Buy("spread", 1, -0.4m);

        Assert.That(market.In("CTH26").Sell("C", 1, 80).Events, Is.EqualTo(["C accepted", "spread cancelled"]));
    }

    [Test]
    public void Blocks_and_scripted_fills_keep_within_the_range()
    {
        var market = Anchored().BuyScripted("C", 1, at: 79.49m);

        Assert.That(market.Play(StepKind.Fill), Is.EqualTo("the price is beyond the interval limit, 79.50 to 80.50."));
        Assert.That(
            BackOffice.RefusalOf(() => market.Do(new ReportBlock("A", Side.Buy, 10, "CTH26", 80.51m, "B"))),
            Does.EndWith("use 79.50 to 80.50."));
    }

    private static TestMarket Anchored() =>
        new TestMarket(
            catalogue: "[product.CT]\nimplied = true\ninterval_limit = { amount = 0.5, recalculate = '15s', hold = "
                + "'30s' }")
            .Deal("CTH26", 1, 80).At("2026-01-14T11:00:20-05:00");
}
