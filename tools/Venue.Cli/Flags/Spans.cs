using System.Text.RegularExpressions;
using Venue.Engine.Values;

namespace Venue.Cli.Flags;

/// <summary>Reads lengths of time from flags, such as 500us, 5ms, 10s, 2m and 1h.</summary>
internal static partial class Spans
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(7);

    /// <summary>A bare number is seconds.</summary>
    public static TimeSpan? Time(this ParseResult given, Option<string?> flag, bool mayBeZero = false) =>
        given.GetValue(flag) is { } text ? Parse(text, flag.Name, "s", mayBeZero) : null;

    /// <summary>A bare number is refused, since latencies are quoted in several units.</summary>
    public static TimeSpan? Latency(this ParseResult given, Option<string?> flag) =>
        given.GetValue(flag) is { } text ? Parse(text, flag.Name, "", mayBeZero: false) : null;

    private static TimeSpan Parse(string text, string flag, string bareUnit, bool mayBeZero)
    {
        var match = Spelling().Match(text.Trim().ToLowerInvariant());
        var unit = match.Groups[2].Success ? match.Groups[2].Value : bareUnit;
        var micros = !match.Success ? double.NaN : double.Parse(match.Groups[1].Value) * unit switch
        {
            "us" or "µs" => 1,
            "ms" => 1e3,
            "s" => 1e6,
            "m" or "min" => 60e6,
            "h" => 3600e6,
            _ => double.NaN,
        };
        return micros >= (mayBeZero ? 0 : 1) && micros <= Longest.TotalMicroseconds
            ? TimeSpan.FromMicroseconds(micros)
            : throw new RefusedException(
                $"{flag} cannot be '{text}'; give a time like 500us, 5ms, 10s or 2m, up to 168h.");
    }

    [GeneratedRegex(@"^([0-9]*\.?[0-9]+) ?(\p{L}+)?$")]
    private static partial Regex Spelling();
}
