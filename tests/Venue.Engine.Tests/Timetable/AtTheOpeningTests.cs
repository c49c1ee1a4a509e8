using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Timetable;

internal sealed class AtTheOpeningTests
{
    private const TimeInForce Opening = TimeInForce.AtTheOpening;

    [Test]
    public void An_order_at_the_opening_waits_out_of_sight_and_trades_in_the_next_opening_match_only()
    {
        var market = new TestMarket("MMWH26", "2026-01-14T09:50:00-05:00")
            .Sell("B", 2, at: 500, TimeInForce.GoodTillCancel).Buy("A", 5, at: 500, Opening);
        Assert.That((market.Trades.Count, market.Bids.Count), Is.EqualTo((0, 0)));

        Assert.That(market.Today("10:00:00").Bids, Is.EqualTo(["5 @ 500"]));
        Assert.That(market.Today("10:10:00").Events, Is.EqualTo(["A fill 2 @ 500", "B fill 2 @ 500", "A expired"]));
    }

    [Test]
    public void It_outlasts_the_close_and_can_be_replaced_meanwhile()
    {
        var market = new TestMarket("CTH26").Buy("A", 5, at: 80, Opening).Replace("A", price: 81).Today("20:00:00");

        Assert.That(market.Bids, Is.EqualTo(["5 @ 81"]));
        Assert.That(market.Today("21:00:00").Events, Is.EqualTo(["A expired"]));
    }

    [Test]
    public void A_book_that_never_opens_refuses_it() =>
        Assert.That(
            new TestMarket().Buy("A", 1, at: 1, Opening).Recorder.Rejection?.Text, Does.Contain("has no opening"));
}
