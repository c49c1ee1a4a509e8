using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Pricing;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Imports;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Engine.Tests.Commands;

internal sealed class SwitchTests
{
    private const string Close = "2026-03-13T17:30:00+08:00";
    private const string Breakdown = "firm,sub-account,symbol,quantity\nACME,x,IDH26,50\nacme,y,IDH26,50";

    private static readonly SwitchLiquidity Switch = new("ID", "FID", [new("2026-03", 6512.5m, 2987.25m)]);

    [Test]
    public void Each_account_is_closed_out_and_reopened_at_the_ratio()
    {
        var market = Friday().At(Close);
        var month = Switch.Plan(market.Exchange).Months.Single();

        Assert.That(month.Ratio, Is.EqualTo(0.87204m));
        Assert.That(month.Lines.Select(line => line.DeltaDifference), Is.EqualTo([-3046.25m, 3965, -918.75m]));
        Assert.That(market.Do(Switch).Events.Where(told => told.StartsWith("acme")),
            Is.EqualTo(["acme switch fill sell 100 IDH26 @ 6512.5", "acme switch fill buy 87 FIDH26 @ 2987.25"]));
        Assert.That(market.Holdings("FIDH26"), Is.EqualTo(["ACME A1 87", "BRAVO -32", "COBALT -55"]));
        Assert.That(market.Holdings("IDH26"), Is.Empty);
        Assert.That(market.Future.Mark, Is.EqualTo(Price.From(6512.5m)));
    }

    [Test]
    public void Sub_accounts_round_on_their_own_and_the_exchange_takes_the_odd_lot_so_that_all_nets_to_zero()
    {
        var market = Friday().Import(ImportKind.SubAccounts, Breakdown).At(Close).Do(Switch);

        Assert.That(market.Holdings("FIDH26"), Is.EqualTo(["(exchange) -1", "ACME A1 88", "BRAVO -32", "COBALT -55"]));
        Assert.That(market.Holdings("IDH26"), Is.Empty);
    }

    [Test]
    public void Half_a_lot_rounds_away_from_zero()
    {
        var market = Friday().At(Close).Do(Switch with { FairValues = [new("2026-03", 5000, 4000)] });

        Assert.That(market.Holdings("FIDH26"), Is.EqualTo(["(exchange) 1", "ACME A1 50", "BRAVO -19", "COBALT -32"]));
    }

    [Test]
    public void A_breakdown_must_add_up_when_it_is_imported_and_again_at_the_switch()
    {
        var market = Friday();
        Assert.That(RefusalOf(() => market.Import(ImportKind.SubAccounts, $"{Breakdown}\nACME,z,IDH26,1")),
            Does.StartWith("Line 4: The sub-accounts of ACME A1 add up to 101 in IDH26, but its position is 100"));

        market.Import(ImportKind.SubAccounts, Breakdown).As("BRAVO").Sell("S", 1, at: 6500)
            .As("ACME").Buy("B", 1, at: 6500, with: order => order with { Account = "A1" }).At(Close);
        Assert.That(
            RefusalOf(() => market.Do(Switch)), Does.Contain("add up to 100 in IDH26, but its position is 101"));
    }

    [Test]
    public void The_old_product_loses_its_orders_stays_dormant_and_cannot_be_switched_twice()
    {
        var market = Friday().Buy("G", 1, at: 6400, TimeInForce.GoodTillCancel).At(Close).Do(Switch);
        Assert.That(market.Bids, Is.Empty);

        Assert.That(RefusalOf(() => market.Do(Switch)), Is.EqualTo("ID has been switched already, and is dormant."));
        Assert.That(market.At("2026-03-16T10:00:00+08:00").Book.Phase, Is.EqualTo(Phase.Dormant));
        Assert.That(market.Buy("B", 1, at: 6400).Events.Single(), Does.StartWith("B rejected"));
    }

