using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Engine.Tests.Products;

internal sealed class ListingTests
{
    [TestCase("CTH20", "2020-03-09T14:20-04:00")]
    [TestCase("CTZ20", "2020-12-08T14:20-05:00")]
    [TestCase("OJH26", "2026-03-11T14:00-04:00")]
    [TestCase("SBH26", "2026-02-27T14:00-05:00")]
    [TestCase("KCH26", "2026-03-19T13:30-04:00")]
    [TestCase("CCH26", "2026-03-16T13:30-04:00")]
    [TestCase("DXH26", "2026-03-16T10:16-04:00")]
    [TestCase("TFH26", "2026-03-20T09:30-04:00")]
    [TestCase("GDFH26", "2026-03-20T16:00-04:00")]
    [TestCase("MMWM26", "2026-06-19T13:00-04:00")]
    [TestCase("FNGM26", "2026-06-18T09:30-04:00", Description = "The third Friday is Juneteenth.")]
    public void A_contract_stops_trading_by_its_products_rule(string symbol, string ends) =>
        Assert.That(Terms(symbol).Ends, Is.EqualTo(TimeText.Parse(ends)));

    [TestCase("CCH26", "2026-02-23")]
    [TestCase("CCZ26", "2026-11-23")]
    [TestCase("CTH26", "2026-02-23")]
    [TestCase("OJK26", "2026-05-01")]
    [TestCase("SBH26", "2026-03-02")]
    [TestCase("KCH26", "2026-02-19")]
    public void First_notice_is_counted_in_business_days(string symbol, string date) =>
        Assert.That($"{Terms(symbol).FirstNotice:uuuu-MM-dd}", Is.EqualTo(date));

    [Test]
    public void When_a_month_expires_the_next_is_listed_with_its_spreads()
    {
        var market = new TestMarket("DXH26", at: "2026-03-16T10:00-04:00");
        Assert.That(market.Futures("DX"), Is.EqualTo(["DXH26", "DXM26", "DXU26", "DXZ26"]));

        market.At("2026-03-16T20:00-04:00");

        Assert.That(market.Futures("DX"), Is.EqualTo(["DXM26", "DXU26", "DXZ26", "DXH27"]));
        Assert.That(market.In("DXM26-DXH27").Buy("A", 1, at: 0).Events, Is.EqualTo(["A accepted"]));
        Assert.That(market.In("DXH26").Buy("B", 1, at: 100).Recorder.Rejection.Text,
            Is.EqualTo("DXH26 is not listed; DX lists DXM26, DXU26, DXZ26, DXH27."));
    }

    [Test]
    public void Listings_cross_the_turn_of_a_century() => Assert.That(
        new TestMarket(at: "2099-10-01T12:00Z").Futures("DX"), Is.EqualTo(["DXZ99", "DXH00", "DXM00", "DXU00"]));

    [TestCase("2026-01-14", "DML20260114 DML20260115 DML20260116 DML20260119 DML20260120")]
    [TestCase("2026-03-18", "DML20260318 DML20260319 DML20260323 DML20260324")]
    [TestCase("2026-04-01", "DML20260401 DML20260402 DML20260406 DML20260407 DML20260408")]
    public void Daily_futures_cover_five_business_days_but_not_the_parents_expiry(string date, string listed) =>
        Assert.That(new TestMarket(at: $"{date}T16:00Z").Futures("DML"), Is.EqualTo(listed.Split(' ')));

    [Test]
    public void Todays_Daily_future_ends_at_a_quarter_past_four_and_another_follows()
    {
        var market = new TestMarket("DML20260114").Buy("A", 1, at: 500, TimeInForce.GoodTillCancel);

        Assert.That(market.Today("16:14:59").Events, Is.Empty);
        Assert.That(market.Today("16:15").Events, Is.EqualTo(["A expired"]));
        Assert.That(market.Today("19:30").Futures("DML"), Has.Count.EqualTo(5).And.Contains("DML20260121"));
    }

    private static ContractTerms Terms(string symbol) =>
        new TestMarket(symbol, at: $"20{symbol[^2..]}-01-14T16:00Z").Book.Front.Terms;
}
