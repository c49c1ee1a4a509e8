using System.Text.RegularExpressions;
using NodaTime.Text;
using Venue.Engine.Calendars;
using Venue.Runtime.Toml;

namespace Venue.Runtime.Catalogues;

/// <summary>Reads a <c>[calendar.NAME]</c> table.</summary>
internal static partial class CalendarReader
{
    public static readonly string[] Keys =
        ["like", "holidays", "closed", "open", "early_closes", "late_opens", "short_sessions", "weekends"];

    public static readonly string[] RuleKeys = ["name", "on", "observed", "from"];

    private static readonly string[] Ordinals = ["first", "second", "third", "fourth", "last"];

    private static readonly AnnualDatePattern DayOfYear = AnnualDatePattern.CreateWithInvariantCulture("d MMMM");

    public static BusinessCalendar Read(string name, TomlTable table, Func<TomlValue, BusinessCalendar> named)
    {
        table.Only(Keys);
        var model = table["like"] is { } like ? named(like) : null;
        return new BusinessCalendar
        {
            Name = name,
            WorksWeekends = table["weekends"]?.Flag() ?? model?.WorksWeekends ?? false,
            OpenDates = Items("open")
                .Select(date => date.Date())
                .Concat(model?.OpenDates ?? Enumerable.Empty<LocalDate>())
                .ToHashSet(),
            Holidays =
            [
                .. Items("holidays").Select(rule => Holiday(rule.Table().Only(RuleKeys))),
                .. Items("closed").Select(date => new Holiday(Once(date.Date()))),
                .. Rules("early_closes", "at")
                    .Select(rule => Holiday(rule) with { EarlyClose = rule.Required("at").Time() }),
                .. Rules("late_opens", "at")
                    .Select(rule => Holiday(rule) with { LateOpen = rule.Required("at").Time() }),
                .. Rules("short_sessions", "hours").Select(ShortSession),
                .. model?.Holidays ?? [],
            ],
        };

        IEnumerable<TomlTable> Rules(string key, string times) =>
            Items(key).Select(rule => rule.Table().Only([.. RuleKeys, times]));

        TomlValue[] Items(string key) => table[key]?.Items() ?? [];
    }

    /// <summary>Reads words such as "third Friday". The fifth stands for the last.</summary>
    public static (int Nth, IsoDayOfWeek Day)? NthWeekday(string words) =>
        words.ToLowerInvariant().Split(' ') is [var ordinal, var weekday]
        && Ordinals.Contains(ordinal)
        && weekday.All(char.IsAsciiLetter)
        && Enum.TryParse<IsoDayOfWeek>(weekday, ignoreCase: true, out var day)
        && day != IsoDayOfWeek.None
            ? (Array.IndexOf(Ordinals, ordinal) + 1, day)
            : null;

    private static Holiday ShortSession(TomlTable rule) =>
        rule.Required("hours").Times() is var (open, close) && open < close
            ? Holiday(rule) with { LateOpen = open, EarlyClose = close }
            : throw rule.Required("hours").Place.Error("give hours within the day, like \"05:00-09:15\"");

    private static Holiday Holiday(TomlTable rule) => new(DateIn(rule.Required("on")))
    {
        FirstYear = rule["from"]?.Whole(1900, 9999) ?? 0,
        Observance = rule["observed"]?.OneOf(
            ("sunday to monday", Observance.SundayToMonday),
            ("nearest weekday", Observance.NearestWeekday)) ?? Observance.None,
    };

    private static Func<int, LocalDate?> DateIn(TomlValue on)
    {
        var shifted = Shifted().Match(on.Text());
        var days = shifted.Success ? int.Parse(shifted.Groups[2].Value.Replace(" ", "")) : 0;
        var rule = Unshifted(shifted.Success ? shifted.Groups[1].Value : on.Text()) ?? throw on.Place.Error(
            "write a day as \"25 December\", \"third Monday of January\", \"Easter - 2\" or 2026-12-24");
        return year => rule(year)?.PlusDays(days);
    }

    private static Func<int, LocalDate?>? Unshifted(string words)
    {
        if (words.Equals("Easter", StringComparison.OrdinalIgnoreCase))
            return year => Engine.Calendars.Holiday.Easter(year);
        if (LocalDatePattern.Iso.Parse(words) is { Success: true } date)
            return Once(date.Value);
        if (DayOfYear.Parse(words) is { Success: true } annual)
            return year => annual.Value.IsValidYear(year) ? annual.Value.InYear(year) : null;

        return words.Split(" of ") is [var nth, var month]
            && NthWeekday(nth) is var (week, day)
            && DayOfYear.Parse($"1 {month}") is { Success: true } first
                ? year => LocalDate.FromYearMonthWeekAndDay(year, first.Value.Month, week, day)
                : null;
    }

    private static Func<int, LocalDate?> Once(LocalDate date) => year => year == date.Year ? date : null;

    [GeneratedRegex(@"^(.*[A-Za-z]) *([+-] *[0-9]{1,2})$")]
    private static partial Regex Shifted();
}
