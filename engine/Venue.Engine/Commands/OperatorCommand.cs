namespace Venue.Engine.Commands;

/// <summary>A journaled command other than an order. It applies whole, or is refused and changes nothing.</summary>
internal abstract record OperatorCommand
{
    /// <exception cref="RefusedException">Thrown before anything has changed.</exception>
    public abstract void ApplyTo(Exchange exchange);
}
