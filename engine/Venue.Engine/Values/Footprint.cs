namespace Venue.Engine.Values;

/// <summary>
/// About how many bytes each thing takes in the core. docs/operations/capacity.md has the measured figures.
/// </summary>
internal static class Footprint
{
    public const long Instrument = 5 << 10;
    public const long Session = 64 << 10;

    /// <summary>A position, a fixing, a block, or a step of a script.</summary>
    public const long Entry = 512;
}
