using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Timetable;

internal sealed class OrderLifetimeTests
{
    [Test]
    public void A_Day_order_from_the_evening_lives_through_midnight_until_the_close()
    {
        var market = new TestMarket("CTH26", at: "2026-01-13T19:30-05:00").Buy("A", 1, at: 80);

        Assert.That(market.Today("14:19:59.999").Events, Is.Empty);
        Assert.That(market.Today("14:20").Events, Is.EqualTo(["A expired"]));
    }

    [Test]
    public void The_test_instruments_day_rolls_at_midnight_UTC_without_closing()
    {
        var market = new TestMarket().Buy("A", 1, at: 100).At("2026-01-15T00:00Z");

        Assert.That(market.Events, Is.EqualTo(["A expired"]));
        Assert.That(market.Notices(), Is.Empty);
    }

    [TestCase(15, "2026-01-15")]
    [TestCase(19, "2026-01-16", Description = "A holiday, after a weekend.")]
    public void A_GTD_order_expires_at_the_last_close_on_or_before_its_date(int day, string lastDate)
    {
        var market = new TestMarket("CTH26")
            .Buy("A", 1, at: 80, TimeInForce.GoodTillDate, order => order with { ExpireDate = new(2026, 1, day) });

        Assert.That(market.At($"{lastDate}T14:19:59-05:00").Events, Is.Empty);
        Assert.That(market.At($"{lastDate}T14:20-05:00").Events, Is.EqualTo(["A expired"]));
    }

    [Test]
    public void GTC_orders_keep_their_priority_through_closes_and_auctions()
    {
        var market = new TestMarket("MMWH26")
            .Buy("A", 1, at: 500, TimeInForce.GoodTillCancel).At("2026-01-15T10:05-05:00")
            .Buy("B", 1, at: 500, TimeInForce.GoodTillCancel).At("2026-01-21T11:00-05:00").Buy("C", 1, at: 500);

        Assert.That(market.Sell("D", 3, at: 500).Trades, Is.EqualTo(["1 @ 500 D<A", "1 @ 500 D<B", "1 @ 500 D<C"]));
    }

    [Test]
    public void Expiry_ends_GTC_orders_in_the_contract_and_its_spreads_only()
    {
        var market = new TestMarket("DXH26", at: "2026-03-16T10:00-04:00")
            .Buy("A", 1, at: 100, TimeInForce.GoodTillCancel)
            .In("DXH26-DXM26").Buy("B", 1, at: 0, TimeInForce.GoodTillCancel)
            .In("DXM26").Buy("C", 1, at: 100, TimeInForce.GoodTillCancel);

        Assert.That(market.At("2026-03-16T10:16-04:00").Events, Is.EqualTo(["A expired", "B expired"]));
    }
}
