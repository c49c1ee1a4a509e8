namespace Venue.FixSpec;

/// <summary>Stored by number in the journal.</summary>
internal enum FixVersion
{
    Fix42 = 42,
    Fix44 = 44,
    Fix50Sp2 = 52,
}

internal static class FixVersions
{
    public static IReadOnlyList<FixVersion> All { get; } = Enum.GetValues<FixVersion>();

    /// <summary>The version as configuration and documents spell it.</summary>
    public static string Name(this FixVersion version) => version switch
    {
        FixVersion.Fix42 => "FIX.4.2",
        FixVersion.Fix44 => "FIX.4.4",
        _ => "FIX.5.0SP2",
    };

    public static string BeginString(this FixVersion version) =>
        version == FixVersion.Fix50Sp2 ? "FIXT.1.1" : version.Name();

    public static FixVersion? FromBeginString(string? beginString) =>
        All.Cast<FixVersion?>().FirstOrDefault(version => version?.BeginString() == beginString);

    /// <summary>Reads a version as people type it: FIX.4.4, fix44, 4.4, 5.0SP2, FIXT.1.1.</summary>
    public static FixVersion? Parse(string text) =>
        string.Concat(text.ToUpperInvariant().Replace("FIX", "").Where(char.IsAsciiLetterOrDigit)) switch
        {
            "42" => FixVersion.Fix42,
            "44" => FixVersion.Fix44,
            "50" or "50SP2" or "T11" => FixVersion.Fix50Sp2,
            _ => null,
        };
}
