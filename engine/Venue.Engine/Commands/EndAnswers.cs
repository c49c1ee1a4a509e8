namespace Venue.Engine.Commands;

/// <summary>Ends every script that has no order, such as a stream of quotes or an answer that is waiting.</summary>
internal sealed record EndAnswers : OperatorCommand
{
    public override void ApplyTo(Exchange exchange) =>
        exchange.Scripts.WithoutOrder.ToList().ForEach(exchange.Scripts.End);
}
