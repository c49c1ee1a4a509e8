using Venue.Engine.Scripting;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>
/// Plays an operator's steps on an order that a rule has taken, or whose cancel or replace a rule has.
/// </summary>
internal sealed record GiveSteps(long OrderId, IReadOnlyList<Step> Steps) : OperatorCommand
{
    public static OrderScript Find(Exchange exchange, long orderId) =>
        exchange.Scripts.ByOrderId.GetValueOrDefault(orderId)
        ?? throw (orderId < 1 || orderId > exchange.Stamps.LastOrderId
            ? new RefusedException(
                $"There is no order {orderId}; give the OrderID of a scripted order.", Refusal.NotFound)
            : new RefusedException(
                $"Order {orderId} is not scripted, or its day has passed; only a scripted order takes steps.",
                Refusal.Conflict));

    /// <summary>Steps that end an order are always taken, and these are the ones that add trades.</summary>
    public override long MemoryNeeded() =>
        Steps.Count(step => step.Kind is StepKind.Fill or StepKind.LateFill) * Footprint.Entry;

    public override void ApplyTo(Exchange exchange) => exchange.Runner.Give(Find(exchange, OrderId), Steps);
}
