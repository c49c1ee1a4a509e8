using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Runtime.Imports;

/// <summary>Reads fixings laid out as a row for each value, or as a column for each series.</summary>
internal static class FixingsImport
{
    private static readonly Column Date = new(
        "date", "observation date", "effective date", "fixing date", "as of date", "day", "datum");
    private static readonly Column Series = new("series", "rate type", "name", "ticker", "symbol");
    private static readonly Column Value = new("value", "rate", "close", "level", "fixing", "price", "wert");

    private static readonly string[] Blanks = ["", ".", "-", "NA", "N/A", "#N/A", "ND", "NULL", "NAN"];

    /// <summary>The other rates that the New York Fed puts in the same export.</summary>
    private static readonly string[] OtherRates = ["EFFR", "OBFR", "TGCR", "BGCR", "SOFRAI"];

    public static SetFixings Read(byte[] file, ImportOptions options, Catalogue catalogue)
    {
        var known = Fixings.SeriesOf(catalogue).ToList();
        var table = CsvTable.Read(
            file,
            header =>
                CsvTable.Has(header, Date)
                && (CsvTable.Has(header, Value) || CsvTable.Has(header, new Column([.. known]))),
            "series,date,value or date,SOFR",
            [Date, Value]);
        var named = known.Select(series => (Series: series, Column: table.Find(new Column(series))))
            .Where(found => found.Column >= 0).ToList();
        var seriesColumn = table.Find(Series);
        var valueColumn = table.Find(Value);
        if (named.Count == 0 && seriesColumn < 0 && options.Series is null)
            throw table.Header.Refused(
                "The file does not name its series; add a series column, or name it with --series.");

        var numbers = new NumberStyle(table, options.Decimal, [valueColumn, .. named.Select(found => found.Column)]);
        var dates = new DateStyle(table.Rows, options.Dates, table.Find(Date));
        var fixings = new Dictionary<(string, LocalDate), Row<Fixing>>();
        foreach (var row in table.Rows)
        {
            var date = dates.Date(row);
            var rowSeries = (seriesColumn >= 0 ? row[seriesColumn] : options.Series ?? "").ToUpperInvariant();
            var hasValues = named.Exists(found => !IsBlank(row[found.Column]));
            foreach (var (series, column) in named.Count > 0 ? named : [(rowSeries, valueColumn)])
            {
                // Beside other values, a blank rate may be one that is still to come. Only a blank row says that none
                // will.
                var isBlank = IsBlank(row[column]);
                if (isBlank && named.Count > 1 && (hasValues || !Fixings.IsRate(catalogue, series)))
                    continue;
                if (OtherRates.Contains(series) && !known.Contains(series))
                    continue;

                var fixing = new Fixing(series, date, isBlank ? null : numbers.Number(row, column));
                fixings.TryAdd((series, date), new(fixing, row.Line));
                var first = fixings[(series, date)];
                if (first.Item != fixing)
                    throw row.Refused(
                        $"{series} for {date:uuuu-MM-dd} has another value on line {first.Line}; remove one.");
            }
        }

        return fixings.Count > 0
            ? new SetFixings([.. fixings.Values])
            : throw new RefusedException(
                $"The file has none of the series that the venue uses: {string.Join(", ", known)}.");
    }

    private static bool IsBlank(string cell) => Blanks.Contains(cell.ToUpperInvariant());
}
