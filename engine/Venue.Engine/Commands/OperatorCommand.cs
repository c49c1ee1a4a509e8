namespace Venue.Engine.Commands;

/// <summary>A journaled command other than an order. It applies whole, or is refused and changes nothing.</summary>
internal abstract record OperatorCommand
{
    /// <summary>
    /// Roughly the most that it adds to the core. One that adds nothing is taken however full the venue is.
    /// </summary>
    public virtual long MemoryNeeded() => 0;

    /// <exception cref="RefusedException">Thrown before anything has changed.</exception>
    public abstract void ApplyTo(Exchange exchange);
}
