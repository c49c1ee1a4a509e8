namespace Venue.Runtime;

/// <summary>Reads a product's times of day, and refuses any that fall outside its session.</summary>
internal static class HoursReader
{
    public static Hours Read(TomlTable terms)
    {
        var zoneName = terms.Required("zone");
        var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(zoneName.Text()) ?? throw zoneName.Place.Error(
            $"unknown time zone; did you mean {Spelling.Nearest(zoneName.Text(), DateTimeZoneProviders.Tzdb.Ids)}?");

        var (open, close) = terms.Required("hours").Times();
        var preOpen = terms["pre_open"]?.UnlessOff?.Time() ?? open;
        var hours = new Hours(zone, preOpen, open, close, new TimeWindow(close.PlusMinutes(-1), close));
        if (preOpen != open && (preOpen > open ? hours.OpensEveningBefore || !IsAfter(preOpen, close) : hours.OpensEveningBefore && preOpen < close))
            throw terms.Required("pre_open").Place.Error("the pre-open must lie between the close and the next open");

        var sundayOpen = terms["sunday_open"]?.UnlessOff?.Time();
        return hours with
        {
            Window = terms["settlement_window"]?.UnlessOff is { } window ? Window(window, hours) : hours.Window,
            Sunday = sundayOpen is { } early ? new TimeWindow(terms["sunday_pre_open"]?.UnlessOff?.Time() ?? early, early) : null,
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
        var auction = new DailyAuction(table.Required("pause").Time(), table.Required("start").Time(), table.Required("match").Time());
        CheckWithin(hours, table.Place, auction.Pause, auction.Start);
        CheckWithin(hours, table.Place, auction.Start, auction.Match);
        return auction;
    }

    private static void CheckWithin(Hours hours, TomlPlace place, LocalTime start, LocalTime end)
    {
        var opens = hours.OpensEveningBefore ? LocalTime.Midnight : hours.Open;
        if (start < opens || IsAfter(start, end) || End(end) > End(hours.Close))
            throw place.Error($"the times must rise, and lie within the trade date's hours, {opens:HH:mm} to {hours.Close:HH:mm}");
    }

    private static bool IsAfter(LocalTime time, LocalTime end) => time.NanosecondOfDay >= End(end);

    private static long End(LocalTime time) => time == LocalTime.Midnight ? NodaConstants.NanosecondsPerDay : time.NanosecondOfDay;
}
