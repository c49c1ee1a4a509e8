using NodaTime;
using Venue.Engine.Commands;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Invariants;

internal sealed class EdgeInvariantTests
{
    private const int Steps = 2500;

    [Test]
    public void The_rules_at_the_edges_hold_after_every_step([Seeds(4)] int seed) => Assert.That(
        Run(seed).Exchange.Markets.All.Where(market => market.Trades.HasUnpriced), Is.Empty,
        "No trade is left that can never be priced.");

    [Test]
    public void The_flow_comes_to_the_edges() => Assert.That(
        Enumerable.Range(1, 3).SelectMany(seed => Run(seed).Met).Distinct(),
        Is.EquivalentTo(
            ["a trade at a limit", "a shifted spread", "a corrected day", "a settlement at one side", "a switch"]));

    private static EdgeRules Run(int seed)
    {
        var rules = new EdgeRules();
        var exchange = rules.Exchange;
        var flow = new EdgeFlow(seed, exchange);
        for (var step = 0; step < Steps; step++)
        {
            for (var until = exchange.Now + flow.NextWait(); exchange.Now < until;)
                rules.After(() => exchange.AdvanceTo(Instant.Min(until, exchange.NextDue)));
            rules.After(() => rules.TryApply(flow.Next()));
        }

        GiveWhatTradesWaitFor(rules, flow);
        return rules;
    }

    public static void GiveWhatTradesWaitFor(EdgeRules rules, EdgeFlow flow)
    {
        var exchange = rules.Exchange;
        var trf = exchange.Markets.Market("TMWO");
        rules.After(() => exchange.AdvanceTo(Instant.Max(exchange.Now, trf.Day.Close)), isOneStep: false);
        var dates = new DateInterval(new LocalDate(2026, 3, 16), trf.Day.Date);
        Fixing[] fixings =
        [
            new("TMWO.ACCRUED", dates.Start, 1100),
            .. dates.SelectMany(date =>
                (Fixing[])[new("SOFR", date, 3.65m), new("M1WO", date, 14_000), new("M1WO.EU", date, 14_000)]),
        ];
        rules.After(() => rules.TryApply(new SetFixings([.. fixings.Select(fixing => new Row<Fixing>(fixing))])));
        foreach (var trade in exchange.Markets.All.SelectMany(EdgeRules.TradesOf)
            .Where(trade => trade.Stage != PriceStage.Final)
            .ToList())
        {
            foreach (var leg in new[] { trade.Book.Front, trade.Book.Back }.OfType<Contract>()
                .Select(exchange.Markets.Of))
            {
                var kind = trade.Book.Benchmark == Benchmark.Marker ? PriceKind.Marker : PriceKind.Settlement;
                var price = LegalPrices.Within(LegalPrices.DailyLimits(leg, trade.Date), leg.Book.Tick)
                    .Clamp(Price.From(flow.PriceIn(leg.Book)));
                rules.After(() => rules.TryApply(new SetPrice(leg.Symbol, kind, price.ToDecimal(), trade.Date)));
            }
        }
    }
}
