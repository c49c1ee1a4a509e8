namespace Venue.Engine.Calendars;

internal enum DateAnchor
{
    FirstBusinessDay,
    LastBusinessDay,
    NthWeekday,
    LastTrade,
}

/// <summary>A date of a contract month, such as "16 business days before its last business day".</summary>
internal sealed record DateRule(DateAnchor Anchor, BusinessCalendar Calendar)
{
    /// <summary>For <see cref="DateAnchor.NthWeekday"/>: 1 to 4, or 5 for the last.</summary>
    public int Nth { get; init; }

    public IsoDayOfWeek Weekday { get; init; }

    public int Months { get; init; }

    public int BusinessDays { get; init; }

    public LocalDate For(YearMonth contractMonth, LocalDate lastTrade = default)
    {
        var month = contractMonth.PlusMonths(Months);
        var anchor = Anchor switch
        {
            DateAnchor.FirstBusinessDay => Calendar.OnOrAfter(month.OnDayOfMonth(1)),
            DateAnchor.LastBusinessDay => Calendar.OnOrBefore(month.ToDateInterval().End),
            DateAnchor.NthWeekday => LocalDate.FromYearMonthWeekAndDay(month.Year, month.Month, Nth, Weekday),
            _ => lastTrade,
        };
        return Calendar.OnOrBefore(Calendar.Add(anchor, BusinessDays));
    }
}
