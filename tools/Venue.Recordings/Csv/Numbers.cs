using Venue.Engine.Values;
using Venue.Recordings.Records;
using Venue.Runtime.Imports;

namespace Venue.Recordings.Csv;

/// <summary>Reads prices and sizes to eight decimals: plain ones at once, and others as an import would.</summary>
/// <param name="style">What the file's first rows show of its numbers.</param>
/// <param name="mark">The decimal mark, if that is known.</param>
/// <param name="hasNanoPrices">Whether prices are whole billionths.</param>
internal sealed class Numbers(NumberStyle style, char? mark, bool hasNanoPrices)
{
    private const int MostWholeDigits = 10;

    public static bool IsBlank(ReadOnlySpan<char> cell) => cell.Length == 0
        || (!char.IsAsciiDigit(cell[0])
            && cell is "-" or "NaN" or "nan" or "null" or "NULL" or "None" or "NA" or "N/A" or "#N/A");

    /// <summary>Null for a blank, and for the placeholders that vendors put where there is no price.</summary>
    public Price? OptionalPrice(Cells row, int column)
    {
        var cell = row[column];
        if (IsBlank(cell) || cell is "9223372036854775807" or "9999999999" or "-9999999999")
            return null;

        var units = hasNanoPrices && long.TryParse(cell, out var nanos) ? nanos / 10 : Units(row, column);
        return Math.Abs(units) <= (long)Engine.Values.Price.Largest * MarketRecord.One
            ? new Price(units)
            : throw row.Refused($"'{row.Decoded(column)}' is too large for a price.");
    }

    public Price Price(Cells row, int column) =>
        OptionalPrice(row, column) ?? throw row.Refused("The price is missing.");

    /// <summary>A file with no such column has a large size, and a blank is 0.</summary>
    public long Size(Cells row, int column)
    {
        var size = SignedSize(row, column);
        return size >= 0 ? size : throw row.Refused($"The size '{row.Decoded(column)}' is below zero.");
    }

    public long SignedSize(Cells row, int column) =>
        column < 0 ? MarketRecord.LargeSize : IsBlank(row[column]) ? 0 : Units(row, column);

    private long Units(Cells row, int column)
    {
        if (Plain(row[column]) is { } units)
            return units;

        var largest = (decimal)(long.MaxValue / MarketRecord.One);
        return (long)decimal.Round(Math.Clamp(style.Number(row.ToRow(), column), -largest, largest) * MarketRecord.One);
    }

    private long? Plain(ReadOnlySpan<char> cell)
    {
        var units = 0L;
        var at = 0;
        for (; at < cell.Length && at < MostWholeDigits && char.IsAsciiDigit(cell[at]); at++)
            units = (units * 10) + (cell[at] - '0');
        if (at == 0 || (at < cell.Length && cell[at] != mark))
            return null;

        units *= MarketRecord.One;
        for (var place = MarketRecord.One; ++at < cell.Length; place /= 10)
        {
            var digit = cell[at] - '0';
            if (digit is < 0 or > 9)
                return null;

            units += place == 1 ? digit / 5 : digit * (place / 10);
        }

        return units;
    }
}
