using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Engine.Tests.Matching;

internal sealed class MatchingTests
{
    [Test]
    public void A_fill_or_kill_order_fills_across_levels()
    {
        var market = new TestMarket().Sell("A", 4, at: 50).Sell("B", 4, at: 51);

        market.Buy("C", 8, at: 51, TimeInForce.FillOrKill);

        Assert.That(market.Trades, Is.EqualTo(["4 @ 50 C<A", "4 @ 51 C<B"]));
    }

    [Test]
    public void A_fill_or_kill_order_does_not_count_its_own_firms_orders([Values] SelfTradeRule rule)
    {
        var market = new TestMarket().Sell("Own", 4, at: 50, with: Guarded).As("OTHER").Sell("B", 4, at: 50);

        market.As("ACME").Buy("C", 8, at: 50, TimeInForce.FillOrKill, Guarded);

        Assert.That(market.Events, Is.EqualTo(["C accepted", "C cancelled"]));
        Assert.That(market.Offers, Is.EqualTo(["8 @ 50"]));

        OrderRequest Guarded(OrderRequest order) => order with { SelfTradeId = "desk", SelfTradeRule = rule };
    }

    [Test]
    public void An_immediate_or_cancel_order_takes_what_is_there_and_never_rests()
    {
        var market = new TestMarket().Sell("A", 3, at: 50).Buy("B", 9, at: 50, TimeInForce.ImmediateOrCancel);

        Assert.That(market.Events, Is.EqualTo(["B accepted", "B fill 3 @ 50", "A fill 3 @ 50", "B cancelled"]));
        Assert.That(market.Bids, Is.Empty);
    }

    [Test]
    public void A_cascade_of_stops_finishes_within_the_command_that_set_it_off()
    {
        var market = new TestMarket().Sell("A", 1, at: 50).Sell("B", 1, at: 51).Sell("C", 1, at: 52)
            .Buy("S50", 1, with: StopAt(50)).Buy("S51", 1, with: StopAt(51));

        Assert.That(market.Buy("D", 1, at: 50).Trades, Is.EqualTo(["1 @ 50 D<A", "1 @ 51 S50<B", "1 @ 52 S51<C"]));
    }

    [Test]
    public void A_cancelled_stop_leaves_the_depth_alone_and_never_fires()
    {
        var market = new TestMarket().Buy("A", 2, at: 49).Sell("B", 2, at: 50).Buy("S", 1, with: StopAt(50));

        Assert.That(market.Cancel("S").Events, Is.EqualTo(["S cancelled"]));
        Assert.That(market.Bids.Concat(market.Offers), Is.EqualTo(["2 @ 49", "2 @ 50"]));
        Assert.That(market.Buy("C", 1, at: 50).Trades, Is.EqualTo(["1 @ 50 C<B"]));
    }

    [Test]
    public void A_cancel_in_the_middle_of_a_queue_keeps_the_rest_in_order()
    {
        var market = new TestMarket().Sell("A", 1, at: 50).Sell("B", 1, at: 50).Sell("C", 1, at: 50);

        market.Cancel("B").Sell("D", 1, at: 50).Buy("E", 9);

        Assert.That(market.Trades, Is.EqualTo(["1 @ 50 E<A", "1 @ 50 E<C", "1 @ 50 E<D"]));
    }

    [TestCase(4, "A")]
    [TestCase(10, "A")]
    [TestCase(11, "B")]
    public void Only_a_larger_quantity_loses_its_place_in_the_queue(int quantity, string first)
    {
        var market = new TestMarket().Sell("A", 10, at: 100).Sell("B", 10, at: 100).Replace("A", quantity);

        Assert.That(market.Buy("C", 1, at: 100).Trades, Is.EqualTo([$"1 @ 100 C<{first}"]));
    }

    [Test]
    public void At_midnight_utc_day_orders_expire_and_their_ids_are_free_again()
    {
        var market = new TestMarket().Sell("A", 1, at: 50).Sell("B", 1, at: 50, TimeInForce.GoodTillCancel);

        Assert.That(market.At("2026-01-15T00:00:00Z").Events, Is.EqualTo(["A expired"]));
        Assert.That(market.Sell("B", 1, at: 50).Events, Is.EqualTo(["B rejected: Duplicate"]));
        Assert.That(market.Sell("A", 1, at: 50).Buy("C", 2).Trades, Is.EqualTo(["1 @ 50 C<B", "1 @ 50 C<A"]));
    }

    [Test]
    public void A_duplicate_is_rejected_with_the_status_of_the_order_that_has_or_had_its_id()
    {
        var market = new TestMarket().Sell("A", 10, at: 50).Buy("B", 4, at: 50).Replace("A", quantity: 9);

        var (live, reject) = market.Sell("A", 15, at: 51).Recorder.Executions.Single();
        Assert.That(
            (reject.Kind, reject.ClOrdId, live.Status, live.Quantity, live.Leaves),
            Is.EqualTo((ExecutionKind.Rejected, "A", OrderStatus.PartiallyFilled, 9, 5)));
        Assert.That(
            market.Buy("B", 1, at: 50).Recorder.Executions.Single().Order.Status, Is.EqualTo(OrderStatus.Filled));
    }

    [TestCase("CTH26.TAS")]
    [TestCase("CTH26.TAMM")]
    public void An_offset_book_matches_by_time_in_a_pro_rata_product(string symbol)
    {
        var market = new TestMarket(symbol, "2026-01-14T10:00:00-05:00", "product.CT.allocation = 'pro-rata'")
            .Sell("A", 10, at: 0).Sell("B", 30, at: 0);

        Assert.That(market.Buy("C", 12, at: 0).Trades, Is.EqualTo(["10 @ 0 C<A", "2 @ 0 C<B"]));
    }

    [TestCase(-17)]
    [TestCase(0)]
    public void A_spread_may_be_priced_at_or_below_zero(decimal price) =>
        Assert.That(new TestMarket("CTH26-CTK26").Buy("A", 1, at: price).Bids, Is.EqualTo([$"1 @ {price}"]));

    [Test]
    public void In_an_auction_an_iceberg_shows_its_slice_but_uncrosses_whole_and_a_gtd_order_still_expires()
    {
        var expiry = TimeText.Parse("2026-01-14T10:05:00-05:00");
        var market = new TestMarket("MMWH26", at: "2026-01-14T10:01:00-05:00")
            .Sell("Iceberg", 90, at: 50, with: order => order with { MaxFloor = 9 })
            .Buy("Dated", 1, at: 51, TimeInForce.GoodTillDate, order => order with { ExpireTime = expiry })
            .Buy("B", 90, at: 50);

        Assert.That(market.Offers, Is.EqualTo(["9 @ 50"]));
        Assert.That(market.At("2026-01-14T10:05:00-05:00").Events, Is.EqualTo(["Dated expired"]));
        Assert.That(market.At("2026-01-14T10:10:00-05:00").Trades, Is.EqualTo(["90 @ 50 B<Iceberg"]));
    }

    private static Func<OrderRequest, OrderRequest> StopAt(decimal price) =>
        order => order with { Type = OrderType.Stop, StopPrice = Price.From(price) };
}
