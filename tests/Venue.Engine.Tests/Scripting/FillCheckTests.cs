using Venue.Engine.Commands;
using Venue.Engine.Scripting;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Scripting;

internal sealed class FillCheckTests
{
    [Test]
    public void A_scripted_order_outlasts_a_halt_and_a_pause_and_fills_only_once_the_halt_has_ended()
    {
        var market = new TestMarket("USSH26", at: "2026-01-14T09:47:00-05:00").BuyScripted("A", 5, at: 20_000);
        Assert.That(market.Play(StepKind.Fill, 1), Is.EqualTo("A fill 1 @ 20000"));

        market.Do(new HaltTrading("us-equity", null, ResumesToday: true, null)).Today("09:56:59");
        Assert.That(market.Play(StepKind.Fill, 1), Is.EqualTo("USSH26 is halted."));
        Assert.That(market.Play(StepKind.Correct, 2), Is.EqualTo("USSH26 is halted."));
        Assert.That(market.Today("09:57:00").Play(StepKind.Fill, 1), Is.EqualTo("A fill 1 @ 20000"));
    }

    [Test]
    public void A_script_gives_no_fill_a_price_beyond_the_days_limits()
    {
        const string Beyond = "the price is beyond today's limits, 77.00 to 83.00.";
        var market = new TestMarket("CTH26").Reference("CTH26", 80).BuyScripted("A", 5, at: 83.01m);

        Assert.That(market.Play(StepKind.Fill), Is.EqualTo(Beyond));
        Assert.That(market.Play(StepKind.Fill, at: 83), Is.EqualTo("A fill 5 @ 83"));
        Assert.That(market.Play(StepKind.Correct, at: 76.99m), Is.EqualTo(Beyond));
    }

    [Test]
    public void A_dormant_contract_takes_no_scripted_order_and_no_late_fill()
    {
        var market = new TestMarket("IDH26", at: "2026-01-14T18:00:00+08:00").BuyScripted("A", 5, at: 6500)
            .Do(new SwitchLiquidity("ID", "FID", []));

        Assert.That(market.Play(StepKind.LateFill), Is.EqualTo("IDH26 no longer trades."));
        Assert.That(market.BuyScripted("B", 5, at: 6500).Events, Is.EqualTo(["B rejected: MarketClosed"]));
    }

    [Test]
    public void A_fill_cannot_grow_once_its_contract_has_expired()
    {
        var market = new TestMarket("TFH26", at: "2026-03-20T09:29:00-04:00").BuyScripted("A", 5, at: 2500);
        market.Play(StepKind.Fill, 1);

        Assert.That(
            market.At("2026-03-20T09:30:00-04:00").Play(StepKind.Correct, 2), Is.EqualTo("TFH26 no longer trades."));
    }
}
