using System.Collections.Concurrent;

namespace Venue.Engine.Calendars;

/// <summary>Which days a market works, and when it closes early: yearly rules, then dated overrides.</summary>
internal sealed class BusinessCalendar
{
    private readonly ConcurrentDictionary<int, Dictionary<LocalDate, LocalTime?>> _years = new();

    public static BusinessCalendar EveryDay { get; } = new() { Name = "every-day", WorksWeekends = true };

    public required string Name { get; init; }

    public bool WorksWeekends { get; init; }

    public IReadOnlyList<Holiday> Holidays { get; init; } = [];

    /// <summary>Dates that are ordinary business days whatever the rules say.</summary>
    public IReadOnlySet<LocalDate> OpenDates { get; init; } = new HashSet<LocalDate>();

    public bool IsBusinessDay(LocalDate date) =>
        OpenDates.Contains(date)
        || ((WorksWeekends || date.DayOfWeek < IsoDayOfWeek.Saturday)
            && !(SpecialDays(date.Year).TryGetValue(date, out var close) && close is null));

    public LocalTime? EarlyClose(LocalDate date) =>
        OpenDates.Contains(date) ? null : SpecialDays(date.Year).GetValueOrDefault(date);

    public LocalDate OnOrBefore(LocalDate date) => IsBusinessDay(date) ? date : Add(date, -1);

    public LocalDate OnOrAfter(LocalDate date) => IsBusinessDay(date) ? date : Add(date, 1);

    /// <summary>Counts business days from a date, which need not be one itself.</summary>
    public LocalDate Add(LocalDate date, int businessDays)
    {
        for (var left = Math.Abs(businessDays); left > 0;)
        {
            date = date.PlusDays(Math.Sign(businessDays));
            if (IsBusinessDay(date))
                left--;
        }

        return date;
    }

    /// <summary>The year's holidays, with no time, and its early closes. A holiday outranks an early close.</summary>
    private Dictionary<LocalDate, LocalTime?> SpecialDays(int year) => _years.GetOrAdd(
        year,
        static (year, holidays) =>
        {
            var days = new Dictionary<LocalDate, LocalTime?>();
            foreach (var holiday in holidays.OrderBy(holiday => holiday.EarlyClose is null))
            {
                // Observing a holiday can move it into the year before or after.
                for (var near = year - 1; near <= year + 1; near++)
                {
                    if (holiday.In(near) is { } date)
                        days[date] = holiday.EarlyClose;
                }
            }

            return days;
        },
        Holidays);
}
