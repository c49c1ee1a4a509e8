using Venue.Engine.Products;

namespace Venue.Engine.Matching;

/// <summary>
/// The fills that an order and the stops that it sets off may still have, so that none holds up the venue.
/// </summary>
internal sealed class FillAllowance(Rulebook rules)
{
    public long Left { get; private set; }

    public string Exceeded =>
        $"An order and the stops that it sets off may have at most {rules.FillsPerOrder} fills "
        + "(limits.fills_per_order); send what is left as smaller orders.";

    public void Renew() => Left = rules.Edition.BoundsFills ? rules.FillsPerOrder : long.MaxValue;

    public void UseOne() => Left--;
}
