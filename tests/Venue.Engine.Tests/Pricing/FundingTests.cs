using Venue.Engine.Pricing;
using Venue.Engine.Tests.Support;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Engine.Tests.Pricing;

internal sealed class FundingTests
{
    [TestCase("2026-03-11", 1, "2026-03-10", "2026-03-10", TestName = "An ordinary day funds one day")]
    [TestCase(
        "2026-03-12", 3, "2026-03-11", "2026-03-11", TestName = "Thursday settles on Monday, so it funds the weekend")]
    [TestCase("2026-03-16", 1, "2026-03-13", "2026-03-13", TestName = "Monday funds one day, on Friday's fixings")]
    [TestCase(
        "2026-01-15", 4, "2026-01-14", "2026-01-14",
        TestName = "The Thursday before a US holiday funds the long weekend")]
    [TestCase("2026-01-19", 0, "2026-01-16", "2026-01-16", TestName = "A US holiday funds nothing")]
    [TestCase(
        "2026-01-20", 1, "2026-01-19", "2026-01-16",
        TestName = "The day after a US holiday takes the rate from before it")]
    [TestCase(
        "2026-07-06", 1, "2026-07-03", "2026-07-02", TestName = "The Friday before a Saturday holiday has no rate")]
    [TestCase("2026-04-07", 3, "2026-04-02", "2026-04-02", TestName = "The day after Easter funds both Eurex holidays")]
    [TestCase("2026-05-04", 2, "2026-04-30", "2026-04-30", TestName = "The day after 1 May funds that day too")]
    [TestCase("2026-12-28", 2, "2026-12-23", "2026-12-23", TestName = "The day after Christmas funds Christmas Eve")]
    public void Funding_follows_both_calendars(string date, int days, string closeOf, string rateOf)
    {
        var funding = FundingOn(new TestMarket().Fixing("M1WO", closeOf, 14400).Fixing("SOFR", rateOf, 5), date);

        Assert.That((funding.Days, funding.Daily), Is.EqualTo((days, 2m * days)));
        Assert.That((funding.Close.Date, funding.Rate.Date), Is.EqualTo((Day(closeOf), Day(rateOf))));
    }

    [Test]
    public void Funding_accrues_day_by_day_from_the_latest_opening_balance()
    {
        var market = new TestMarket().DayBefore("2026-03-11", sofr: 3.6m)
            .Fixing("M1WO", "2026-03-12", 14400).Fixing("SOFR", "2026-03-12", 5)
            .Fixing("M1WO", "2026-03-13", 18000).Fixing("SOFR", "2026-03-13", 6);

        Assert.That(FundingOn(market, "2026-03-16").Accrued, Is.EqualTo(1100 + 4.2m + 2 + 3));
        Assert.That(
            FundingOn(market.Fixing("TMWO.ACCRUED", "2026-03-13", 2000), "2026-03-16").Accrued, Is.EqualTo(2003));
    }

    [Test]
    public void A_rate_that_is_not_loaded_is_waited_for_until_a_blank_says_that_there_was_none()
    {
        var market = new TestMarket().DayBefore("2026-03-11", sofr: 3.6m).Fixing("M1WO", "2026-03-12", 14000);

        Assert.That(FundingOn(market, "2026-03-13").Missing, Is.EqualTo("the fixing SOFR for 2026-03-12"));
        Assert.That(FundingOn(market.Fixing("SOFR", "2026-03-12", null), "2026-03-13").Accrued, Is.EqualTo(1105.6m));
    }

    [Test]
    public void A_shorter_settlement_lag_holds_from_its_date()
    {
        var market = new TestMarket(
            "TMWOZ26",
            catalogue: "[product.TMWO.total_return]\nsettlement_changes = [{ from = 2026-03-12, days = 1 }]");
        string[] dates = ["2026-03-11", "2026-03-12", "2026-03-13"];

        Assert.That(dates.Select(date => FundingOn(market, date).Days), Is.EqualTo([1, 0, 3]));
        Assert.That(TotalReturnPricing.DaysToMaturity(market.Future, Day("2026-03-12")), Is.EqualTo(283));
    }

    [TestCase("LIBOR", "2026-03-11", 1, "There is no series LIBOR")]
    [TestCase("SOFR", "0001-01-01", 1, "0001-01-01 is out of range")]
    [TestCase("SOFR", "2026-03-11", 365, "SOFR is a rate in percent")]
    [TestCase("M1WO", "2026-03-11", 0, "M1WO needs a value above zero")]
    [TestCase("M1WO", "2026-03-11", 1e28, "M1WO needs a value above zero")]
    public void An_impossible_fixing_is_refused(string series, string date, decimal value, string advice) =>
        Assert.That(RefusalOf(() => new TestMarket().Fixing(series, date, value)), Does.StartWith(advice));

    private static Funding FundingOn(TestMarket market, string date) =>
        market.Exchange.TotalReturn.FundingOn(market.Exchange.Markets.Market("TMWO").Product, Day(date));
}
