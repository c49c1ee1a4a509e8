using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Clearing;

internal sealed class AmendmentTests
{
    [Test]
    public void A_bust_is_followed_by_positions_statistics_the_settlement_and_tas_prices()
    {
        var market = new TestMarket().Deal("CTH26.TAS", 5, at: 0.01m).Today("14:14:00")
            .Deal("CTH26", 1, at: 80).Deal("CTH26", 1, at: 81).Today("14:15:00").Do(new BustTrade(3));

        Assert.That(market.Events, Is.EqualTo(
            ["buyer bust 1 @ 81", "seller bust 1 @ 81", "buyer correction 5 @ 80.01", "seller correction 5 @ 80.01"]));
        Assert.That(market.Positions("CTH26"), Is.EqualTo(["A 6", "B -6"]));
        Assert.That(market.Book.Statistics, Is.EqualTo(default(DayStatistics).With(Price.From(80), 1)));
    }

    [Test]
    public void A_bust_that_empties_the_window_falls_back_to_the_midpoint_at_its_end()
    {
        var market = new TestMarket().Today("14:14:00").Deal("CTH26", 1, at: 81)
            .Buy("bid", 1, at: 80).Sell("offer", 1, at: 80.10m).Today("14:15:00").Cancel("bid");

        Assert.That(market.Do(new BustTrade(1)).Daily("CTH26"), Is.EqualTo("80.05 Midpoint"));
    }

    [Test]
    public void A_bust_keeps_the_quantity_and_a_restatement_takes_its_lots_away()
    {
        var market = new TestMarket("CTH26").Sell("A", 10, at: 80).Buy("B", 4, at: 80).Do(new BustTrade(1));

        Assert.That(market.Offers, Is.EqualTo(["6 @ 80"]));
        Assert.That(
            market.Recorder.Executions.Select(report =>
                $"{report.Order.ClOrdId} {report.Execution.Kind}: {report.Order.Status}, "
                + $"{report.Order.Leaves} of {report.Order.Quantity} left"),
            Is.EqualTo(
                ["B Bust: Cancelled, 0 of 4 left", "A Bust: New, 10 of 10 left", "A Restated: New, 6 of 6 left"]));
    }

    [Test]
    public void A_busted_tas_trade_is_never_priced()
    {
        var market = new TestMarket().Reference("CTH26", 80).Deal("CTH26.TAS", 1, at: 0).Do(new BustTrade(1));

        Assert.That(market.Today("14:15:00").Events, Is.Empty);
    }

    [Test]
    public void A_reprice_is_followed_by_statistics_the_settlement_and_margin()
    {
        var market = new TestMarket().Today("14:14:00").Deal("CTH26", 1, at: 80, buyer: "C").Deal("CTH26", 1, at: 81)
            .Today("14:15:00").Do(new RepriceTrade(2, 80.20m));

        Assert.That(market.Events, Is.EqualTo(["buyer correction 1 @ 80.2", "seller correction 1 @ 80.2"]));
        Assert.That(market.Book.Statistics.High, Is.EqualTo(Price.From(80.20m)));
        Assert.That((market.Daily("CTH26"), market.Margin("CTH26", "A")), Is.EqualTo(("80.1 Window", -50m)));
    }

    [Test]
    public void A_tas_trade_is_repriced_by_its_offset()
    {
        var market = new TestMarket().Reference("CTH26", 80).Deal("CTH26.TAS", 1, at: 0);

        Assert.That(market.Do(new RepriceTrade(1, 0.02m)).Corrections(), Is.EqualTo(["1 @ 0.02"]));
        Assert.That(market.Today("14:15:00").Corrections(), Is.EqualTo(["1 @ 80.02"]));
        Assert.That(market.Do(new RepriceTrade(1, -0.01m)).Corrections(), Is.EqualTo(["1 @ 79.99"]));
    }

    [Test]
    public void A_repriced_spread_keeps_its_front_leg()
    {
        var market = new TestMarket().Reference("CTH26", 80).Deal("CTH26-CTK26", 1, at: -1).Deal("CTH26", 1, at: 81);

        Assert.That(market.Do(new RepriceTrade(1, -1.50m)).Corrections(),
            Is.EqualTo(["Buy CTH26 1 @ 80", "Sell CTK26 1 @ 81.5"]));
    }
}
