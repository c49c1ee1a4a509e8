using System.Globalization;

namespace Venue.FixSpec.Wire;

/// <summary>FIX's UTCTimestamp.</summary>
internal static class FixTime
{
    private const int ToTicksLength = 25;

    /// <summary>Real time, in Unix milliseconds.</summary>
    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public static string Text(long unixMillis) =>
        DateTimeOffset.FromUnixTimeMilliseconds(unixMillis)
            .ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);

    /// <summary>It may have any number of decimals, or be a date alone.</summary>
    public static DateTime? Parse(string? text)
    {
        string[] forms = ["yyyyMMdd-HH:mm:ss.FFFFFFF", "yyyyMMdd"];
        var kept = text.AsSpan(0, Math.Min(text?.Length ?? 0, ToTicksLength));
        return DateTime.TryParseExact(kept, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? DateTime.SpecifyKind(time, DateTimeKind.Utc)
            : null;
    }
}
