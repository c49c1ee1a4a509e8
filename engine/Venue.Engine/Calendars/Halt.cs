namespace Venue.Engine.Calendars;

/// <summary>A stop to trading that ends with a pre-open. Orders stay.</summary>
internal sealed record Halt(Instant PreOpen, Instant Ends)
{
    public static Halt UntilResumed { get; } = new(Instant.MaxValue, Instant.MaxValue);

    public Phase PhaseAt(Instant time) => time < PreOpen ? Phase.Halted : time < Ends ? Phase.PreOpen : Phase.Open;
}
