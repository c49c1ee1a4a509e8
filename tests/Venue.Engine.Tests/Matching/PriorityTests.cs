using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Matching;

internal sealed class PriorityTests
{
    [Test]
    public void The_best_price_trades_first_and_then_the_oldest_order()
    {
        var market = new TestMarket().Sell("A", 2, at: 101).Sell("B", 2, at: 100).Sell("C", 2, at: 100);

        Assert.That(market.Buy("D", 5, at: 101).Trades, Is.EqualTo(["2 @ 100 D<B", "2 @ 100 D<C", "1 @ 101 D<A"]));
    }
}