    [Test]
    public void New_positions_are_first_margined_on_the_next_business_day()
    {
        var market = Friday().At(Close).Do(new SetPrice("FIDH26", PriceKind.Settlement, 2900));
        Assert.That(Switch.Plan(market.Exchange).ClearingDate, Is.EqualTo(Day("2026-03-16")));

        market.Do(Switch).At("2026-03-16T10:00:00+08:00");

        var acme = market.Exchange.Markets.Future("FIDH26")
            .Positions.InOrder.Single(held => held.Key.Account == "A1").Value;
        Assert.That(Price.Points(acme.Paid), Is.Zero);
        Assert.That(Price.Points(acme.MarginAt(Price.From(3000))), Is.EqualTo(87 * 12.75m));
    }

    [Test]
    public void Fair_values_can_be_computed_from_the_carry_to_expiry_or_over_given_days()
    {
        FairValues values = new("2026-03", FromCarry: new(6500, 3.6m, 10), ToCarry: new(3000, 3.6m, Days: 30));

        var month = (Switch with { FairValues = [values] }).Plan(Friday().Exchange).Months.Single();

        Assert.That((month.OldValue, month.NewValue), Is.EqualTo((Price.From(6501.05m), Price.From(3009))));
    }

    [Test]
    public void A_switch_waits_for_the_close_and_for_every_months_fair_value()
    {
        var market = Friday();
        Assert.That(RefusalOf(() => market.Do(Switch)), Does.EndWith($"once it has closed for the day, at {Close}."));

        market.Import(ImportKind.Positions, "firm,symbol,quantity\nACME,IDM26,1").At(Close);
        Assert.That(
            RefusalOf(() => market.Do(Switch)),
            Is.EqualTo("IDM26 has positions but no fair value; add its month, 2026-06."));
        Assert.That((market.Holdings("IDH26").Count, market.Holdings("FIDH26").Count), Is.EqualTo((3, 0)));
    }

    [TestCase("FID", "March", 1, 1, "'March' is not a month")]
    [TestCase("FID", "2026-03", 0, 1, "must be above zero")]
    [TestCase("FID", "2026-03", 1e28, 1, "is not a price")]
    [TestCase("FID", "2026-03", 1e9, 1e-8, "too large to book")]
    [TestCase("ID", "2026-03", 1, 1, "two different products")]
    [TestCase("TEST", "2026-03", 1, 1, "TEST has no contract months")]
    public void An_impossible_switch_is_refused(string to, string month, decimal old, decimal fresh, string advice) =>
        Assert.That(
            RefusalOf(() => Friday().At(Close).Do(new SwitchLiquidity("ID", to, [new(month, old, fresh)]))),
            Does.Contain(advice));

    [Test]
    public void No_position_is_opened_in_a_contract_that_expires_before_it_clears()
    {
        var market = new TestMarket("IDH26", "2026-03-20T17:30:00+08:00")
            .Import(ImportKind.Positions, "firm,symbol,quantity\nACME,IDH26,100");

        Assert.That(
            RefusalOf(() => market.Do(Switch with { To = "USS" })),
            Does.StartWith("USSH26 expires before the clearing date"));
    }

    [Test]
    public void Planning_makes_no_firm_for_the_exchange_which_a_replay_would_lack()
    {
        var market = new TestMarket("IDH26", "2026-03-13T10:00:00+08:00")
            .Sell("S", 1, at: 6500)
            .As("BRAVO")
            .Buy("B", 1, at: 6500);

        Switch.Plan(market.Exchange);

        Assert.That(market.Exchange.Members.Firms.Select(firm => firm.Name), Is.EqualTo(["ACME", "BRAVO"]));
    }

    private static TestMarket Friday() => new TestMarket("IDH26", "2026-03-13T10:00:00+08:00").Import(
        ImportKind.Positions,
        "firm,account,symbol,quantity,price\nACME,A1,IDH26,100,6500\nBRAVO,,IDH26,-37,6500\nCOBALT,,IDH26,-63,6500");
}
