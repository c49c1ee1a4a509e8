using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Pricing;

internal sealed class PriceLimitTests
{
    [Test]
    public void With_no_anchor_any_price_is_reasonable() =>
        Assert.That(new TestMarket("CTH26").Buy("A", 1, at: 800).Events, Is.EqualTo(["A accepted"]));

    [Test]
    public void Reasonability_stops_high_bids_and_low_offers_only()
    {
        var market = Cotton();

        Assert.That(market.Buy("A", 1, at: 82.01m).Recorder.Rejection.Text, Does.EndWith("bid at most 82.00."));
        Assert.That(market.Sell("B", 1, at: 77.99m).Recorder.Rejection.Text, Does.EndWith("offer at least 78.00."));
        Assert.That(market.Buy("C", 1, at: 77.50m).Events, Is.EqualTo(["C accepted"]));
        Assert.That(market.Buy("D", 1, at: 82).Events, Is.EqualTo(["D accepted"]));
    }

    [Test]
    public void A_trade_moves_the_anchor_but_not_the_daily_limit()
    {
        var market = Cotton().Sell("A", 1, at: 82).Buy("B", 1, at: 82);

        Assert.That(market.Buy("C", 1, at: 83).Events, Is.EqualTo(["C accepted"]));
        Assert.That(market.Buy("D", 1, at: 83.01m).Recorder.Rejection.Text, Does.EndWith("use 77.00 to 83.00."));
        Assert.That(market.Buy("E", 1, at: 76.99m).Events, Is.EqualTo(["E rejected: ExceedsLimit"]));
    }

    [Test]
    public void A_market_order_sweeps_to_the_reasonability_limit_and_the_rest_is_cancelled()
    {
        var market = Cotton().Sell("A", 1, at: 82).Sell("B", 1, at: 82.01m).Buy("C", 2);

        Assert.That(market.Trades, Is.EqualTo(["1 @ 82 C<A"]));
        Assert.That(market.Events[^1], Is.EqualTo("C cancelled"));
    }

    [Test]
    public void Neither_limit_applies_to_a_spread() =>
        Assert.That(Cotton().In("CTH26-CTK26").Buy("A", 1, at: -9).Events, Is.EqualTo(["A accepted"]));

    private static TestMarket Cotton() => new TestMarket("CTH26").Do(new SetPrice("CTH26", PriceKind.Reference, 80));
}
