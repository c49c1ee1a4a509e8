using CsCheck;
using Venue.Engine.Matching;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Engine.Tests.Matching;

internal sealed class OpeningMatchTests
{
    private const string Match = "2026-01-14T10:10:00-05:00";

    [TestCase(1000, 30.37, 30.76, 898, 30.55, 1000, TestName = "ICE's example opens halfway, rounded down")]
    [TestCase(1001, 30.37, 30.76, 898, 30.75, 1000, TestName = "A bid with quantity left sets the price")]
    [TestCase(1000, 30.37, 30.76, 950, 30.36, 1004, TestName = "An offer with quantity left sets the price")]
    [TestCase(1000, 30.60, 30.76, 898, 30.60, 1000, TestName = "The price rises to the best bid that remains")]
    [TestCase(1000, 30.37, 30.50, 898, 30.50, 1000, TestName = "The price falls to the best offer that remains")]
    public void The_example_book(int lotsOfA, decimal bidOfB, decimal offerOfE, int lotsOfF, decimal price, int volume)
    {
        var market = Auction()
            .Buy("A", lotsOfA, at: 30.75m).Buy("B", 3, at: bidOfB).Buy("C", 1, at: 30.36m).Buy("D", 5, at: 30.35m)
            .Sell("E", 1000, at: offerOfE).Sell("F", lotsOfF, at: 30.36m).Sell("G", 2, at: 30.33m)
            .Sell("H", 100, at: 30.31m);

        var day = market.At(Match).Book.Statistics;

        Assert.That(
            market.Trades.Take(2), Is.EqualTo([$"100 @ {Price.From(price)} A<H", $"2 @ {Price.From(price)} A<G"]));
        Assert.That(
            (day.High?.ToDecimal(), day.Low?.ToDecimal(), (long)day.Volume), Is.EqualTo((price, price, volume)));
    }

    [Test]
    public void Any_book_trades_the_most_it_can_at_one_price_within_every_limit_and_ends_uncrossed()
    {
        var order = Gen.Select(Gen.Bool, Gen.Int[1, 12], Gen.Int[-6, 6], Gen.Int[0, 3],
            (isBuy, lots, ticks, floor) => (IsBuy: isBuy, Lots: lots, Limit: ticks / 100m, Floor: floor));
        order.List[0, 24].Sample(
            orders =>
            {
                var market = Auction("MMWH26-MMWM26");
                foreach (var (index, (isBuy, lots, limit, floor)) in orders.Index())
                {
                    market.Buy($"{index}", lots, limit, with: request =>
                        request with { Side = isBuy ? Side.Buy : Side.Sell, MaxFloor = floor });
                    Assert.That(market.Events, Is.EqualTo([$"{index} accepted"]));
                }

                var most = orders.Select(at => Math.Min(
                    orders.Where(bid => bid.IsBuy && bid.Limit >= at.Limit).Sum(bid => bid.Lots),
                    orders.Where(offer => !offer.IsBuy && offer.Limit <= at.Limit).Sum(offer => offer.Lots)));
                var forecast = OpeningMatch.Find(market.Book);
                var fills = market.At(Match).Recorder.Executions.FindAll(each => each.Execution.Leg is null);

                Assert.That((long)market.Book.Statistics.Volume, Is.EqualTo(most.DefaultIfEmpty().Max()));
                Assert.That(forecast?.Volume ?? 0, Is.EqualTo(market.Book.Statistics.Volume));
                Assert.That(fills.All(fill => fill.Execution.LastPrice == forecast?.Price));
                Assert.That(fills.All(fill => fill.Order.Side.Accepts(fill.Order.Price, fill.Execution.LastPrice)));
                Assert.That(market.Book.IsCrossed, Is.False);
            },
            iter: 300,
            threads: 1);
    }

    [Test]
    public void A_negative_average_is_rounded_down_too()
    {
        var market = Auction("MMWH26-MMWM26").Buy("A", 1, at: -0.01m).Sell("B", 1, at: -0.04m);

        Assert.That(market.At(Match).Trades, Is.EqualTo(["1 @ -0.03 A<B"]));
    }

    [Test]
    public void Orders_at_one_price_match_in_time_order()
    {
        var market = Auction().Buy("A", 2, at: 500).Buy("B", 2, at: 500).Sell("C", 3, at: 499);

        Assert.That(market.At(Match).Trades, Is.EqualTo(["2 @ 500 A<C", "1 @ 500 B<C"]));
    }

    [Test]
    public void An_iceberg_shows_its_slice_in_an_auction_but_uncrosses_whole_and_a_GTD_order_still_expires()
    {
        var market = Auction()
            .Buy("A", 90, at: 500, with: order => order with { MaxFloor = 9 }).Sell("B", 90, at: 500)
            .Sell("C", 1, at: 510, TimeInForce.GoodTillDate,
                order => order with { ExpireTime = TimeText.Parse("2026-01-14T10:30:00-05:00") });

        Assert.That(market.Bids, Is.EqualTo(["9 @ 500"]));
        Assert.That(market.At(Match).Trades, Is.EqualTo(["90 @ 500 A<B"]));
        Assert.That(market.At("2026-01-14T10:30:00-05:00").Events, Is.EqualTo(["C expired"]));
    }

    [Test]
    public void Self_trade_prevention_does_not_apply_in_the_match()
    {
        var market = Auction()
            .Buy("A", 1, at: 500, with: order => order with { SelfTradeId = "desk" })
            .Sell("B", 1, at: 500, with: order => order with { SelfTradeId = "desk" });

        Assert.That(market.At(Match).Trades, Is.EqualTo(["1 @ 500 A<B"]));
    }

    [Test]
    public void The_evening_pre_open_ends_in_the_same_match_which_sets_off_stops()
    {
        var market = new TestMarket("CTH26")
            .Buy("S", 1, tif: TimeInForce.GoodTillCancel,
                with: order => order with { Type = OrderType.Stop, StopPrice = Price.From(80) })
            .At("2026-01-14T19:30:00-05:00").Buy("A", 2, at: 80.10m).Sell("B", 2, at: 80).Sell("C", 1, at: 80.20m);

        Assert.That(market.At("2026-01-14T21:00:00-05:00").Trades, Is.EqualTo(["2 @ 80.05 A<B", "1 @ 80.2 S<C"]));
    }

    private static TestMarket Auction(string symbol = "MMWH26") => new(symbol, at: "2026-01-14T10:00:00-05:00");
}
