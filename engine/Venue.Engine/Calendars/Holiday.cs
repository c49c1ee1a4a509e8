namespace Venue.Engine.Calendars;

/// <summary>What happens to a holiday that falls on a weekend.</summary>
internal enum Observance
{
    None,
    SundayToMonday,
    NearestWeekday,
}

/// <summary>A closed day, or one with shorter hours, found by a rule for each year.</summary>
internal sealed record Holiday(Func<int, LocalDate?> DateIn)
{
    public Observance Observance { get; init; }

    public int FirstYear { get; init; }

    public LocalTime? LateOpen { get; init; }

    public LocalTime? EarlyClose { get; init; }

    public bool IsClosed => LateOpen is null && EarlyClose is null;

    /// <summary>It has both its times, and is traded even on a holiday.</summary>
    public bool IsShortSession => LateOpen is not null && EarlyClose is not null;

    /// <summary>Western Easter, by the anonymous Gregorian algorithm.</summary>
    public static LocalDate Easter(int year)
    {
        var golden = year % 19;
        var (century, yearOfCentury) = Math.DivRem(year, 100);
        var lunarCorrection = (century - ((century + 8) / 25) + 1) / 3;
        var moon = ((19 * golden) + century - (century / 4) - lunarCorrection + 15) % 30;
        var sunday = (32 + (2 * (century % 4)) + (2 * (yearOfCentury / 4)) - moon - (yearOfCentury % 4)) % 7;
        var lateMoon = (golden + (11 * moon) + (22 * sunday)) / 451;
        return new LocalDate(year, 3, 22).PlusDays(moon + sunday - (7 * lateMoon));
    }

    public LocalDate? In(int year)
    {
        if (year < FirstYear || DateIn(year) is not { } date)
            return null;

        return (Observance, date.DayOfWeek) switch
        {
            (not Observance.None, IsoDayOfWeek.Sunday) => date.PlusDays(1),
            (Observance.NearestWeekday, IsoDayOfWeek.Saturday) => date.PlusDays(-1),
            _ => date,
        };
    }
}
