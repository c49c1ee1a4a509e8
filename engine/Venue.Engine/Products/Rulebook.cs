namespace Venue.Engine;

/// <summary>The rules that hold for every product: an edition, and the settings that go with it.</summary>
internal sealed record Rulebook(Edition Edition, int FillsPerOrder = Rulebook.DefaultFillsPerOrder)
{
    public const int DefaultFillsPerOrder = 25_000;

    public static Rulebook First { get; } = new(Edition.First);

    public static Rulebook Latest { get; } = new(Edition.Latest);
}
