using System.Globalization;
using System.Text.RegularExpressions;
using Venue.Engine.Values;
using Venue.Recordings.Records;
using Venue.Runtime.Imports;

namespace Venue.Recordings.Csv;

/// <summary>
/// Reads a row's time: a count since 1970 in any unit, seconds after midnight, or a date and a time of day, in one
/// column or two.
/// </summary>
internal sealed partial class Times
{
    private const long NanosInSecond = NodaConstants.NanosecondsPerSecond;
    private const long NanosInMilli = NodaConstants.NanosecondsPerMillisecond;
    private const long MillisInDay = NodaConstants.MillisecondsPerDay;

    private static readonly LocalDate Epoch = new(1970, 1, 1);

    private readonly DateTimeZone _zone;
    private readonly int _time;
    private readonly int _date;

    /// <summary>In a column that is called a date, a small number is a spreadsheet's day.</summary>
    private readonly bool _isDateColumn;
    private readonly DateStyle _dates;
    private readonly long _dayOfFile;
    private (string? Text, long Midnight) _day;
    private (long Minute, long Millis) _offset = (long.MinValue, 0);

    /// <param name="source">It gives the zone, and the day of a file that has none.</param>
    /// <param name="time">The column of the time, which may have a date too.</param>
    /// <param name="date">The column of the date, or -1.</param>
    /// <param name="sample">The first rows, which show whether the day or the month comes first.</param>
    public Times(MarketSource source, int time, int date, IEnumerable<CsvRow> sample)
    {
        _zone = source.Zone;
        _time = time;
        _isDateColumn = date == time;
        _date = date == time ? -1 : date;
        _dates = new DateStyle(
            sample.Select(row => row with { Cells = [row[date < 0 ? time : date]] }), source.Dates, column: 0);
        var named = DateInName().Match(Path.GetFileName(source.Path)).Value.Replace("-", "");
        _dayOfFile = MidnightOf(
            DateOnly.TryParseExact(named, "yyyyMMdd", out var day) ? LocalDate.FromDateOnly(day) : source.Date);
    }

    public long Of(Cells row)
    {
        var cell = row[_time];
        if (cell.IsEmpty)
            throw row.Refused("The time is missing.");

        var time = (cell.ContainsAnyExceptInRange(',', '9') ? null : Counted(row, cell)) ?? Spelt(row, cell);
        return time is > 731 * MillisInDay and < 2_500_000 * MillisInDay ? time : throw NotATime(row);
    }

    public long AfterMidnight(decimal seconds) => InZone(_dayOfFile + (long)decimal.Ceiling(seconds * 1000));

    private static long MidnightOf(LocalDate date) => Period.DaysBetween(Epoch, date) * MillisInDay;

    private static long Millis(long nanos) => (nanos + NanosInMilli - 1) / NanosInMilli;

    /// <summary>Takes up to so many digits off the front, and gives -1 if there are none.</summary>
    private static long Take(ref ReadOnlySpan<char> text, int most)
    {
        var number = 0L;
        var length = 0;
        for (; length < most && length < text.Length && char.IsAsciiDigit(text[length]); length++)
            number = (number * 10) + (text[length] - '0');
        text = text[length..];
        return length == 0 ? -1 : number;
    }

    private static ReadOnlySpan<char> Past(ReadOnlySpan<char> text, string marks) =>
        text is [var first, ..] && marks.Contains(first) ? text[1..] : text;

    /// <summary>Milliseconds in a time such as 9:30, 09:30:00.25 or 093000250, which is taken off the text.</summary>
    private static long? TimeOfDay(ref ReadOnlySpan<char> text)
    {
        var hours = Take(ref text, 2);
        text = Past(text, ":");
        var minutes = Take(ref text, 2);
        text = Past(text, ":");
        var seconds = Math.Max(0, Take(ref text, 2));
        text = Past(text, ".,:");
        var before = text.Length;
        var nanos = Math.Max(0, Take(ref text, 9));
        for (var digits = before - text.Length; digits < 9; digits++)
            nanos *= 10;
        Take(ref text, 9);
        text = text.TrimStart();
        if (text is ['A' or 'a' or 'P' or 'p', 'M' or 'm', ..])
        {
            hours = (hours % 12) + (text[0] is 'P' or 'p' ? 12 : 0);
            text = text[2..].TrimStart();
        }

        return hours is >= 0 and <= 24 && minutes is >= 0 and < 60 && seconds <= 60
            ? Millis((((((hours * 60) + minutes) * 60) + seconds) * NanosInSecond) + nanos)
            : null;
    }

