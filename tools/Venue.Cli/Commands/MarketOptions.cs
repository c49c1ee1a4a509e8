using NodaTime;
using NodaTime.Text;
using Venue.Cli.Flags;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Recordings;
using Venue.Recordings.Records;
using Venue.Runtime.Imports;

namespace Venue.Cli.Commands;

/// <summary>The flags of <c>venue simulate</c> that play a recorded market.</summary>
internal sealed class MarketOptions(Command command)
{
    private readonly Option<string?> _market = command.Flag<string?>(
        "--market",
        "Fill the books from recorded orders, price levels, best prices, trades or bars, in CSV or a FIX log, plain "
        + "or gzipped. The clock starts at the first record, unless --clock is given.",
        "FILE");
    private readonly Option<string?> _symbol = command.Flag<string?>(
        "--symbol", "With --market, the instrument of a file that names none, or the one to play of several.",
        "SYMBOL");
    private readonly Option<string?> _zone = command.Flag<string?>(
        "--zone",
        "With --market, the zone of times that have none, such as America/New_York or -05:00. Default: UTC.",
        "ZONE");
    private readonly Option<string?> _columns = command.Flag<string?>(
        "--columns", "With --market, the names of the columns in order, such as time,bid,ask.", "LIST");
    private readonly Option<string?> _dates = command.Flag<string?>(
        "--dates", "With --market, how to read a date such as 03/04/2026.", "day-first|month-first");
    private readonly Option<string?> _decimal = command.Flag<string?>(
        "--decimal", "With --market, the decimal separator in a number such as 1.234.", "point|comma");

    public bool IsGiven(ParseResult given) => given.GetValue(_market) is not null;

    public VenueSettings Playing(VenueSettings settings, ParseResult given)
    {
        if (given.GetValue(_market) is not { } path)
        {
            var idle = new[] { _symbol, _zone, _columns, _dates, _decimal }
                .FirstOrDefault(flag => given.GetValue(flag) is not null);
            return idle is null ? settings : throw new RefusedException($"{idle.Name} needs --market.");
        }

        var source = new MarketSource(path)
        {
            Symbol = given.GetValue(_symbol) is not { } symbol ? null
                : Symbols.IsValid(Symbols.InFix(symbol)) ? Symbols.InFix(symbol)
                : throw new RefusedException($"--symbol must have {Symbols.Advice}."),
            Zone = ZoneOf(given.GetValue(_zone) ?? "UTC"),
            Columns = given.GetValue(_columns)?.Split(',', StringSplitOptions.TrimEntries),
            Dates = Choice(given, _dates, ("day-first", DateOrder.DayFirst), ("month-first", DateOrder.MonthFirst)),
            DecimalMark = Choice(given, _decimal, ("point", DecimalMark.Point), ("comma", DecimalMark.Comma)),
        };
        var file = new MarketFile(source with { Date = settings.Clock?.InZone(source.Zone).Date ?? source.Date });
        return settings with { Clock = settings.Clock ?? file.Start, MarketFeed = file.Play };
    }

    private static DateTimeZone ZoneOf(string name)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var offset = OffsetPattern.GeneralInvariantWithZ.Parse(name.Replace("UTC", ""));
        return zones.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known
            ? zones[known]
            : offset.Success ? DateTimeZone.ForOffset(offset.Value)
            : throw new RefusedException($"--zone cannot be '{name}'; give one such as America/New_York or -05:00.");
    }

    private static T? Choice<T>(
        ParseResult given, Option<string?> flag, (string Word, T Value) one, (string Word, T Value) other)
        where T : struct =>
        given.GetValue(flag) is not { } word ? null
            : word == one.Word ? one.Value
            : word == other.Word ? other.Value
            : throw new RefusedException($"{flag.Name} must be {one.Word} or {other.Word}.");
}
