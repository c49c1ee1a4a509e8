using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Imports;
using static Venue.Engine.Tests.Support.BackOffice;

namespace Venue.Tests.Runtime.Imports;

internal sealed class ImportTests
{
    [Test]
    public void Reference_prices_load_together_or_not_at_all()
    {
        var market = new TestMarket("CTH26");

        Assert.That(
            RefusalOf(() => market.Import(ImportKind.Prices, "symbol,price\nCTH26,78\nNOPE,1")),
            Does.StartWith("Line 3: "));
        Assert.That(market.Future.Prices.PriorSettlement, Is.Null);
        Assert.That(market.Import(ImportKind.Prices, "Contract;Settle\ncth26;78,25").Future.Prices.PriorSettlement,
            Is.EqualTo(Price.From(78.25m)));
    }

    [Test]
    public void The_exchange_takes_what_positions_do_not_net_out_and_a_file_cannot_be_loaded_twice()
    {
        const string Csv = "firm,account,symbol,quantity\nacme,007,CTH26,\"1,200\"\nBRAVO,,CTH26,(200)";
        var market = new TestMarket().As("ACME").Import(ImportKind.Positions, Csv);

        Assert.That(market.Holdings("CTH26"), Is.EqualTo(["(exchange) -1000", "ACME 007 1200", "BRAVO -200"]));
        Assert.That(
            RefusalOf(() => market.Import(ImportKind.Positions, Csv)), Does.StartWith("Line 2: ACME 007 already has"));
    }

    [TestCase("price", 20)]
    [TestCase("value", 10)]
    public void A_position_opens_at_its_price_else_at_the_prior_settlement_and_never_at_its_value(
        string column, decimal gain)
    {
        var market = new TestMarket("CTH26").Do(new SetPrice("CTH26", PriceKind.Reference, 79))
            .Import(ImportKind.Positions, $"firm,symbol,quantity,{column}\nACME,CTH26,10,78");

        var position = market.Future.Positions.InOrder.Single(held => held.Key.Firm.Name == "ACME").Value;
        Assert.That(Price.Points(position.MarginAt(Price.From(80))), Is.EqualTo(gain));
    }

    [TestCase("BRAVO,CTH26,1.5", "is not a whole number")]
    [TestCase("BRAVO,CTH26,1e99", "is not a number")]
    [TestCase("BRAVO,CTH26,2000000000", "at most 10000000 lots")]
    [TestCase("BRAVO,CTH26,1,200", "more cells than the header")]
    [TestCase("BRAVO,CTH26.TAS,1", "not an outright future")]
    [TestCase("(exchange),CTH26,1", "the exchange's own firm")]
    [TestCase("\"BRA\nVO\",CTH26,1", "line break")]
    [TestCase("ACME,CTH26,1", "already has a position")]
    [TestCase("Total,,5", "row of totals")]
    public void A_bad_position_names_its_line_and_nothing_is_applied(string row, string advice)
    {
        var market = new TestMarket();

        var refusal = RefusalOf(() =>
            market.Import(ImportKind.Positions, $"Positions\nfirm,symbol,quantity\nACME,CTH26,5\n\n{row}"));

        Assert.That(refusal, Does.StartWith("Line 5: ").And.Contain(advice).And.EndWith("Nothing was imported."));
        Assert.That(market.Holdings("CTH26"), Is.Empty);
    }

    [TestCase("SOFR,2026-02-30,3.6", "is not a date")]
    [TestCase("SOFR,2026-03-11,3.6", "another value on line 2")]
    [TestCase("SOFR,2026-03-12,#REF!", "is not a number")]
    [TestCase("M1WO,2026-03-12,", "needs a value")]
    [TestCase("SONIA,2026-03-12,4", "There is no series SONIA")]
    public void A_bad_fixing_names_its_line_and_nothing_is_applied(string row, string advice)
    {
        var market = new TestMarket();

        var refusal = RefusalOf(() =>
            market.Import(ImportKind.Fixings, $"series,date,value\nSOFR,2026-03-11,3.65\n{row}"));

        Assert.That(refusal, Does.StartWith("Line 3: ").And.Contain(advice));
        Assert.That(market.Exchange.Fixings.Series, Is.Empty);
    }

    [TestCase("", "no header row")]
    [TestCase("PK\u0003\u0004", "save the sheet as CSV")]
    [TestCase("firm,symbol,quantity\n", "no rows under the header")]
    [TestCase("firm,symbol,quantity,B/S\nACME,CTH26,5,S", "negative quantities")]
    public void A_file_that_cannot_be_used_says_what_to_change(string csv, string advice) =>
        Assert.That(RefusalOf(() => new TestMarket().Import(ImportKind.Positions, csv)), Does.Contain(advice));
}
