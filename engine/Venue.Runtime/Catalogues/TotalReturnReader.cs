using Venue.Engine.Products;
using Venue.Runtime.Toml;

namespace Venue.Runtime.Catalogues;

/// <summary>Reads a product's <c>total_return</c> table.</summary>
internal static class TotalReturnReader
{
    public static readonly string[] Keys =
    [
        "index", "rate", "rate_calendar", "settlement_calendar", "settlement_days", "settlement_changes",
        "correction_days",
        "launch", "european_close",
    ];

    public static TotalReturnTerms Read(TomlTable table, CatalogueReader catalogue, ListingRule listing)
    {
        table.Only(Keys);
        if (listing is not MonthlyListing)
            throw table.Place.Error("a total return future needs contract months");

        var first = new SettlementLag(LocalDate.MinIsoValue, table.Required("settlement_days").Whole(0, 10));
        var changes = (table["settlement_changes"]?.Items() ?? [])
            .Select(change => change.Table().Only("from", "days"))
            .Select(change => new SettlementLag(change.Required("from").Date(), change.Required("days").Whole(0, 10)));
        var terms = new TotalReturnTerms(
            table.Required("index").Text().ToUpperInvariant(),
            table.Required("rate").Text().ToUpperInvariant(),
            catalogue.Calendar(table.Required("rate_calendar")),
            catalogue.Calendar(table.Required("settlement_calendar")),
            [first, .. changes.OrderBy(lag => lag.From)],
            table["correction_days"]?.Whole(0, 400) ?? 0);
        return terms with
        {
            Launch = table["launch"]?.UnlessOff?.Date(),
            ClosesAt = table["european_close"]?.Time() ?? terms.ClosesAt,
        };
    }
}
