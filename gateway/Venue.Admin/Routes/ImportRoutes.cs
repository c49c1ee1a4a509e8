using Venue.Admin.Views;
using Venue.Runtime.Imports;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal static class ImportRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapPost("/imports/{kind}", ImportAsync)
        .WithSummary(
            "Imports the CSV file in the body, whole or not at all: instruments, fixings, prices, positions or "
                + "sub-accounts.")
        .WithDescription(
            "dates is day-first or month-first, decimal is point or comma, and series names a file's only series.");

    public static ImportOptions Options(string? dates, string? mark, string? series) => new(
        dates is null ? null : ApiValues.Choice<DateOrder>(dates, "date order"),
        mark is null ? null : ApiValues.Choice<DecimalMark>(mark, "decimal mark"),
        series);

    private static async Task<ImportView> ImportAsync(
        Sequencer ring, HttpRequest request, string kind, string? dates, string? @decimal, string? series)
    {
        var chosen = ApiValues.Choice<ImportKind>(kind, "kind");
        using var file = new MemoryStream();
        await request.Body.CopyToAsync(file);
        var (catalogue, symbols) = await ring.QueryAsync(exchange =>
            (exchange.Markets.Catalogue, new KnownSymbols(exchange.Markets)));
        var (command, rows) = CsvImport.Read(
            chosen, file.ToArray(), Options(dates, @decimal, series), catalogue, symbols);
        return await ring.ExecuteAsync(command, _ => new ImportView(ApiValues.Word(chosen), rows));
    }
}
