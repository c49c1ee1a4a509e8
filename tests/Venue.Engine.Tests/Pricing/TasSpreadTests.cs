using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Pricing;

internal sealed class TasSpreadTests
{
    [TestCase("CT OJ SB KC CC", "K", 1)]
    [TestCase("DX MP KEO TF RF VV GG", "M", -1)]
    public void The_buyer_buys_the_front_in_the_softs_and_the_back_in_the_financials(
        string products, string back, int front)
    {
        var market = new TestMarket();
        foreach (var product in products.Split(' '))
        {
            market.Deal($"{product}H26-{product}{back}26.TAS", 1, at: 0);

            Assert.That(market.Positions($"{product}H26"), Is.EqualTo([$"A {front}", $"B {-front}"]), product);
            Assert.That(market.Positions($"{product}{back}26"), Is.EqualTo([$"A {-front}", $"B {front}"]), product);
        }
    }

    [TestCase(null)]
    [TestCase("[product.DX]\ntas = { sign_consistent = true }")]
    public void Where_the_buyer_buys_the_back_both_sign_settings_agree(string? catalogue)
    {
        var market = new TestMarket(catalogue: catalogue)
            .Reference("DXH26", 100).Reference("DXM26", 99).Deal("DXH26-DXM26.TAS", 1, at: 0.01m);

        Assert.That(market.Today("15:00:00").Corrections(), Is.EqualTo(["Sell DXH26 1 @ 100", "Buy DXM26 1 @ 99.01"]));
    }

    [TestCase(81, 80, "82.62")]
    [TestCase(75, 80, "76.62")]
    [TestCase(80, 82, "81.62")]
    [TestCase(80, 81, "81.02")]
    public void When_a_cotton_leg_settles_at_its_limit_the_back_follows_the_spreads_trades_in_the_window(
        int front, int back, string backLeg)
    {
        var market = new TestMarket()
            .Reference("CTH26", 78)
            .Reference("CTK26", 79)
            .Deal("CTH26-CTK26.TAS", 1, at: 0.02m)
            .Deal("CTH26-CTK26", 9, at: -1).Today("14:14:00")
            .Deal("CTH26-CTK26", 3, at: -1.50m).Deal("CTH26-CTK26", 1, at: -1.90m).Deal("CTH26-CTN26", 9, at: -3)
            .Today("14:15:00").Settle("CTH26", front).Settle("CTK26", back);

        Assert.That(Legs(market), Is.EqualTo($"{front} {backLeg}"));
    }

    [Test]
    public void With_no_such_trades_left_a_limit_day_follows_the_ordinary_rule()
    {
        var market = new TestMarket()
            .Reference("CTH26", 78)
            .Reference("CTK26", 80)
            .Deal("CTH26-CTK26.TAS", 1, at: 0.02m)
            .Today("14:14:00").Deal("CTH26-CTK26", 1, at: -2).Today("14:15:00").Settle("CTH26", 81);
        Assert.That(Legs(market), Is.EqualTo("81 83.02"));

        Assert.That(Legs(market.Do(new BustTrade(2))), Is.EqualTo("81 80.02"));
    }

    [Test]
    public void Orange_juice_has_limits_but_no_such_exception()
    {
        var market = new TestMarket()
            .Reference("OJH26", 200)
            .Reference("OJK26", 205)
            .Deal("OJH26-OJK26.TAS", 1, at: 0.05m)
            .Today("13:29:00").Deal("OJH26-OJK26", 1, at: -4).Today("13:30:00").Settle("OJH26", 210)
            .Settle("OJK26", 205);

        Assert.That(Legs(market), Is.EqualTo("210 205.05"));
    }

    private static string Legs(TestMarket market)
    {
        var (front, back) = market.Exchange.Markets.Trade(1).Clearing;
        return $"{front} {back}";
    }
}
