using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Pricing;

internal sealed class SpreadTests
{
    [Test]
    public void The_buyer_of_a_cotton_spread_buys_the_front_month()
    {
        var market = new TestMarket("CTH26-CTK26").Do(new SetPrice("CTH26", PriceKind.Reference, 78))
            .Sell("S", 2, at: -1.25m).Buy("B", 2, at: -1.25m);

        Assert.That(market.Events, Is.EqualTo([
            "B accepted",
            "B fill 2 @ -1.25", "B fill Buy CTH26 2 @ 78", "B fill Sell CTK26 2 @ 79.25",
            "S fill 2 @ -1.25", "S fill Sell CTH26 2 @ 78", "S fill Buy CTK26 2 @ 79.25"]));
    }

    [Test]
    public void The_buyer_of_a_dollar_index_spread_buys_the_back_month_and_the_front_is_at_its_last_trade()
    {
        var market = new TestMarket("DXH26").Buy("X", 1, at: 98).Sell("Y", 1, at: 98)
            .In("DXH26-DXM26").Sell("S", 1, at: 0.25m).Buy("B", 1, at: 0.25m);

        Assert.That(market.Events[1..4],
            Is.EqualTo(["B fill 1 @ 0.25", "B fill Sell DXH26 1 @ 98", "B fill Buy DXM26 1 @ 98.25"]));
    }

    [Test]
    public void With_no_anchor_the_legs_use_the_start_price_and_leave_the_outright_untouched()
    {
        var market = new TestMarket("CTH26")
            .Buy("Stop", 1, with: order => order with { Type = OrderType.Stop, StopPrice = Price.From(79) })
            .In("CTH26-CTK26").Sell("S", 1, at: 0).Buy("B", 1, at: 0);

        Assert.That(market.Events, Has.Member("B fill Buy CTH26 1 @ 80").And.None.StartsWith("Stop"));
        Assert.That(market.Future.Anchor, Is.Null);
    }

    [Test]
    public void A_spread_has_its_own_tick()
    {
        var market = new TestMarket("TFH26-TFM26");

        Assert.That(market.Buy("A", 1, at: 10.05m).Events, Is.EqualTo(["A accepted"]));
        Assert.That(market.In("TFH26").Buy("B", 1, at: 2500.05m).Recorder.Rejection.Text, Does.Contain("tick, 0.1"));
    }

    [Test]
    public void A_spread_with_the_far_month_first_is_told_its_name() => Assert.That(
        new TestMarket("CTK26-CTH26").Buy("A", 1, at: 1).Recorder.Rejection.Text, Does.EndWith("first: CTH26-CTK26."));
}