    /// <summary>Milliseconds in an offset such as Z, UTC, -05:00 or GMT+0100.</summary>
    private static long? OffsetOf(ReadOnlySpan<char> text)
    {
        text = text is ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..] ? text[3..] : Past(text, "Zz");
        if (text is not ['+' or '-', .. var rest])
            return text.IsEmpty ? 0 : null;

        var hours = Take(ref rest, 2);
        rest = Past(rest, ":");
        var minutes = (hours * 60) + Math.Max(0, Take(ref rest, 2));
        return hours is >= 0 and <= 18 && rest.IsEmpty ? (text[0] == '-' ? -60_000 : 60_000) * minutes : null;
    }

    /// <summary>Where the time of day begins, or the cell's length if it has none.</summary>
    private static int StartOfTime(ReadOnlySpan<char> cell)
    {
        if (cell.IndexOf(':') is > 0 and var colon)
            return colon > 1 && char.IsAsciiDigit(cell[colon - 2]) ? colon - 2 : colon - 1;

        var isCompact = cell.Length >= 12 && !cell[..8].ContainsAnyExceptInRange('0', '9');
        return !isCompact ? cell.Length : char.IsAsciiDigit(cell[8]) ? 8 : 9;
    }

    /// <summary>Null unless the cell is a count. Its size tells its unit.</summary>
    private long? Counted(Cells row, ReadOnlySpan<char> cell)
    {
        var digits = cell.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : cell.Length;
        var isCompactDate = digits is 8 or 12 or 14 or 17 && cell is ['2', '0', ..] or ['1', '9', ..];
        var fraction = cell[Math.Min(digits + 1, cell.Length)..];
        if (digits == 0 || isCompactDate || fraction.ContainsAnyExceptInRange('0', '9') || cell.ContainsAny('-', '/')
            || !long.TryParse(cell[..digits], out var whole))
            return null;
        if (digits < 9 && _date >= 0)
            return CompactTime(row, cell[..digits]);

        var part = fraction.IsEmpty ? 0 : decimal.Parse($"0.{fraction}", CultureInfo.InvariantCulture);
        return digits switch
        {
            <= 5 when _isDateColumn => null,
            <= 5 => AfterMidnight(whole + part),
            <= 8 => throw NotATime(row),
            <= 11 => (whole * 1000) + (long)decimal.Ceiling(part * 1000),
            <= 14 => whole + (part > 0 ? 1 : 0),
            <= 17 => (whole + 999) / 1000,
            _ => Millis(whole),
        };
    }

    /// <summary>Such as 930 or 93000, beside a date.</summary>
    private long CompactTime(Cells row, ReadOnlySpan<char> digits)
    {
        ReadOnlySpan<char> text = digits.ToString().PadLeft(digits.Length <= 4 ? 4 : 6, '0');
        return InZone(Midnight(row, row[_date]) + (TimeOfDay(ref text) ?? throw NotATime(row)));
    }

    private long Spelt(Cells row, ReadOnlySpan<char> cell)
    {
        if (cell.ContainsAny('E', 'e') && double.TryParse(cell, CultureInfo.InvariantCulture, out _))
            throw row.Refused($"The time '{cell}' has lost digits; export the column as whole numbers or text.");

        var start = StartOfTime(cell);
        var date = cell[..start].TrimEnd("T-_, ");
        var midnight = !date.IsEmpty ? Midnight(row, date) : _date >= 0 ? Midnight(row, row[_date]) : _dayOfFile;
        var rest = cell[start..];
        var local = midnight + (rest.IsEmpty ? 0 : TimeOfDay(ref rest) ?? throw NotATime(row));
        return rest.IsEmpty ? InZone(local) : local - (OffsetOf(rest) ?? throw NotATime(row));
    }

    private long Midnight(Cells row, ReadOnlySpan<char> date)
    {
        if (_day.Text is null || !date.SequenceEqual(_day.Text))
            _day = (date.ToString(), MidnightOf(_dates.Date(new CsvRow(row.Line, [date.ToString()]))));
        return _day.Midnight;
    }

    private long InZone(long local)
    {
        var minute = local / 60_000;
        if (minute != _offset.Minute)
        {
            var time = Instant.FromUnixTimeSeconds(minute * 60).InUtc().LocalDateTime;
            _offset = (minute, (minute * 60_000) - _zone.AtLeniently(time).ToInstant().ToUnixTimeMilliseconds());
        }

        return local - _offset.Millis;
    }

    private RefusedException NotATime(Cells row) =>
        row.Refused($"'{row.Decoded(_time)}' is not a time; write one like 2026-01-14T09:30:00.250Z.");

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}-?[01][0-9]-?[0-3][0-9](?![0-9])")]
    private static partial Regex DateInName();
}
