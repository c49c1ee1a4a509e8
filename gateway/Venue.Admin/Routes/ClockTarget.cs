using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Venue.Engine;
using Venue.Engine.Timetable;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Admin.Routes;

/// <summary>
/// Reads where the operator wants the clock: a time of day, a date and time, a step, or the next event.
/// </summary>
internal static partial class ClockTarget
{
    private const string Forms = "write 09:55, 2026-01-15 09:55, 2026-01-15T09:55:00-05:00, +1m, next or next MMW";

    private static readonly LocalTimePattern[] TimesOfDay =
    [
        LocalTimePattern.CreateWithInvariantCulture("H:mm"),
        LocalTimePattern.CreateWithInvariantCulture("H:mm:ss.FFF"),
    ];

    /// <summary>
    /// The zone of most products. Those that never close have no say, or a client could change it by naming symbols.
    /// </summary>
    public static DateTimeZone ZoneOf(Exchange exchange) =>
        exchange.Markets.Catalogue.Products.Where(product => !product.AlwaysOpen)
            .GroupBy(product => product.Hours.Zone).MaxBy(products => products.Count())?.Key ?? DateTimeZone.Utc;

    public static Instant Read(string text, Exchange exchange)
    {
        text = text.Trim();
        if (text.Split(' ', 2, StringSplitOptions.TrimEntries) is [var word, .. var product]
            && word.Equals("next", StringComparison.OrdinalIgnoreCase))
            return Next(exchange, product.FirstOrDefault());

        return text.StartsWith('+') ? exchange.Now + Step(text) : Stated(text, exchange);
    }

    private static Instant Next(Exchange exchange, string? name)
    {
        var markets = exchange.Markets;
        var chosen = name is null
            ? markets.All
            : [markets.Find(name) is { } book ? markets.Of(book) : markets.Market(name)];
        return chosen.Min(market => NextEvent.Of(market, exchange.Now)) ?? throw new RefusedException(
            $"Nothing more is due{(name is null ? "" : $" in {name}")}; give a time instead.", Refusal.Conflict);
    }

    private static Duration Step(string text)
    {
        if (StepSpelling().Match(text) is not { Success: true } step)
            throw new RefusedException($"'{text}' is not a step; write one such as +30s, +1m, +1h30m or +2d.");

        var millis = step.Groups["count"].Captures.Zip(step.Groups["unit"].Captures, (count, unit) =>
            long.Parse(count.Value, CultureInfo.InvariantCulture) * unit.Value switch
            {
                "ms" => 1,
                "s" => NodaConstants.MillisecondsPerSecond,
                "m" or "min" => NodaConstants.MillisecondsPerMinute,
                "h" => NodaConstants.MillisecondsPerHour,
                _ => NodaConstants.MillisecondsPerDay,
            }).Sum();
        return Duration.FromMilliseconds(millis);
    }

    private static Instant Stated(string text, Exchange exchange)
    {
        var parts = TimeSpelling().Match(text);
        var zone = ZoneOf(exchange);
        var date = parts.Groups["date"] is { Success: true } given
            ? TimeText.Date(given.Value)
            : exchange.Now.InZone(zone).Date;
        if (parts.Groups["date"].Success && parts.Groups["offset"].Success)
            return TimeText.Parse(text);

        var time = TimesOfDay.Select(pattern => pattern.Parse(parts.Groups["time"].Value))
            .FirstOrDefault(parsed => parsed.Success);
        if (time is null || parts.Groups["offset"].Success || date.Year < 1)
            throw new RefusedException($"'{text}' is not a time; {Forms}.");

        // When the clocks go back, an hour comes twice.
        var local = zone.MapLocal(date.At(time.Value));
        return local.Count == 0
            ? throw new RefusedException($"{zone.Id} skips '{text}' for daylight saving time; give another time.")
            : (local.First().ToInstant() >= exchange.Now ? local.First() : local.Last()).ToInstant();
    }

    [GeneratedRegex(@"^\+(?:(?<count>[0-9]{1,5}) ?(?<unit>ms|s|min|m|h|d)){1,4}$")]
    private static partial Regex StepSpelling();

    [GeneratedRegex(@"^(?<date>[0-9]{4}-[0-9]+-[0-9]+)?(?(date)[Tt ]?)(?<time>[0-9:.,]*)(?<offset>[Zz+-].*)?$")]
    private static partial Regex TimeSpelling();
}
