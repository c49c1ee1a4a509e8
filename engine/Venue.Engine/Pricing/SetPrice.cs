namespace Venue.Engine;

internal enum PriceKind
{
    /// <summary>Stands in for the prior settlement.</summary>
    Reference,
}

internal sealed record SetPrice(string Symbol, PriceKind Kind, decimal Value) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var contract = exchange.Markets.Contract(Symbol);
        contract.PriorSettlement = Value > 0 ? Price.From(Value) : throw new RefusedException("The price must be above zero.");
    }
}
