using System.Buffers;
using System.Globalization;
using System.Text.Json;
using CsvHelper;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Admin.Views;

/// <summary>Answers with rows as JSON, or as CSV for <c>?format=csv</c> or <c>Accept: text/csv</c>.</summary>
internal static class Listing
{
    private const string Csv = "text/csv";

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n ");

    public static IResult Of<T>(HttpRequest request, string? format, IEnumerable<T> rows) =>
        Of(request, format, rows.ToAsyncEnumerable());

    public static IResult Of<T>(HttpRequest request, string? format, IAsyncEnumerable<T> rows) =>
        (format?.ToLowerInvariant() ?? (request.Headers.Accept.ToString().Contains(Csv) ? "csv" : "json")) switch
        {
            "json" => Results.Ok(rows),
            "csv" => Results.Stream(body => WriteAsync(body, rows), $"{Csv}; charset=utf-8"),
            _ => throw new RefusedException("The format must be json or csv."),
        };

    public static RouteHandlerBuilder Lists<T>(this RouteHandlerBuilder route, string summary) =>
        route.Produces<List<T>>(StatusCodes.Status200OK, "application/json", Csv).WithSummary(summary);

    private static async Task WriteAsync<T>(Stream body, IAsyncEnumerable<T> rows)
    {
        var columns = typeof(T).GetProperties();
        await using var csv = new CsvWriter(new StreamWriter(body), CultureInfo.InvariantCulture);
        foreach (var column in columns)
            csv.WriteField(JsonNamingPolicy.CamelCase.ConvertName(column.Name));
        await csv.NextRecordAsync();

        await foreach (var row in rows)
        {
            foreach (var column in columns)
            {
                // A spreadsheet set to split at semicolons or tabs must not find a formula inside a cell either.
                var cell = Cell(column.GetValue(row));
                csv.WriteField(cell, shouldQuote: cell.AsSpan().ContainsAny(Separators));
            }

            await csv.NextRecordAsync();
        }
    }

    private static string Cell(object? value) => value switch
    {
        string text => SpreadsheetText.Protect(text),
        DateOnly date => date.ToString("O"),
        DateTimeOffset time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.fffzzz"),
        bool flag => flag ? "true" : "false",
        _ => $"{value}",
    };
}
