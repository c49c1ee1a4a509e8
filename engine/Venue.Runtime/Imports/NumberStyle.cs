using System.Globalization;
using System.Text.RegularExpressions;

namespace Venue.Runtime.Imports;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// Reads a file's numbers. Whether 1.234 is one or a thousand is settled by the rest of the file, never guessed.
/// </summary>
internal sealed partial class NumberStyle
{
    private readonly bool _isCommaSeparated;

    public NumberStyle(CsvTable table, DecimalMark? given, params int[] columns)
        : this(table.Rows, table.Separator, given, columns)
    {
    }

    public NumberStyle(IEnumerable<CsvRow> rows, string separator, DecimalMark? given, int[] columns)
    {
        _isCommaSeparated = separator == ",";
        Mark = given ?? rows.SelectMany(row => columns.Select(column => Shown(Bare(row[column]))))
            .FirstOrDefault(mark => mark is not null);
    }

    /// <summary>Null if the file does not show it.</summary>
    public DecimalMark? Mark { get; }

    public decimal Number(CsvRow row, int column) => Read(row, column, isWhole: false);

    /// <summary>
    /// Of whole lots, 1,500 can only be fifteen hundred. Of a product that trades fractions, the file must settle it.
    /// </summary>
    public decimal Quantity(CsvRow row, int column, bool isWhole) => Read(row, column, isWhole);

    /// <summary>
    /// The number with a plain minus, and without currency, percent sign, or the spaces and apostrophes of thousands.
    /// </summary>
    private static string Bare(string cell)
    {
        var text = Ornament().Replace(cell.Replace('−', '-').Replace('–', '-'), "");
        return text switch
        {
            ['(', .. var inner, ')'] => $"-{inner}",
            [not '-', .., '-'] => $"-{text[..^1]}",
            _ => text.TrimStart('+'),
        };
    }

    /// <summary>The decimal mark that this number can only be using, if there is just one.</summary>
    private static DecimalMark? Shown(string number) =>
        (WithPoint().IsMatch(number), WithComma().IsMatch(number)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => null,
        };

    private static decimal? As(string number, DecimalMark mark)
    {
        var (form, plain) = mark == DecimalMark.Point
            ? (WithPoint(), number.Replace(",", ""))
            : (WithComma(), number.Replace(".", "").Replace(',', '.'));
        return form.IsMatch(number)
            && decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;
    }

    private decimal Read(CsvRow row, int column, bool isWhole)
    {
        var number = Bare(row[column]);
        var point = As(number, DecimalMark.Point);
        var comma = As(number, DecimalMark.Comma);
        if (point is null && comma is null)
            throw row.Refused(number.Length == 0 ? "A number is missing." : $"'{row[column]}' is not a number.");
        if (Mark is { } mark)
        {
            return (mark == DecimalMark.Point ? point : comma) ?? throw row.Refused(
                $"'{row[column]}' does not use the decimal {mark.ToString().ToLowerInvariant()} of the rest of the "
                    + "file.");
        }

        if (point is not { } withPoint || comma is not { } withComma || withPoint == withComma)
            return point ?? comma.GetValueOrDefault();
        if (isWhole && decimal.IsInteger(withPoint) != decimal.IsInteger(withComma))
            return decimal.IsInteger(withPoint) ? withPoint : withComma;

        // Where commas part the cells, a point is a decimal point.
        return _isCommaSeparated && number.Contains('.')
            ? withPoint
            : throw row.Refused(
                $"'{row[column]}' could be {withPoint} or {withComma}; say which with --decimal point or --decimal "
                    + "comma.");
    }

    [GeneratedRegex(@"(?<=\d)[\s'’](?=\d{3}(\D|$))|\s*(US\$|USD|EUR|[$€£%])\s*")]
    private static partial Regex Ornament();

    [GeneratedRegex(@"^-?(([0-9]+|[1-9][0-9]{0,2}(,[0-9]{2,3})*,[0-9]{3})(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]{1,2})?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^-?(([0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]*)?|,[0-9]+)([eE][+-]?[0-9]{1,2})?$")]
    private static partial Regex WithComma();
}
