using NodaTime.Text;
using Venue.Engine.Values;

namespace Venue.Runtime.Text;

/// <summary>
/// Reads an instant as a person writes it. It must carry its offset, since the venue has many time zones.
/// </summary>
internal static class TimeText
{
    private static readonly OffsetDateTimePattern[] Patterns =
    [
        OffsetDateTimePattern.ExtendedIso,
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mm:ss;FFFFFFFFFo<I>"),
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mmo<G>"),
    ];

    public static LocalDate Date(string text) =>
        LocalDatePattern.Iso.Parse(text.Trim()) is { Success: true } date
            ? date.Value
            : throw new RefusedException($"'{text}' is not a date of the calendar; write one such as 2026-01-14.");

    public static Instant Parse(string text)
    {
        var iso = text.Trim().ToUpperInvariant().Replace(' ', 'T');
        if (Patterns.Select(pattern => pattern.Parse(iso)).FirstOrDefault(parsed => parsed.Success) is not { } time)
            throw new RefusedException(
                $"'{text}' is not a time with an offset; write one such as 2026-01-14T09:50:00-05:00.");

        return time.Value.Year is > 1971 and < 8999
            ? Instant.FromUnixTimeMilliseconds(time.Value.ToInstant().ToUnixTimeMilliseconds())
            : throw new RefusedException($"'{text}' is out of range; use a year from 1972 to 8998.");
    }
}
