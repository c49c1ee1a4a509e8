using System.Collections.Concurrent;

namespace Venue.Engine.Calendars;

/// <summary>Which days a market works, and on which for fewer hours: yearly rules, then dated overrides.</summary>
internal sealed class BusinessCalendar
{
    private readonly ConcurrentDictionary<int, Dictionary<LocalDate, Holiday>> _years = new();

    public static BusinessCalendar EveryDay { get; } = new() { Name = "every-day", WorksWeekends = true };

    public required string Name { get; init; }

    public bool WorksWeekends { get; init; }

    public IReadOnlyList<Holiday> Holidays { get; init; } = [];

    /// <summary>Dates that are ordinary business days whatever the rules say.</summary>
    public IReadOnlySet<LocalDate> OpenDates { get; init; } = new HashSet<LocalDate>();

    public bool IsBusinessDay(LocalDate date) => OpenDates.Contains(date)
        || ((WorksWeekends || date.DayOfWeek < IsoDayOfWeek.Saturday) && Special(date) is not { IsClosed: true });

    public LocalTime? LateOpen(LocalDate date) => Special(date)?.LateOpen;

    public LocalTime? EarlyClose(LocalDate date) => Special(date)?.EarlyClose;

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

    private Holiday? Special(LocalDate date) =>
        OpenDates.Contains(date) ? null : SpecialDays(date.Year).GetValueOrDefault(date);

    /// <summary>
    /// A short session outranks a holiday, and that a late open or an early close. Otherwise a later rule wins.
    /// </summary>
    private Dictionary<LocalDate, Holiday> SpecialDays(int year) => _years.GetOrAdd(
        year,
        static (year, holidays) =>
        {
            var days = new Dictionary<LocalDate, Holiday>();
            foreach (var holiday in holidays.OrderBy(holiday => holiday.IsShortSession ? 2 : holiday.IsClosed ? 1 : 0))
            {
                // Observing a holiday can move it into the year before or after.
                for (var near = year - 1; near <= year + 1; near++)
                {
                    if (holiday.In(near) is not { } date)
                        continue;

                    days[date] = holiday.IsClosed || days.GetValueOrDefault(date) is not { } earlier
                        ? holiday
                        : holiday with
                        {
                            LateOpen = holiday.LateOpen ?? earlier.LateOpen,
                            EarlyClose = holiday.EarlyClose ?? earlier.EarlyClose,
                        };
                }
            }

            return days;
        },
        Holidays);
}
