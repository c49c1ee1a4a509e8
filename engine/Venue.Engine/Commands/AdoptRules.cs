using Venue.Engine.Products;

namespace Venue.Engine.Commands;

/// <summary>Puts an edition of the rules in force from this point of the journal on.</summary>
internal sealed record AdoptRules(
    int Edition, int FillsPerOrder, int OnDemandSymbols = 0, int StatementDays = Rulebook.DefaultStatementDays,
    int StatementLines = Rulebook.DefaultStatementLines) : OperatorCommand
{
    public static AdoptRules Latest { get; } = Of(new Rulebook());

    public static AdoptRules Of(Rulebook rules) =>
        new(rules.Edition.Number, rules.FillsPerOrder, rules.OnDemandSymbols, rules.StatementDays,
            rules.StatementLines);

    public bool IsInForce(Exchange exchange) => this == Of(exchange.Rules);

    public override void ApplyTo(Exchange exchange)
    {
        var before = exchange.Rules.Edition;
        var rules = exchange.Rules;
        rules.Edition = Products.Edition.Of(Edition);
        rules.FillsPerOrder = FillsPerOrder;
        rules.OnDemandSymbols = OnDemandSymbols;
        rules.StatementDays = StatementDays;
        rules.StatementLines = StatementLines;
        if (rules.Edition == before)
            return;

        // What the old rules left listed or resting must meet the new ones before anything else trades.
        foreach (var market in exchange.Markets.All)
        {
            exchange.Markets.Relist(market, exchange.Now);
            exchange.Timekeeper.Review(market);
        }
    }
}
