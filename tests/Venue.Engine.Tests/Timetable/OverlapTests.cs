using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Timetable;

/// <summary>Where halts and auctions meet each other, and the other features.</summary>
internal sealed class OverlapTests
{
    private static readonly HaltTrading EquityHalt = new("us-equity", null, ResumesToday: true, null);

    [TestCase("09:47:00", "09:55:30", "09:57:00")]
    [TestCase("09:53:00", "10:02:59", "10:03:00")]
    public void No_block_trades_in_a_halt_while_an_auction_shows(string halted, string during, string ended)
    {
        var accept = new AnswerBlock(1, "B", BlockStatus.Accepted);
        var market = new TestMarket(at: $"2026-01-14T{halted}-05:00").Deal("TEST", 1, at: 1)
            .Do(new ReportBlock("A", Side.Buy, 10, "USSH26", 20_000, "B")).Do(EquityHalt).Today(during);

        Assert.That(BackOffice.RefusalOf(() => market.Do(accept)), Does.StartWith("USSH26 is halted"));
        Assert.That(market.Today(ended).Do(accept).Positions("USSH26"), Is.EqualTo(["A 10", "B -10"]));
    }

    [Test]
    public void A_switch_waits_for_a_halt()
    {
        var market = new TestMarket(at: "2026-01-14T18:00:00+08:00").Do(new HaltTrading(null, "FID", null, null));

        Assert.That(
            BackOffice.RefusalOf(() => market.Do(new SwitchLiquidity("ID", "FID", []))),
            Is.EqualTo("ID can be switched once FID is no longer halted."));
    }

    [Test]
    public void An_order_at_the_opening_takes_part_in_the_match_that_ends_a_halt()
    {
        var market = new TestMarket("USSH26").Sell("A", 1, at: 20_000)
            .Buy("B", 2, at: 20_000, TimeInForce.AtTheOpening).Do(EquityHalt);

        Assert.That(
            market.Today("11:10:00").Events, Is.EqualTo(["B fill 1 @ 20000", "A fill 1 @ 20000", "B expired"]));
    }

    [Test]
    public void A_stop_that_the_auction_sets_off_takes_an_implied_price()
    {
        var market = new TestMarket("MMLH26", "2026-01-14T09:50:00-05:00", "product.MML.implied = true")
            .Buy("stop", 3, tif: TimeInForce.GoodTillCancel,
                with: request => request with { Type = OrderType.Stop, StopPrice = Price.From(500) })
            .Today("10:00:00").Buy("bid", 1, at: 500).Sell("offer", 1, at: 500)
            .In("MMLM26").Sell("back", 3, at: 504).In("MMLH26-MMLM26").Buy("spread", 3, at: 3);

        Assert.That(market.Today("10:10:00").Events, Does.Contain("stop fill 3 @ 501"));
    }
}
