using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Matching;

internal sealed class FillLimitTests
{
    private static readonly Func<OrderRequest, OrderRequest> ShowingOne = order => order with { MaxFloor = 1 };

    [Test]
    public void A_sweep_of_an_iceberg_stops_at_the_limit_and_its_rest_is_cancelled_with_the_reason()
    {
        var market = new TestMarket().Sell("A", 1_000_000, at: 100, with: ShowingOne).Buy("B", 1_000_000, at: 100);

        Assert.That(market.Trades, Has.Count.EqualTo(Rulebook.DefaultFillsPerOrder));
        Assert.That(market.Events[^1], Is.EqualTo("B cancelled"));
        Assert.That(
            market.Recorder.Executions[^1].Execution.Text, Does.Contain("25000 fills (limits.fills_per_order)"));
        Assert.That(market.Bids, Is.Empty);
    }

    [Test]
    public void Many_small_icebergs_share_the_limit()
    {
        var market = Allowing(3).Sell("A", 2, at: 100, with: ShowingOne).Sell("B", 2, at: 101, with: ShowingOne);

        Assert.That(market.Buy("C", 4, at: 101).Trades, Is.EqualTo(["1 @ 100 C<A", "1 @ 100 C<A", "1 @ 101 C<B"]));
        Assert.That(market.Events[^1], Is.EqualTo("C cancelled"));
    }

    [Test]
    public void An_order_that_needs_just_the_limit_rests_as_usual_and_the_next_has_a_limit_of_its_own()
    {
        var market = Allowing(2).Sell("A", 2, at: 100, with: ShowingOne).Buy("B", 5, at: 100, with: ShowingOne);

        Assert.That(market.Bids, Is.EqualTo(["1 @ 100"]));
        Assert.That(market.Sell("C", 2, at: 100).Trades, Has.Count.EqualTo(2));
    }

    [Test]
    public void Stops_share_the_limit_of_the_order_that_set_them_off()
    {
        var market = Allowing(3).Sell("A", 100, at: 100, with: ShowingOne)
            .Buy("S1", 50, with: order => order with { Type = OrderType.Stop, StopPrice = Price.From(100) })
            .Buy("S2", 50, with: order => order with { Type = OrderType.Stop, StopPrice = Price.From(100) })
            .Buy(
                "S3", 5, at: 99, with: order => order with { Type = OrderType.StopLimit, StopPrice = Price.From(100) });

        Assert.That(market.Buy("B", 1, at: 100).Trades, Is.EqualTo(["1 @ 100 B<A", "1 @ 100 S1<A", "1 @ 100 S1<A"]));
        Assert.That(market.Events[^2..], Is.EqualTo(["S1 cancelled", "S2 cancelled"]));
        Assert.That(market.Bids, Is.EqualTo(["5 @ 99"]));
    }

    [Test]
    public void Fill_or_kill_is_whole_or_nothing_under_any_limit([Range(1, 9)] int limit)
    {
        var market = Allowing(limit)
            .Sell("A", 5, at: 100, with: order => order with { MaxFloor = 2 }).Sell("B", 4, at: 100)
            .Sell("C", 9, at: 101, with: order => order with { MaxFloor = 3 }).Sell("D", 1, at: 101);

        market.Buy("E", 15, at: 101, TimeInForce.FillOrKill);

        Assert.That(market.Trades, Has.Count.EqualTo(limit >= 7 ? 7 : 0));
    }

    [Test]
    public void The_first_edition_has_no_limit()
    {
        var market = new TestMarket().Do(new AdoptRules(Edition.First.Number, FillsPerOrder: 2));

        Assert.That(market.Sell("A", 5, at: 100, with: ShowingOne).Buy("B", 5, at: 100).Trades, Has.Count.EqualTo(5));
    }

    private static TestMarket Allowing(int fills) => new TestMarket().Do(new AdoptRules(Edition.Latest.Number, fills));
}
