using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Timetable;

internal sealed class DailyAuctionTests
{
    [TestCase("ASNH26")]
    [TestCase("MINZ26")]
    [TestCase("JPPH26-JPPM26")]
    [TestCase("DMX20260115")]
    [TestCase("DMS20260114")]
    public void The_first_auction_is_at_half_past_three(string symbol) => Assert.That(
        new TestMarket(symbol, at: "2026-01-14T01:00:00-05:00").NextPhases(3),
        Is.EqualTo(["Wed 03:25 paused", "Wed 03:30 auction", "Wed 03:40 open"]));

    [Test]
    public void The_second_auction_is_at_ten(
        [Values("MMWH26", "MMMH26", "MMLH26", "EU9H26", "USSH26-USSM26", "DML20260114", "DM620260114", "DMW20260114",
            "DMR20260114", "DMO20260114")] string symbol) => Assert.That(
        new TestMarket(symbol, at: "2026-01-14T01:00:00-05:00").NextPhases(3),
        Is.EqualTo(["Wed 09:55 paused", "Wed 10:00 auction", "Wed 10:10 open"]));

    [Test]
    public void The_pause_cancels_every_order_but_GTC()
    {
        var market = Market("09:50").Buy("Day", 1, at: 499).Buy("GTC", 2, at: 498, TimeInForce.GoodTillCancel)
            .Buy("GTD", 3, at: 497, TimeInForce.GoodTillDate, order => order with { ExpireDate = new(2026, 2, 2) })
            .Buy("Stop", 4, with: order => order with { Type = OrderType.Stop, StopPrice = Price.From(510) });

        Assert.That(market.Today("09:55").Events, Is.EqualTo(["Day cancelled", "GTD cancelled", "Stop cancelled"]));
        Assert.That(market.Recorder.Executions[0].Execution.Text, Does.Contain("pause"));
        Assert.That(market.Bids, Is.EqualTo(["2 @ 498"]));
    }

    [Test]
    public void A_paused_book_takes_only_cancels_and_says_when_it_next_takes_orders()
    {
        var market = Market("09:50").Buy("A", 2, at: 498, TimeInForce.GoodTillCancel).Today("09:55");

        Assert.That(market.Buy("B", 1, at: 498).Recorder.Rejection.Text,
            Is.EqualTo("MMWH26 is paused; it next takes orders at 2026-01-14T10:00:00-05:00."));
        Assert.That(market.Replace("A", quantity: 1).Events, Is.EqualTo(["A change refused: MarketClosed"]));
        Assert.That(market.Cancel("A").Events, Is.EqualTo(["A cancelled"]));
    }

    [TestCase(OrderType.Market, TimeInForce.Day)]
    [TestCase(OrderType.StopLimit, TimeInForce.Day)]
    [TestCase(OrderType.Limit, TimeInForce.ImmediateOrCancel)]
    [TestCase(OrderType.Limit, TimeInForce.FillOrKill)]
    public void An_auction_refuses_what_cannot_rest_until_the_reopening(OrderType type, TimeInForce lifetime)
    {
        var market = Market("10:00")
            .Buy("A", 1, at: 500, lifetime, order => order with { Type = type, StopPrice = Price.From(500) });

        Assert.That(market.Events, Is.EqualTo(["A rejected: MarketClosed"]));
        Assert.That(market.Recorder.Rejection.Text, Does.EndWith("from 2026-01-14T10:10:00-05:00."));
    }

    [Test]
    public void Reasonability_is_checked_in_an_auction()
    {
        var market = Market("10:00").Do(new SetPrice("MMWH26", PriceKind.Reference, 500));

        Assert.That(market.Buy("A", 1, at: 524.01m).Events, Is.EqualTo(["A rejected: ExceedsLimit"]));
        Assert.That(market.Buy("B", 1, at: 524).Events, Is.EqualTo(["B accepted"]));
    }

    [Test]
    public void A_crossed_book_gets_an_indicative_price_every_15_seconds()
    {
        var market = Market("10:00:07").Buy("A", 5, at: 501).Sell("B", 3, at: 500);

        Assert.That(market.Today("10:00:14.999").Notices(), Is.Empty);
        Assert.That(market.Today("10:00:15").Notices(), Is.EqualTo(["indicative 3 @ 501"]));
        Assert.That(market.Sell("C", 4, at: 500).Notices(), Is.Empty);
        Assert.That(market.Today("10:00:45").Notices(), Is.EqualTo(["indicative 5 @ 500", "indicative 5 @ 500"]));
    }

    [Test]
    public void The_indicative_price_is_withdrawn_once_when_the_book_no_longer_crosses()
    {
        var market = Market("10:00").Buy("A", 5, at: 501).Sell("B", 3, at: 500).Today("10:00:15");

        Assert.That(market.Replace("B", price: 502).Notices(), Is.EqualTo(["indicative withdrawn"]));
        Assert.That(market.Today("10:10").Notices(), Is.EqualTo(["open"]));
    }

    [Test]
    public void The_match_withdraws_the_indicative_price_and_trading_goes_on()
    {
        var market = Market("10:09:40").Buy("A", 5, at: 501).Sell("B", 3, at: 500);

        Assert.That(
            market.Today("10:10").Notices(), Is.EqualTo(["indicative 3 @ 501", "open", "indicative withdrawn"]));
        Assert.That(market.Sell("C", 1).Trades, Is.EqualTo(["1 @ 501 C<A"]));
    }

    private static TestMarket Market(string time) => new("MMWH26", at: $"2026-01-14T{time}-05:00");
}
