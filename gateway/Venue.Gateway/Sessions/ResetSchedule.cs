using NodaTime.Text;
using Venue.Engine.Values;

namespace Venue.Gateway.Sessions;

/// <summary>
/// When a session's sequence numbers start again from 1, in venue time: every day, or on one day of the week.
/// </summary>
internal sealed record ResetSchedule(IsoDayOfWeek Day, LocalTime Time, DateTimeZone Zone)
{
    private static readonly LocalTimePattern Clock = LocalTimePattern.CreateWithInvariantCulture("H:mm");

    public static ResetSchedule Parse(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words is [var when, var at, ..] and { Length: <= 3 }
            && Enum.GetValues<IsoDayOfWeek>()
                .Where(day => NameOf(day).Equals(when, StringComparison.OrdinalIgnoreCase)).ToList() is [var day]
            && Clock.Parse(at) is { Success: true } time
            && DateTimeZoneProviders.Tzdb.GetZoneOrNull(words.ElementAtOrDefault(2) ?? "UTC") is { } zone
                ? new ResetSchedule(day, time.Value, zone)
                : throw new RefusedException(
                    "Write a sequence reset like \"daily 18:30 America/New_York\" or \"sunday 12:00 UTC\".");
    }

    public Instant After(Instant time)
    {
        for (var date = time.InZone(Zone).Date; ; date = date.PlusDays(1))
        {
            var due = date.At(Time).InZoneLeniently(Zone).ToInstant();
            if ((Day == IsoDayOfWeek.None || date.DayOfWeek == Day) && due > time)
                return due;
        }
    }

    public override string ToString() => $"{NameOf(Day)} {Time:HH':'mm} {Zone.Id}";

    private static string NameOf(IsoDayOfWeek day) =>
        day == IsoDayOfWeek.None ? "daily" : day.ToString().ToLowerInvariant();
}
