using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Engine.Tests.Pricing;

internal sealed class TotalReturnTradeTests
{
    private const string Close = "2026-03-12T22:00:00+01:00";

    [Test]
    public void A_trade_at_close_is_priced_on_the_previous_close_and_then_on_the_European_close()
    {
        var market = Trade(Thursday().DayBefore("2026-03-11"));

        Assert.That(market.Trades, Is.EqualTo(["10 @ 45.5 B<S"]));
        Assert.That(Corrections(market), Is.EqualTo(["12945.463 preliminary"]));
        market.At("2026-03-12T17:45:00+01:00");
        Assert.That(Corrections(market.Fixing("M1WO.EU", "2026-03-12", 14050.25m)), Is.EqualTo(["12995.892 final"]));
    }

    [Test]
    public void A_trade_on_a_US_holiday_bears_no_funding_for_that_day()
    {
        var market = new TestMarket("TMWOZ26", "2026-01-19T15:00:00+01:00").DayBefore("2026-01-16");

        Assert.That(Corrections(Trade(market)), Is.EqualTo(["12959.276 preliminary"]));
    }

    [Test]
    public void A_trade_stands_unpriced_and_names_the_fixing_that_it_waits_for()
    {
        var market = Trade(Thursday());
        Assert.That(Corrections(market), Is.Empty);
        Assert.That(WaitingFor(), Does.StartWith("the fixing TMWO.ACCRUED for 2026-03-11, or all since the launch"));

        market.Fixing("TMWO.ACCRUED", "2026-03-11", 1100).Fixing("SOFR", "2026-03-10", 3.65m);
        Assert.That(WaitingFor(), Is.EqualTo("the fixing M1WO for 2026-03-11 and the fixing SOFR for 2026-03-11"));

        market.Fixing("M1WO", "2026-03-11", 14000).Fixing("SOFR", "2026-03-11", 3.65m);
        Assert.That(Corrections(market), Is.EqualTo(["12945.463 preliminary"]));

        string? WaitingFor() => market.Exchange.Clearing.QuoteOf(market.Exchange.Markets.Trade(1)).WaitingFor;
    }

    [Test]
    public void A_corrected_fixing_reprices_the_trades_and_the_settlement_that_depended_on_it()
    {
        var market = Trade(Thursday().DayBefore("2026-03-11")).Fixing("M1WO.EU", "2026-03-12", 14050.25m).At(Close);

        Assert.That(Corrections(market.Fixing("SOFR", "2026-03-10", 4)), Is.Empty);
        Assert.That(Corrections(market.Fixing("SOFR", "2026-03-11", 3.75m)), Is.EqualTo(["12995.775 final"]));
        Assert.That(market.Future.Mark, Is.EqualTo(Price.From(12995.775m)));
    }

    [TestCase("2026-03-19T15:00:00+01:00", 1)]
    [TestCase("2026-03-20T15:00:00+01:00", 0)]
    public void A_trade_can_be_repriced_for_five_more_trading_days(string time, int corrections)
    {
        var market = Trade(Thursday().DayBefore("2026-03-11")).Fixing("M1WO.EU", "2026-03-12", 14050.25m).At(time);

        Assert.That(Corrections(market.Fixing("SOFR", "2026-03-11", 3.75m)), Has.Count.EqualTo(corrections));
    }

    [Test]
    public void Daily_settlement_takes_the_operators_spread_else_the_last_trade_else_the_prior_spread()
    {
        var market = Thursday().DayBefore("2026-03-11").Fixing("M1WO.EU", "2026-03-12", 14050.25m)
            .Do(new SetPrice("TMWOZ26", PriceKind.Reference, 10)).Do(new SetPrice("TMWOZ27", PriceKind.Reference, -36));

        Trade(market).At(Close);

        Assert.That(market.Future.Mark, Is.EqualTo(Price.From(12995.892m)));
        Assert.That(market.Exchange.Markets.Future("TMWOZ27").Mark, Is.EqualTo(Price.From(12855.368m)));
        Assert.That(market.Exchange.Markets.Future("TMWOZ28").Mark, Is.Null);
        Assert.That(
            market.Do(new SetPrice("TMWOZ26", PriceKind.Settlement, 0)).Future.Mark,
            Is.EqualTo(Price.From(12945.992m)));
    }

    [Test]
    public void On_expiry_the_spread_is_zero_and_the_final_price_is_the_regular_futures_less_accrued_funding()
    {
        var market = new TestMarket("TMWOZ26", "2026-12-18T15:00:00+01:00").DayBefore("2026-12-17", sofr: 3.6m);

        var contract = Trade(market).Fixing("M1WO.EU", "2026-12-18", 14050).At("2026-12-18T22:00:00+01:00").Future;
        Assert.That(contract.Mark, Is.EqualTo(Price.From(12948.6m)));

        market.At("2026-12-21T15:00:00+01:00").Do(new SetPrice("TMWOZ26", PriceKind.Final, 14100));
        Assert.That(
            (contract.Prices.FinalPrice, (long)contract.OpenInterest), Is.EqualTo(((Price?)Price.From(12998.6m), 0L)));
        Assert.That(market.Futures("TMWO"), Is.EqualTo(["TMWOZ27", "TMWOZ28", "TMWOZ29"]));
    }

    [Test]
    public void The_books_keep_Frankfurt_hours_and_Eurex_holidays()
    {
        var market = new TestMarket("TMEMZ26", "2026-04-02T15:00:00+02:00");

        Assert.That(
            market.NextPhases(3, "Europe/Berlin"),
            Is.EqualTo(["Thu 22:00 closed", "Tue 13:30 pre-open", "Tue 14:30 open"]));
    }

    private static TestMarket Thursday() => new("TMWOZ26", "2026-03-12T15:00:00+01:00");

    private static TestMarket Trade(TestMarket market) =>
        market.As("BRAVO").Sell("S", 10, at: 45.5m).As("ACME").Buy("B", 10, at: 45.5m);

    private static List<string> Corrections(TestMarket market) =>
    [
        .. market.Recorder.Executions.Where(told =>
            told.Execution.Kind == ExecutionKind.Correction && told.Order.Side == Side.Buy)
            .Select(told => $"{told.Execution.LastPrice} {told.Execution.Text}"),
    ];
}
