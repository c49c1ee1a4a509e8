using Venue.Engine.Calendars;
using Venue.Engine.Values;
using Venue.Runtime.Toml;

namespace Venue.Runtime.Catalogues;

/// <summary>Reads a product's times of day, and refuses any that fall outside its session.</summary>
internal static class HoursReader
{
    public static Hours Read(TomlTable terms, bool alwaysOpen)
    {
        var zone = alwaysOpen && terms["zone"] is null ? Hours.AllDay.Zone : Zone(terms.Required("zone"));
        var (open, close) = alwaysOpen && terms["hours"] is null
            ? (Hours.AllDay.Open, Hours.AllDay.Close)
            : terms.Required("hours").Times();
        var preOpen = terms["pre_open"]?.UnlessOff?.Time() ?? open;
        var hours = new Hours(zone, preOpen, open, close, new TimeWindow(close.PlusMinutes(-1), close));
        if (!FollowsClose(hours, preOpen, open))
            throw terms.Required("pre_open").Place.Error("the pre-open must lie between the close and the next open");

        return hours with
        {
            Window = terms["settlement_window"]?.UnlessOff is { } window ? Window(window, hours) : hours.Window,
            Sunday = terms["sunday_open"]?.UnlessOff is { } sunday ? Sunday(terms, sunday.Time(), hours) : null,
        };
    }

    public static TimeWindow Window(TomlValue value, Hours hours)
    {
        var (start, end) = value.Times();
        CheckWithin(hours, value.Place, start, end);
        return new TimeWindow(start, end);
    }

    public static DailyAuction Auction(TomlTable table, Hours hours)
    {
        table.Only("pause", "start", "match");
        var auction = new DailyAuction(
            table.Required("pause").Time(), table.Required("start").Time(), table.Required("match").Time());
        CheckWithin(hours, table.Place, auction.Pause, auction.Start);
        CheckWithin(hours, table.Place, auction.Start, auction.Match);
        return auction;
    }

    private static DateTimeZone Zone(TomlValue name)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var city = $"/{name.Text().Replace(' ', '_')}";
        return zones.GetZoneOrNull(name.Text()) ?? throw name.Place.Error(
            "unknown time zone; did you mean "
            + (zones.Ids.FirstOrDefault(id => id.EndsWith(city, StringComparison.OrdinalIgnoreCase))
                ?? Spelling.Nearest(name.Text(), zones.Ids))
            + "?");
    }

    private static TimeWindow Sunday(TomlTable terms, LocalTime open, Hours hours)
    {
        var preOpen = terms["sunday_pre_open"]?.UnlessOff?.Time() ?? open;
        if (hours.OpensEveningBefore && preOpen > open)
            throw terms.Required("sunday_open").Place.Error($"this is before sunday_pre_open, {preOpen:HH:mm}");
        return new TimeWindow(preOpen, open);
    }

    /// <summary>A pre-open later in the day than its open is on the evening before.</summary>
    private static bool FollowsClose(Hours hours, LocalTime preOpen, LocalTime open) => preOpen > open
        ? !hours.OpensEveningBefore && IsAfter(preOpen, hours.Close)
        : !hours.OpensEveningBefore || preOpen >= hours.Close;

    private static void CheckWithin(Hours hours, TomlPlace place, LocalTime start, LocalTime end)
    {
        var opens = hours.OpensEveningBefore ? LocalTime.Midnight : hours.Open;
        if (start < opens || IsAfter(start, end) || End(end) > End(hours.Close))
        {
            throw place.Error(
                $"the times must rise, and lie within the trade date's hours, {opens:HH:mm} to {hours.Close:HH:mm}");
        }
    }

    private static bool IsAfter(LocalTime time, LocalTime end) => time.NanosecondOfDay >= End(end);

    private static long End(LocalTime time) =>
        time == LocalTime.Midnight ? NodaConstants.NanosecondsPerDay : time.NanosecondOfDay;
}
