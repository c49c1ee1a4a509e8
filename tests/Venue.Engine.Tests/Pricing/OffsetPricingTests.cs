using NodaTime;
using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Pricing;

/// <summary>The examples in ICE's questions and answers, which are the same for TAS and for TAMM.</summary>
[TestFixture(".TAS", PriceKind.Settlement, "14:15:00")]
[TestFixture(".TAMM", PriceKind.Marker, "10:31:00")]
internal sealed class OffsetPricingTests(string suffix, PriceKind kind, string cottonWindowEnd)
{
    private const string Morning = "2026-01-14T09:00:00-05:00";

    [TestCase("CTH26", 0.01, "79.98 79.99 80 80.01 80.02")]
    [TestCase("OJH26", 0.05, "79.9 79.95 80 80.05 80.1")]
    public void A_trade_clears_up_to_two_ticks_from_the_days_price(string future, decimal tick, string prices)
    {
        var market = new TestMarket(at: Morning).Reference(future, 80);
        for (var ticks = -2; ticks <= 2; ticks++)
            Assert.That(market.Deal(future + suffix, 1, ticks * tick).Corrections(), Is.Empty);

        Assert.That(
            market.Today("14:15:00").Corrections(), Is.EqualTo(prices.Split(' ').Select(price => $"1 @ {price}")));
        Assert.That(market.Positions(future), Is.EqualTo(["A 5", "B -5"]));
    }

    [TestCase(80, 81, 0.02, "81.02")]
    [TestCase(76, 75, -0.02, "74.98")]
    public void A_trade_stands_beyond_the_daily_limit(int onTheWay, int limit, decimal offset, string price)
    {
        var market = new TestMarket(at: Morning).Reference("CTK26", 78).Deal($"CTK26{suffix}", 4, offset)
            .Deal("CTK26", 1, onTheWay).Deal("CTK26", 1, limit);

        Assert.That(market.Today(cottonWindowEnd).Corrections(), Is.EqualTo([$"4 @ {price}"]));
    }

    [TestCase(false, 0, "81")]
    [TestCase(false, 0.02, "81.02")]
    [TestCase(false, -0.01, "80.99")]
    [TestCase(true, 0.02, "80.98")]
    [TestCase(true, -0.01, "81.01")]
    public void A_spreads_back_leg_carries_the_offset(bool isSignConsistent, decimal offset, string back)
    {
        var setting = $"[product.CT]\n{suffix[1..].ToLowerInvariant()} = {{ sign_consistent = true }}";
        var market = new TestMarket(at: Morning, catalogue: isSignConsistent ? setting : null)
            .Reference("CTH26", 80).Reference("CTK26", 81).Deal($"CTH26-CTK26{suffix}", 2, offset);

        Assert.That(
            market.Today(cottonWindowEnd).Corrections(), Is.EqualTo(["Buy CTH26 2 @ 80", $"Sell CTK26 2 @ {back}"]));
    }

    [Test]
    public void An_override_reprices_the_days_trades_and_repeating_it_does_not()
    {
        var market = new TestMarket(at: Morning).Reference("CTH26", 80).Deal($"CTH26{suffix}", 3, at: 0.01m)
            .Today(cottonWindowEnd);

        Assert.That(market.Do(new SetPrice("CTH26", kind, 80.50m)).Corrections(), Is.EqualTo(["3 @ 80.51"]));
        Assert.That(market.Do(new SetPrice("CTH26", kind, 80.50m)).Events, Is.Empty);
    }

    [Test]
    public void A_trade_is_priced_at_once_if_the_operator_has_given_the_price()
    {
        var market = new TestMarket(at: Morning).Do(new SetPrice("CTH26", kind, 80));

        Assert.That(market.Deal($"CTH26{suffix}", 3, at: 0.01m).Corrections(), Is.EqualTo(["3 @ 80.01"]));
        Assert.That(market.Today(cottonWindowEnd).Events, Is.Empty);
    }

    [Test]
    public void A_trade_with_nothing_to_go_on_waits_for_its_own_days_price()
    {
        var market = new TestMarket(at: Morning).Deal($"CTH26{suffix}", 3, at: 0.01m);
        Assert.That(market.WaitingFor(1), Does.EndWith($"of CTH26, due at 2026-01-14T{cottonWindowEnd}-05:00"));

        market.At("2026-01-15T09:00:00-05:00").Deal("CTH26", 1, at: 82).At("2026-01-16T09:00:00-05:00");
        Assert.That(market.Corrections(), Is.Empty);
        Assert.That(market.WaitingFor(1), Does.StartWith("the operator's").And.Contain("CTH26 for 2026-01-14"));

        market.Do(new SetPrice("CTH26", kind, 80, new LocalDate(2026, 1, 14)));
        Assert.That(market.Corrections(), Is.EqualTo(["3 @ 80.01"]));
        Assert.That(market.Positions("CTH26"), Is.EqualTo(["A 4", "B -4"]));
    }

    [Test]
    public void A_spread_waits_for_both_legs()
    {
        var market = new TestMarket(at: Morning).Reference("CTH26", 80).Deal($"CTH26-CTK26{suffix}", 1, at: 0);

        Assert.That(market.Today(cottonWindowEnd).Corrections(), Is.Empty);
        Assert.That(market.WaitingFor(1), Does.Contain("CTK26"));
        Assert.That(market.Do(new SetPrice("CTK26", kind, 81)).Corrections(), Has.Count.EqualTo(2));
    }

    [Test]
    public void Busting_the_only_trade_behind_a_price_withdraws_it_and_the_trades_wait_again()
    {
        var market = new TestMarket(at: Morning).Deal("CTH26", 1, at: 800).Deal($"CTH26{suffix}", 3, at: 0.01m);
        Assert.That(market.Today(cottonWindowEnd).Corrections(), Is.EqualTo(["3 @ 800.01"]));

        Assert.That(market.Do(new BustTrade(1)).Corrections(), Is.EqualTo(["3 @ 0.01"]));
        Assert.That(market.Recorder.Executions[^1].Execution.Text, Is.EqualTo("unpriced"));
        Assert.That(market.Recorder.Executions[^1].Execution.ClearedAverage, Is.Null);

        market.At("2026-01-15T09:00:00-05:00");
        Assert.That(market.Exchange.Markets.Future("CTH26").Prices.PriorSettlement, Is.Null);
        market.Do(new SetPrice("CTH26", kind, 80, new LocalDate(2026, 1, 14)));
        Assert.That(market.Corrections(), Is.EqualTo(["3 @ 80.01"]));
    }
}
