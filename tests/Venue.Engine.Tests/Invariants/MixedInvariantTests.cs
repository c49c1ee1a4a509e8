using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Invariants;

internal sealed class MixedInvariantTests
{
    private const int Steps = 2000;

    [Test]
    public void The_rules_hold_after_every_step_with_every_feature_on([Seeds(2)] int seed) => Assert.That(
        Run(seed).Exchange.Markets.All.Where(market => market.Trades.HasUnpriced), Is.Empty,
        "No trade is left that can never be priced.");

    [Test]
    public void The_flow_makes_the_features_meet() => Assert.That(
        Run(seed: 3).Met,
        Is.SupersetOf(
        [
            "an implied match", "Scripted", "Block", "Switch", "a trade in a hold", "a halt in an auction",
            "a month that follows a spread",
        ]));

    private static MixedRules Run(int seed)
    {
        var rules = new MixedRules();
        var exchange = rules.Exchange;
        var flow = new MixedFlow(seed, exchange);
        rules.TryApply(MixedFlow.Rules);
        for (var step = 0; step < Steps; step++)
        {
            for (var until = exchange.Now + flow.NextWait(); exchange.Now < until;)
            {
                if (until < exchange.NextDue)
                    exchange.AdvanceTo(until);
                else
                    rules.After(() => exchange.AdvanceTo(exchange.NextDue));
            }

            var command = flow.Next();
            rules.After(
                () => rules.TryApply(command),
                command is MixedFlow.Request sent ? [sent.Market] : exchange.Markets.All);
        }

        // A fill that was still to come could not be given its price.
        exchange.Scripts.ByOrderId.Values.SelectMany(script => script.Runs).ToList().ForEach(run => run.Steps.Clear());
        EdgeInvariantTests.GiveWhatTradesWaitFor(rules, flow.Edges);
        return rules;
    }
}
