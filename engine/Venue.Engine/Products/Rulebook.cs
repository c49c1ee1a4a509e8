namespace Venue.Engine.Products;

/// <summary>The rules in force for every product: an edition, and the settings that go with it.</summary>
internal sealed class Rulebook
{
    public const int DefaultFillsPerOrder = 25_000;

    public Edition Edition { get; set; } = Edition.Latest;

    public int FillsPerOrder { get; set; } = DefaultFillsPerOrder;

    /// <summary>
    /// How many symbols may be listed because a client named them. At 0, an unknown symbol is refused.
    /// </summary>
    public int OnDemandSymbols { get; set; }
}
