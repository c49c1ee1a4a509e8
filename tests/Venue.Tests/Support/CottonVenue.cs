namespace Venue.Tests.Support;

internal static class CottonVenue
{
    private const string Catalogue = """
        [product.CT]
        implied = true
        interval_limit = { amount = 0.50, recalculate = "15s", hold = "30s" }
        """;

    /// <summary>
    /// A venue whose cotton has implied prices, and an interval limit of 0.50 with a hold of 30 seconds.
    /// </summary>
    public static TestVenue Start(string config = "", bool onDisk = false) =>
        new(config: config, onDisk: onDisk, with: settings =>
        {
            var file = Path.Combine(Path.GetDirectoryName(settings.DataFolder), "cotton.toml");
            File.WriteAllText(file, Catalogue);
            return settings with { CatalogueFiles = [file] };
        });

    /// <summary>Trades CTH26 at 80.00 and then tries to at 81.00, which holds it between 79.50 and 80.50.</summary>
    public static void CauseHold(this TestVenue venue)
    {
        venue.LogOn("SELLER").Sell("near", 1, "CTH26", 80).Sell("far", 1, "CTH26", 81).Drain();
        var buyer = venue.LogOn("BUYER");
        buyer.Buy("anchor", 1, "CTH26", 80).Drain();
        venue.At("2026-01-14T11:01:00-05:00");
        buyer.Buy("leap", 1, "CTH26", 81).ExpectOnly("150=0", "150=4");
    }
}
