using Venue.Engine.Orders;
using Venue.Engine.Scripting;

namespace Venue.Admin.Views;

/// <summary>
/// A rule in the shape that a file or a POST gives it. Each value of When is a text or a list of them.
/// </summary>
internal sealed record RuleView(
    IReadOnlyList<string> Steps, string? Name = null, string? On = null,
    IReadOnlyDictionary<string, object>? When = null,
    int? Times = null, decimal? Chance = null, int? Seed = null, long Hits = 0)
{
    public static RuleView Of(RuleTally tally) => new(
        [.. tally.Rule.Steps.Select(step => step.Text)], tally.Rule.Name,
        tally.Rule.OnMessage?.Name ?? (tally.Rule.On == RequestKind.New ? "order" : ApiValues.Word(tally.Rule.On)),
        tally.Rule.When.DistinctBy(condition => condition.Field).ToDictionary(
            condition => condition.Field,
            condition => condition.Patterns is [var only] ? (object)only : condition.Patterns),
        tally.Rule.Times, tally.Rule.Chance, tally.Rule.Seed, tally.Hits);
}

/// <summary>A scripted order's state, with the steps still to come and the latest that could not apply.</summary>
internal sealed record ScriptView(
    long OrderId, string ClOrdId, string Status, decimal Quantity, decimal Filled, bool IsHeld,
    IReadOnlyList<string> Steps,
    IReadOnlyList<string> Skipped)
{
    public static ScriptView Of(in Order order, OrderScript script) => new(
        order.Id, order.ClOrdId, ApiValues.Word(order.ReportedStatus),
        order.Book.Product.QuantityOf(order.Quantity),
        order.Book.Product.QuantityOf(order.Filled), script.Runs.Exists(run => run.IsHeld),
        [.. script.Runs.SelectMany(run => run.Steps).Select(step => step.Text)], [.. script.Skipped]);
}

/// <summary>A message that was sent by hand. A client that is logged out gets it as a resend.</summary>
internal sealed record SentView(string CompId, long SeqNum, bool LoggedOn);
