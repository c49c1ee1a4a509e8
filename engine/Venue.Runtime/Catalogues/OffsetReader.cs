using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Runtime.Toml;

namespace Venue.Runtime.Catalogues;

/// <summary>Reads a product's <c>tas</c> and <c>tamm</c> tables.</summary>
internal static class OffsetReader
{
    private static readonly string[] Keys = ["months", "spreads", "ticks", "sign_consistent"];

    public static string[] TasKeys => [.. Keys, "limit_day_exception"];

    public static string[] TammKeys => [.. Keys, "window"];

    public static OffsetTerms Tas(TomlTable table, bool hasSpreads) => Read(table.Only(TasKeys), hasSpreads) with
    {
        HasLimitDayException = table["limit_day_exception"]?.Flag() ?? false,
    };

    public static OffsetTerms Tamm(TomlTable table, bool hasSpreads, Hours hours) =>
        Read(table.Only(TammKeys), hasSpreads) with
        {
            Window = HoursReader.Window(table.Required("window"), hours),
        };

    private static OffsetTerms Read(TomlTable table, bool hasSpreads)
    {
        var pairs = (table["spreads"]?.Items() ?? []).Select(Pair).Distinct().ToList();
        return new OffsetTerms(
            table.Required("months").Whole(1, 48), hasSpreads ? pairs : [], table["ticks"]?.Whole(0, 50) ?? 2)
        {
            IsSignConsistent = table["sign_consistent"]?.Flag() ?? false,
        };
    }

    private static (int Front, int Back) Pair(TomlValue value) =>
        value.Text().Split('-') is [var first, var second]
        && int.TryParse(first, out var front) && int.TryParse(second, out var back) && front >= 1 && back > front
            ? (front, back)
            : throw value.Place.Error("give a pair of months by their order, nearer first, such as \"1-2\"");
}
