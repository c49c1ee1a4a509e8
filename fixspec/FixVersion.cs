namespace Venue.FixSpec;

/// <summary>Stored by number in the journal. A later version has a higher number.</summary>
internal enum FixVersion
{
    Fix42 = 42,
    Fix43 = 43,
    Fix44 = 44,
    Fix50 = 50,
    Fix50Sp1 = 51,
    Fix50Sp2 = 52,
}

internal static class FixVersions
{
    private const string Fixt = "FIXT.1.1";

    public static IReadOnlyList<FixVersion> All { get; } = Enum.GetValues<FixVersion>();

    /// <summary>Every version's name, for a message that says which to choose from.</summary>
    public static string Choices => $"{string.Join(", ", All.SkipLast(1).Select(Name))} or {All[^1].Name()}";

    /// <summary>The version as configuration and documents spell it.</summary>
    public static string Name(this FixVersion version) => version switch
    {
        FixVersion.Fix42 => "FIX.4.2",
        FixVersion.Fix43 => "FIX.4.3",
        FixVersion.Fix44 => "FIX.4.4",
        FixVersion.Fix50 => "FIX.5.0",
        FixVersion.Fix50Sp1 => "FIX.5.0SP1",
        _ => "FIX.5.0SP2",
    };

    /// <summary>The code in DefaultApplVerID(1137), which only a version that travels over FIXT.1.1 needs.</summary>
    public static string? ApplVerId(this FixVersion version) => version switch
    {
        FixVersion.Fix50 => QuickFix.Fields.ApplVerID.FIX50,
        FixVersion.Fix50Sp1 => QuickFix.Fields.ApplVerID.FIX50SP1,
        FixVersion.Fix50Sp2 => QuickFix.Fields.ApplVerID.FIX50SP2,
        _ => null,
    };

    public static string BeginString(this FixVersion version) => version.Has(FixFeature.Fixt) ? Fixt : version.Name();

    /// <summary>
    /// FIXT.1.1 gives the latest version, unless a DefaultApplVerID(1137) names another by code or name.
    /// </summary>
    public static FixVersion? FromBeginString(string? beginString, string? applVerId = null) =>
        All.Cast<FixVersion?>().LastOrDefault(version => version?.BeginString() == beginString
            && (beginString != Fixt
                || applVerId is null
                || applVerId == version?.ApplVerId()
                || applVerId == version?.Name()));

    /// <summary>Reads a version as people type it: FIX.4.4, fix44, 4.4, 5.0SP2, FIXT.1.1.</summary>
    public static FixVersion? Parse(string text) =>
        string.Concat(text.ToUpperInvariant().Replace("FIX", "").Where(char.IsAsciiLetterOrDigit)) switch
        {
            "42" => FixVersion.Fix42,
            "43" => FixVersion.Fix43,
            "44" => FixVersion.Fix44,
            "50" => FixVersion.Fix50,
            "50SP1" => FixVersion.Fix50Sp1,
            "50SP2" or "T11" => FixVersion.Fix50Sp2,
            _ => null,
        };
}
