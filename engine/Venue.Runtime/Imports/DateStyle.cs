using System.Globalization;
using System.Text.RegularExpressions;
using Venue.Engine.Values;

namespace Venue.Runtime.Imports;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>
/// Reads a column of dates. Whether 03/04 is March or April is settled by the rest of the column, never guessed.
/// </summary>
internal sealed partial class DateStyle(IEnumerable<CsvRow> rows, DateOrder? given, int column)
{
    private static readonly LocalDate SpreadsheetEpoch = new(1899, 12, 30);

    private static readonly string[] NamedMonthForms =
        ["d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "d MMM yy", "MMM d yy", "yyyy MMM d"];

    private readonly DateOrder? _order =
        given ?? rows.Select(row => Shown(Bare(row[column]))).FirstOrDefault(order => order is not null);

    public LocalDate Date(CsvRow row)
    {
        var text = Bare(row[column]);
        if (!YearLast().IsMatch(text))
            return Unambiguous(text) ?? throw NotADate(row);

        var dayFirst = As(text, DateOrder.DayFirst);
        var monthFirst = As(text, DateOrder.MonthFirst);
        if (dayFirst is null && monthFirst is null)
            throw NotADate(row);
        if (_order is { } order)
        {
            var first = order == DateOrder.DayFirst ? "day" : "month";
            return As(text, order)
                ?? throw row.Refused($"'{row[column]}' does not have the {first} first, as the rest of the file has.");
        }

        return dayFirst == monthFirst
            ? dayFirst.GetValueOrDefault()
            : throw row.Refused(
                $"'{row[column]}' could be {dayFirst:d MMMM} or {monthFirst:d MMMM}; "
                + "say which with --dates day-first or --dates month-first.");
    }

    /// <summary>The date without a weekday before it or a time of day after it.</summary>
    private static string Bare(string cell) => Trimmings().Replace(cell, "").Trim();

    private static DateOrder? Shown(string text) =>
        (As(text, DateOrder.DayFirst), As(text, DateOrder.MonthFirst)) switch
        {
            (not null, null) => DateOrder.DayFirst,
            (null, not null) => DateOrder.MonthFirst,
            _ => null,
        };

    private static LocalDate? As(string text, DateOrder order)
    {
        if (YearLast().Match(text) is not { Success: true, Groups: var parts })
            return null;

        var (day, month) = order == DateOrder.DayFirst ? (parts[1], parts[2]) : (parts[2], parts[1]);
        return Parse($"{day} {month} {parts[3]}", "d M yyyy", "d M yy");
    }

    private static LocalDate? Unambiguous(string text)
    {
        if (text.Length == 5
            && int.TryParse(text, NumberStyles.None, null, out var serial)
            && serial is > 26_000 and < 80_000)
            return SpreadsheetEpoch.PlusDays(serial);

        var words = Punctuation()
            .Replace(text, " ")
            .Trim()
            .Replace("Sept ", "Sep ", StringComparison.OrdinalIgnoreCase);
        return Parse(words, ["yyyy M d", "yyyyMMdd", "dMMMyyyy", "dMMMyy", .. NamedMonthForms]);
    }

    private static LocalDate? Parse(string text, params string[] forms) =>
        DateOnly.TryParseExact(text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? LocalDate.FromDateOnly(date)
            : null;

    private RefusedException NotADate(CsvRow row) =>
        row.Refused(
            row[column].Length == 0
                ? "The date is missing."
                : $"'{row[column]}' is not a date; write it like 2026-03-11.");

    [GeneratedRegex(@"^([0-9]{1,2})[./\- ]+([0-9]{1,2})[./\- ]+([0-9]{4}|[0-9]{2})\.?$")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]? |,?[T ][0-9]{1,2}:[0-9]{2}.*$", RegexOptions.IgnoreCase)]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"(?<=[0-9])(st|nd|rd|th)\b[\s,]*|[\s.,/\-年月日]+", RegexOptions.IgnoreCase)]
    private static partial Regex Punctuation();
}
