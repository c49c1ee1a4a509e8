using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Ends a halt at once. A book that has crossed meanwhile goes through its opening match.</summary>
internal sealed record ResumeTrading(string? Group, string? Product) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var halted = HaltScope.Of(exchange, Group, Product).FindAll(market => market.Halt is not null);
        if (halted.Count == 0)
            throw new RefusedException($"{Group ?? Product} is not halted.", Refusal.Conflict);

        foreach (var market in halted)
        {
            market.Halt = null;
            exchange.Timekeeper.Review(market);
        }
    }
}
