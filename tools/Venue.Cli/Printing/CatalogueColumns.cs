namespace Venue.Cli.Printing;

internal static class CatalogueColumns
{
    public static readonly string[] Products = ["symbol", "name", "front", "books", "phase", "nextPhase", "nextChange"];

    public static readonly string[] Books =
        ["symbol", "tick", "firstNotice", "lastTrade", "phase", "nextPhase", "nextChange"];
}
