using Venue.Engine.Products;

namespace Venue.Engine.Commands;

/// <summary>Puts an edition of the rules in force from this point of the journal on.</summary>
internal sealed record AdoptRules(int Edition, int FillsPerOrder) : OperatorCommand
{
    public static AdoptRules Latest { get; } = Of(new Rulebook());

    public static AdoptRules Of(Rulebook rules) => new(rules.Edition.Number, rules.FillsPerOrder);

    public bool IsInForce(Exchange exchange) => this == Of(exchange.Rules);

    public override void ApplyTo(Exchange exchange) =>
        (exchange.Rules.Edition, exchange.Rules.FillsPerOrder) = (Products.Edition.Of(Edition), FillsPerOrder);
}
