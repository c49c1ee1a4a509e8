using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Tests.Support;
using Venue.FixSpec.Wire;
using Venue.Gateway.Scripting;
using Venue.Runtime.Toml;

namespace Venue.Tests.Support;

/// <summary>Seeded rules and operators' steps, most of which make no sense in the order that they come in.</summary>
internal sealed class ScriptFlow(Random random)
{
    private static readonly List<Step> Steps = RuleReader.Standard.ReadSteps(TomlFile.Parse("steps", """
        steps = [
            "pending", "pending", "accept", "accept", "reject 3 No", "fill 1", "fill 40%", "fill rest",
            "fill 2 at 80", "late-fill 1",
            "guarantee 1", "cancel", "expire", "done-for-day", "restate", "restate 7",
            "bust", "bust first blank", "correct 81",
            "correct quantity 3", "wait 30s", "wait 20m", "wait 20h", "await cancel", "await replace", "hold", "book",
            "order: accept", "latest: reject",
            "accept with Text={id} | Price=", "quote 30s", "send News Headline={ClOrdID} {id} {bid} {quote}",
        ]
        """).Required("steps"));

    private static readonly List<Rule> Answers = RuleReader.Standard.Parse("answers", """
        rule = [
            { on = "R", steps = ["quote 1m", "answer Quote 117={quote} | 55=X | 132={bid}", "wait 1h", "repeat"] },
            { on = "R", steps = ["quote 1m", "wait 20m", "send Quote QuoteID={quote} | 55=X | 131={131} | 58={id}"] },
            { on = "R", steps = ["book", "wait 30s", "reject"] },
            { on = "R", steps = ["stop QuoteReqID"] },
        ]
        """);

    private static readonly List<Condition> TwoFirms = [new("firm", Condition.FirmKey, "A* B*".Split(' ').ToList())];

    public SetAnswerRules Rules(decimal chance) => new(
    [
        .. Enumerable.Range(0, 9).Select(index => new Rule((RequestKind)(index % 3), TwoFirms, Some())
        {
            Chance = chance,
            Times = random.Chance(20) ? 3 : null,
            Seed = random.Next(),
        }),
    ]);

    public GiveSteps StepsFor(Exchange exchange) =>
        new(exchange.Scripts.ByOrderId.Keys.OrderDescending().Skip(random.Next(5)).FirstOrDefault(), Some());

    /// <summary>A command for the scripts that have no order.</summary>
    public OperatorCommand ForMessages(Exchange exchange) => random.Next(10) switch
    {
        0 => new EndAnswers(),
        1 => new RepeatScripts([]),
        _ => new AnswerMessage(
            random.Next(exchange.Members.Traders.Count), "R",
            RuleFields.Of(new FixWriter().Add(131, random.Next(3)).Written).Bytes, "TEST",
            Answers[random.Next(Answers.Count)]),
    };

    private List<Step> Some() =>
        [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => Steps[random.Next(Steps.Count)])];
}
