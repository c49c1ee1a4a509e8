using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Runtime.Imports;

/// <summary>
/// A column by the names that people give it, the usual one first. Case, spaces and punctuation do not count.
/// </summary>
internal sealed record Column(params string[] Names)
{
    public static string Normal(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}

internal sealed record CsvRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public RefusedException Refused(string problem) => Rows.Refused(Line, problem);
}

/// <summary>
/// The one reader of imports. It finds the separator and the header, and passes over titles and blank rows.
/// </summary>
internal sealed class CsvTable
{
    private const int LinesBeforeHeader = 50;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    private CsvTable(string separator, CsvRow header, List<CsvRow> rows)
    {
        Separator = separator;
        Header = header;
        Rows = rows;
    }

    public string Separator { get; }

    public CsvRow Header { get; }

    public List<CsvRow> Rows { get; }

    /// <summary>Reads a file that needs these columns, and names any that its header lacks.</summary>
    public static CsvTable Read(byte[] bytes, string example, params Column[] needed) =>
        Read(bytes, header => Has(header, needed), example, needed);

    /// <param name="bytes">The file as it was saved.</param>
    /// <param name="isHeader">Whether a row has the columns that this import needs.</param>
    /// <param name="example">A header to suggest if none has.</param>
    /// <param name="needed">The columns by which a header that lacks some is known.</param>
    public static CsvTable Read(byte[] bytes, Func<CsvRow, bool> isHeader, string example, Column[] needed)
    {
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new RefusedException("This is a workbook, not text; save the sheet as CSV.");

        var text = TextFile.Decode(bytes, Engine.Values.Rows.Refused);
        foreach (var separator in Separators)
        {
            var rows = Split(text, separator).SkipWhile(row => !isHeader(row)).ToList();
            if (rows is [var header, ..])
                return new CsvTable(separator, header, Body(header, rows.Skip(1), separator));
        }

        var nearest = Separators.SelectMany(separator => Split(text, separator).Take(LinesBeforeHeader))
            .MaxBy(row => needed.Count(column => Has(row, column)));
        if (nearest is not null && needed.Any(column => Has(nearest, column))
            && needed.FirstOrDefault(column => !Has(nearest, column)) is { } lacking)
            throw nearest.Refused($"The header has no {lacking.Names[0]} column; add one, as in {example}.");

        throw new RefusedException($"The file has no header row that can be used; give it one such as {example}.");
    }

    /// <summary>The column's index in the header, or -1. An earlier name wins over a later one.</summary>
    public static int Find(CsvRow header, Column column)
    {
        var cells = header.Cells.Select(Column.Normal).ToList();
        if (column.Names.Select(Column.Normal).FirstOrDefault(cells.Contains) is not { } name)
            return -1;

        return cells.IndexOf(name) == cells.LastIndexOf(name)
            ? cells.IndexOf(name)
            : throw header.Refused($"Two columns are called {header[cells.IndexOf(name)]}; rename one.");
    }

    public static bool Has(CsvRow header, params Column[] columns) => columns.All(column =>
        column.Names.Select(Column.Normal).Intersect(header.Cells.Select(Column.Normal)).Any());

    public int Find(Column column) => Find(Header, column);

    private static List<CsvRow> Body(CsvRow header, IEnumerable<CsvRow> rows, string separator)
    {
        var body = rows.Where(row => !IsRemark(row))
            .Where(row => !row.Cells.SequenceEqual(header.Cells, StringComparer.OrdinalIgnoreCase)).ToList();
        if (body is [.., var footer] && IsFooter(footer))
            body.RemoveAt(body.Count - 1);
        if (body.Find(row => row.Cells.Skip(header.Cells.Length).Any(cell => cell.Length > 0)) is { } wide)
            throw wide.Refused(
                $"It has more cells than the header; put quotes around any value with '{separator}' in it.");
        if (body.Find(row => row.Cells.Any(cell => cell.Contains('\n') && cell.Contains(separator))) is { } unclosed)
            throw unclosed.Refused("A quote opens here and does not close on this line.");
        if (body is [_, .., var last] && IsTotal(last, body[0]))
            throw last.Refused(
                $"This looks like a row of totals ({last.Cells.First(cell => cell.Length > 0)}); remove it, or move it "
                    + "up if it is not.");
        return body.Count > 0 ? body : throw header.Refused("There are no rows under the header.");
    }

    /// <summary>TOTAL in capitals may be a firm or a symbol, unless the row lacks what others have.</summary>
    private static bool IsTotal(CsvRow row, CsvRow first)
    {
        var label = row.Cells.First(cell => cell.Length > 0);
        return Column.Normal(label) is "TOTAL" or "TOTALS" or "GRANDTOTAL" or "SUM"
            && (label.Any(char.IsLower)
                || row.Cells.Count(cell => cell.Length > 0) < first.Cells.Count(cell => cell.Length > 0));
    }

    /// <summary>
    /// A last line such as "Records: 12". Nasdaq's is known by name, since a column that was added may fill it too.
    /// </summary>
    private static bool IsFooter(CsvRow row) =>
        row[0].StartsWith("File Creation Time", StringComparison.OrdinalIgnoreCase)
        || (row[0].Contains(": ") && !row[0].Contains('\n') && row.Cells.Skip(1).All(cell => cell.Length == 0));

    private static bool IsRemark(CsvRow row) => row[0].StartsWith("# ", StringComparison.Ordinal) || row[0] == "#";

    private static IEnumerable<CsvRow> Split(string text, string separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var cells = (parser.Record ?? []).Select(Clean).ToArray();
            if (cells.Any(cell => cell.Length > 0))
                yield return new CsvRow(line, cells);
        }
    }

    /// <summary>Takes off padding, and the marks that spreadsheets use to keep a cell as text.</summary>
    private static string Clean(string cell) =>
        cell.Replace("\u200B", "").Replace("\uFEFF", "").Replace('\u00A0', ' ').Trim() switch
        {
            ['=', '"', .. var text, '"'] => text,
            var plain => SpreadsheetText.Unprotect(plain),
        };
}
