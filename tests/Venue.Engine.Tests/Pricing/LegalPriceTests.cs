using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Engine.Tests.Pricing;

internal sealed class LegalPriceTests
{
    private const TimeInForce Gtc = TimeInForce.GoodTillCancel;

    [Test]
    public void When_the_limits_move_an_order_that_could_trade_beyond_them_is_cancelled()
    {
        var market = Cotton()
            .In("CTH26")
            .Buy("high", 1, at: 81.5m, Gtc)
            .Buy("low", 1, at: 77, Gtc)
            .Sell("far", 1, at: 83, Gtc)
            .Buy("stop", 1, at: 81.9m, Gtc, order =>
                order with { Type = OrderType.StopLimit, StopPrice = Price.From(80) })
            .Settle("CTH26", 78).Today("19:30:00");

        Assert.That(market.Events, Is.EqualTo(["high cancelled", "stop cancelled"]));
        Assert.That(market.Recorder.Executions[0].Execution.Text, Does.Contain("now 75.00 to 81.00"));
    }

    [Test]
    public void A_new_reference_price_moves_the_limits_of_a_future_and_its_spreads_at_once()
    {
        var market = Cotton().In("CTH26").Sell("offer", 1, at: 79).In("CTH26-CTK26").Sell("spread", 1, at: -2);

        Assert.That(market.Reference("CTH26", 90).Events, Is.EqualTo(["offer cancelled", "spread cancelled"]));
    }

    [Test]
    public void A_bid_that_the_limits_have_left_behind_implies_no_price()
    {
        var market = new TestMarket("CTH26", catalogue: "product.CT.implied = true").Buy("left", 1, at: 76)
            .Reference("CTH26", 80).In("CTK26").Sell("back", 1, at: 77);

        Assert.That(market.In("CTH26-CTK26").Sell("spread", 1, at: -1).Events, Is.EqualTo(["spread accepted"]));
    }

    [Test]
    public void Adopting_the_rules_cancels_what_the_first_edition_left_beyond_the_limits()
    {
        var market = Cotton()
            .Do(new AdoptRules(Edition.First.Number, 1))
            .In("CTH26")
            .Buy("bid", 1, at: 81)
            .Reference("CTH26", 70);

        Assert.That(market.Events, Is.Empty);
        Assert.That(market.Do(AdoptRules.Latest).Events, Is.EqualTo(["bid cancelled"]));
    }

    [TestCase(-1, 80, 81)]
    [TestCase(4, 82, 78)]
    [TestCase(-7, 77, 84)]
    public void A_spreads_legs_shift_together_until_both_are_legal(decimal price, decimal front, decimal back)
    {
        var market = Cotton("[product.CT]\nreasonability = false").Deal("CTH26-CTK26", 1, at: price);

        Assert.That(
            market.Exchange.Markets.Trade(1).Clearing, Is.EqualTo(new LegPrices(Price.From(front), Price.From(back))));
    }

    [Test]
    public void With_no_limits_a_spreads_legs_stay_above_zero()
    {
        var market = new TestMarket().Deal("SBH26-SBK26", 1, at: 100);

        Assert.That(
            market.Exchange.Markets.Trade(1).Clearing,
            Is.EqualTo(new LegPrices(Price.From(100.01m), Price.From(0.01m))));
    }

    [TestCase("CTH26-CTK26", -7.01, "use -7.00 to 5.00")]
    [TestCase("CTH26-CTK26", 1.01, "bid at most 1.00")]
    [TestCase("MMWH26-MMWM26", 28.01, "bid at most 28.00")]
    [TestCase("DML20260115", 524.01, "bid at most 524.00")]
    public void A_bid_beyond_what_the_legs_or_the_parent_allow_is_refused(string symbol, decimal price, string advice)
    {
        var market = Cotton().Reference("MMWH26", 500).Reference("MMWM26", 504).In(symbol).Buy("A", 1, at: price);

        Assert.That(market.Recorder.Rejection?.Text, Does.Contain(advice));
    }

    [Test]
    public void The_operators_price_beyond_the_limits_needs_force()
    {
        var market = Cotton().Deal("CTH26", 1, at: 80);

        Assert.That(RefusalOf(() => market.Settle("CTH26", 8)), Does.Contain("77.00 to 83.00").And.Contain("force"));
        Assert.That(RefusalOf(() => market.Do(new RepriceTrade(1, 83.01m))), Does.Contain("force"));
        Assert.That(market.Do(new RepriceTrade(1, 84) { Force = true }).Corrections(), Is.EqualTo(["1 @ 84"]));
        Assert.That(
            market.Do(new SetPrice("CTH26", PriceKind.Settlement, 8) { Force = true }).Daily("CTH26"),
            Is.EqualTo("8 Operator"));
    }

    [Test]
    public void Tas_may_pass_a_limit_but_not_zero() => Assert.That(
        new TestMarket().Deal("CTH26.TAS", 1, at: -0.02m).Settle("CTH26", 0.02m).Corrections(),
        Is.EqualTo(["1 @ 0.01"]));

    [Test]
    public void A_block_is_checked_again_as_it_is_accepted()
    {
        var market = Cotton()
            .As("A")
            .As("B")
            .Do(new ReportBlock("A", Side.Buy, 10, "CTH26", 80, "B"))
            .Reference("CTH26", 70);

        Assert.That(
            RefusalOf(() => market.Do(new AnswerBlock(1, "B", BlockStatus.Accepted))), Does.Contain("67.00 to 73.00"));
    }

    [TestCase(81, null, "81 Bid")]
    [TestCase(79, null, "79.5 LastTrade")]
    [TestCase(null, 79, "79 Offer")]
    public void With_no_trade_in_the_window_the_settlement_lies_within_the_bid_and_offer(
        int? bid, int? offer, string settles)
    {
        var market = Cotton().Deal("CTH26", 1, at: 79.5m);
        _ = bid is null ? market.Sell("rests", 1, at: offer) : market.Buy("rests", 1, at: bid);

        Assert.That(market.Today("14:15:00").Daily("CTH26"), Is.EqualTo(settles));
    }

    [Test]
    public void A_crossed_book_tells_the_settlement_nothing()
    {
        var market = Cotton()
            .Today("14:06:00")
            .Do(new HaltTrading(null, "CT", ResumesToday: true, null))
            .Today("14:14:30");

        market.In("CTH26").Buy("A", 1, at: 82).Sell("B", 1, at: 81).Today("14:15:00");

        Assert.That(market.Daily("CTH26"), Is.EqualTo("80 PriorSettlement"));
    }

    [Test]
    public void A_month_that_stops_before_the_window_has_no_tas_that_day()
    {
        var books = new TestMarket(at: "2026-03-20T09:00:00-04:00").Exchange.Markets.Market("TF").Books;

        Assert.That(
            books.Where(book => book is { IsListed: true, Benchmark: not null }).Select(book => book.Symbol),
            Is.EqualTo(["TFM26.TAS", "TFU26.TAS", "TFM26-TFU26.TAS"]));
    }

    [Test]
    public void A_final_value_is_rounded_where_the_rule_says_so()
    {
        var market = new TestMarket("FNGH26", "2026-03-20T10:00:00-04:00")
            .Do(new SetPrice("FNGH26", PriceKind.Final, 15000.125m));

        Assert.That(market.Future.Prices.FinalPrice, Is.EqualTo(Price.From(15000.13m)));
    }

    private static TestMarket Cotton(string? catalogue = null) =>
        new TestMarket(catalogue: catalogue).Reference("CTH26", 80).Reference("CTK26", 81);
}
