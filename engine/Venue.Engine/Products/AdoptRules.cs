namespace Venue.Engine;

/// <summary>Puts an edition of the rules in force from this point of the journal on.</summary>
internal sealed record AdoptRules(int Edition, int FillsPerOrder) : OperatorCommand
{
    public static AdoptRules Of(Rulebook rules) => new(rules.Edition.Number, rules.FillsPerOrder);

    public bool IsInForce(Exchange exchange) => this == Of(exchange.Tape.Rules);

    public override void ApplyTo(Exchange exchange) =>
        exchange.Tape.Rules = new Rulebook(Engine.Edition.Of(Edition), FillsPerOrder);
}
