using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;
using Venue.FixSpec.Wire;

namespace Venue.Cli.Printing;

/// <summary>Prints an API answer for a person: a list as a table, an object as lines and tables.</summary>
internal static class Printer
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>With no columns named, a table has all that hold a value.</summary>
    public static void Print(JsonNode? answer, bool asJson, string[]? columns = null)
    {
        if (asJson)
            Console.WriteLine(answer?.ToJsonString(Indented));
        else if (answer is JsonArray rows)
            PrintTable(rows, columns);
        else if (answer is JsonObject fields)
            PrintFields(fields, columns);
    }

    private static void PrintFields(JsonObject fields, string[]? columns)
    {
        foreach (var (name, value) in fields.Where(field => field.Value is not null))
        {
            if (value is JsonArray and [JsonObject, ..] rows)
            {
                Console.WriteLine($"{Heading(name)}:");
                PrintTable(rows, columns);
            }
            else
            {
                Console.WriteLine($"{Heading(name)}: {Cell(value)}");
            }
        }
    }

    private static void PrintTable(JsonArray rows, string[]? columns)
    {
        if (rows is not [JsonObject first, ..])
        {
            Console.WriteLine("none");
            return;
        }

        columns ??= [.. first.Select(field => field.Key).Where(name => rows.Any(row => row?[name] is not null))];
        var cells = rows.Select(row => columns.Select(name => Cell(row?[name])).ToArray()).ToList();
        var table = new Table().Border(TableBorder.None);
        foreach (var name in columns)
        {
            var isNumeric = rows.Any(row => row?[name]?.GetValueKind() == JsonValueKind.Number);
            table.AddColumn(new TableColumn($"[bold]{Markup.Escape(Heading(name))}[/]")
                .Alignment(isNumeric ? Justify.Right : Justify.Left).PadRight(2));
        }

        // Text, unlike a string, is never read as markup.
        cells.ForEach(row => table.AddRow(row.Select(cell => new Text(cell))));
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        console.Profile.Width = short.MaxValue;
        console.Write(table);
    }

    private static string Heading(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', ' ');

    private static string Cell(JsonNode? value) => FixText.Printable(value switch
    {
        JsonArray items => items.Count == 0 ? "none" : string.Join(", ", items.Select(Cell)),
        JsonObject fields => string.Join(
            ", ",
            fields.Where(field => field.Value is not null)
                .Select(field => $"{Heading(field.Key)} {Cell(field.Value)}")),
        _ => value?.ToString() ?? "",
    });
}
