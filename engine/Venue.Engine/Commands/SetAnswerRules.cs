using Venue.Engine.Scripting;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Replaces the rules for scripted answers, and counts their hits from zero.</summary>
/// <param name="Rules">In the order in which they are tried.</param>
/// <param name="Configured">Their hash, if they come from the configuration.</param>
internal sealed record SetAnswerRules(IReadOnlyList<Rule> Rules, string? Configured = null) : OperatorCommand
{
    public static SetAnswerRules NoneConfigured { get; } = new([], "");

    /// <summary>
    /// A start with the same configuration changes nothing, even if the operator has since given other rules.
    /// </summary>
    public bool IsInForce(Exchange exchange) => exchange.Scripts.Rules.Configured == Configured;

    public override long MemoryNeeded() => Rules.Sum(rule => rule.Steps.Count + rule.When.Count) * Footprint.Entry;

    public override void ApplyTo(Exchange exchange)
    {
        exchange.Scripts.Replace(Rules);
        exchange.Scripts.Rules.Configured = Configured ?? exchange.Scripts.Rules.Configured;
    }
}
