using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Trades;

internal sealed class PositionTests
{
    [Test]
    public void Positions_are_kept_by_firm_and_account_whichever_session_or_book_traded()
    {
        var market = new TestMarket()
            .Deal("CTH26", 5, at: 80)
            .Deal("CTH26.TAS", 2, at: 0)
            .Deal("CTH26-CTK26", 1, at: -1);
        market.In("CTH26").As("B").Sell("offer", 4, at: 80)
            .As("A2", firm: "A").Buy("plain", 1, at: 80)
            .Buy("hedge", 3, at: 80, with: order => order with { Account = "hedge" });

        Assert.That(market.Positions("CTH26"), Is.EqualTo(["A 9", "A/hedge 3", "B -12"]));
        Assert.That(market.Positions("CTK26"), Is.EqualTo(["A -1", "B 1"]));
    }

    [Test]
    public void Open_interest_rises_as_positions_open_and_falls_as_they_close()
    {
        var market = new TestMarket();
        var future = market.Exchange.Markets.Future("CTH26");
        long After(int lots, string buyer, string seller)
        {
            market.Deal("CTH26", lots, at: 80, buyer, seller);
            return (long)future.OpenInterest;
        }

        long[] interest = [After(5, "A", "B"), After(2, "C", "A"), After(3, "B", "A"), After(6, "B", "C")];

        Assert.That(interest, Is.EqualTo([5, 5, 2, 4]));
    }

    [Test]
    public void Margin_runs_from_the_trade_price_and_then_from_each_settlement()
    {
        var market = new TestMarket().Deal("CTH26", 2, at: 80).Deal("CTH26.TAS", 1, at: 0.02m).Settle("CTH26", 80.50m);
        Assert.That((market.Margin("CTH26", "A"), market.Margin("CTH26", "B")), Is.EqualTo((490m, -490m)));

        market.At("2026-01-15T09:00:00-05:00").Deal("CTH26", 1, at: 81, buyer: "B", seller: "A").Settle("CTH26", 80);

        Assert.That(market.Margin("CTH26", "A"), Is.EqualTo(250m - 500m));
    }

    [Test]
    public void An_expired_contract_waits_for_the_final_price_and_is_then_settled_in_cash()
    {
        var market = new TestMarket(at: "2026-03-19T11:00:00-04:00")
            .Deal("TFH26", 2, at: 2500)
            .At("2026-03-24T11:00:00-04:00");
        var future = market.Exchange.Markets.Future("TFH26");
        Assert.That((long)future.OpenInterest, Is.EqualTo(2));

        market.Do(new SetPrice("TFH26", PriceKind.Final, 2510.37m));
        Assert.That((market.Margin("TFH26", "A"), (long)future.OpenInterest), Is.EqualTo((2074m, 0L)));

        Assert.That(market.At("2026-03-25T11:00:00-04:00").Exchange.Markets.Find("TFH26"), Is.Null);
    }

    [Test]
    public void The_next_day_holds_only_open_positions_and_trades_whose_price_may_change()
    {
        var market = new TestMarket().Deal("CTH26", 2, at: 80).Deal("CTH26.TAS", 2, at: 0, buyer: "B", seller: "C")
            .Deal("CTK26.TAS", 1, at: 0)
            .Deal("CTK26.TAS", 1, at: 0)
            .Do(new BustTrade(4))
            .At("2026-01-15T09:00:00-05:00");
        var cotton = market.Exchange.Markets.Market("CT");
        int EndedOrders() => cotton.Books.Sum(book => book.Ended.Slots.Count);

        Assert.That((cotton.Trades.Count, cotton.Trades[0].Id, EndedOrders()), Is.EqualTo((2, 2L, 4)));
        Assert.That(market.Positions("CTH26"), Is.EqualTo(["A 2", "C -2"]));

        market.Do(new SetPrice("CTK26", PriceKind.Settlement, 81, cotton.Trades[0].Date))
            .At("2026-01-16T09:00:00-05:00");

        Assert.That((cotton.Trades.Count, EndedOrders()), Is.EqualTo((0, 0)));
        Assert.That(
            cotton.Futures.SelectMany(future => future.Prices.Days.Keys), Has.None.LessThan(cotton.PreviousDate));
        Assert.That(market.Exchange.Orders.Averages.Sums, Is.Empty);
    }
}
