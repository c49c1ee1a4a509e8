using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Runtime.Toml;

namespace Venue.Runtime.Catalogues;

/// <summary>
/// Reads one product from its <c>[product.SYMBOL]</c> table and what that inherits. Names are never inherited.
/// </summary>
internal sealed class ProductReader(CatalogueReader catalogue, TomlTable terms, TomlTable own)
{
    public static readonly string[] Keys =
    [
        "name", "like", "enabled", "currency", "tick", "spread_tick", "multiplier", "max_quantity", "start_price",
        "reasonability", "daily_limit", "calendar", "zone", "pre_open", "hours", "sunday_pre_open", "sunday_open",
        "settlement_window", "always_open", "auction", "halt_group", "months", "listed", "serials", "last_trade",
        "first_notice", "ends_at", "daily_of", "days", "spreads", "tas", "tamm",
        "block", "total_return", "final_tick", "quantity_step", "aliases", "security_ids",
        "implied", "allocation", "interval_limit",
    ];

    public static readonly string[] DateRuleKeys = ["from", "months", "business_days", "calendar"];

    private const int MostLots = 1_000_000;

    public Product Read(string symbol, Product? parent)
    {
        if (!Symbols.IsValid(symbol))
            throw terms.Place.Error($"a product's symbol is {Symbols.Advice}");

        var step = terms["quantity_step"]?.Price().ToDecimal() ?? 1;
        var tick = terms.Required("tick").Price();
        var alwaysOpen = terms["always_open"]?.Flag() ?? false;
        var calendar = alwaysOpen && terms["calendar"] is null
            ? BusinessCalendar.EveryDay
            : catalogue.Calendar(terms.Required("calendar"));
        var hours = HoursReader.Read(terms, alwaysOpen);
        var listing = Listing(calendar, parent) with { EndsAt = Optional("ends_at")?.Time() };
        var totalReturn = Optional("total_return") is { } funding
            ? TotalReturnReader.Read(funding.Table(), catalogue, listing)
            : null;
        var spreads = listing is MonthlyListing && totalReturn is null ? Optional("spreads") : null;
        if (spreads is null && own["implied"] is { } implied && implied.Flag())
            throw implied.Place.Error("implied prices need calendar spreads; give the product months and spreads");

        return new Product
        {
            Symbol = symbol,
            Name = terms["name"]?.Text() ?? symbol,
            Aliases = [.. own["aliases"]?.Items().Select(Name).Where(alias => alias != symbol).Distinct() ?? []],
            SecurityIds = [.. own["security_ids"]?.Table().Entries.Select(ReadId) ?? []],
            Currency = terms["currency"]?.Text() ?? "USD",
            Tick = tick,
            SpreadTick = terms["spread_tick"]?.Price() ?? tick,
            Multiplier = terms["multiplier"] is { } size ? size.Price().ToDecimal() : 1,
            QuantityStep = step,
            MaxQuantity = terms["max_quantity"] is { } most ? MaxQuantity(most, step) : Math.Max(step, MostLots),
            Calendar = calendar,
            Hours = hours,
            Listing = listing,
            AlwaysOpen = alwaysOpen,
            Spreads = spreads?.OneOf(("buy-front", SpreadConvention.BuyFront), ("buy-back", SpreadConvention.BuyBack))
                ?? SpreadConvention.None,
            StartPrice = (spreads is null ? terms["start_price"] : terms.Required("start_price"))?.Price()
                ?? Price.Zero,
            Reasonability = Optional("reasonability")?.Price(),
            DailyLimit = Optional("daily_limit")?.Price(),
            IntervalLimit = Optional("interval_limit")?.Table().Only("amount", "recalculate", "hold") is { } interval
                ? new IntervalLimit(
                    interval.Required("amount").Price(), interval.Required("recalculate").Span(),
                    interval.Required("hold").Span())
                : null,
            HasImpliedPrices = spreads is not null && terms["implied"]?.Flag() == true,
            IsProRata = terms["allocation"]?.OneOf(("time", false), ("pro-rata", true)) ?? false,
            FinalTick = Optional("final_tick")?.Price(),
            Auction = Optional("auction") is { } auction ? HoursReader.Auction(auction.Table(), hours) : null,
            HaltGroup = Optional("halt_group")?.Text(),
            Block = Optional("block")?.Table().Only("minimum", "tick") is { } block
                ? new BlockTerms(block.Required("minimum").Whole(1), block["tick"]?.Price() ?? tick)
                : null,
            TotalReturn = totalReturn,
            Tas = Offsets("tas") is { } tas ? OffsetReader.Tas(tas, spreads is not null) : null,
            Tamm = Offsets("tamm") is { } tamm ? OffsetReader.Tamm(tamm, spreads is not null, hours) : null,
        };

        TomlTable? Offsets(string key) => parent is null && totalReturn is null ? Optional(key)?.Table() : null;
    }

    private static string Name(TomlValue value) =>
        Symbols.IsValid(value.Text()) ? value.Text() : throw value.Place.Error($"give {Symbols.Advice}");

    private static SecurityId ReadId(KeyValuePair<string, TomlValue> entry) => SecurityId.IsSource(entry.Key)
        ? new SecurityId(entry.Key, Name(entry.Value))
        : throw entry.Value.Place.Error("name the source by its SecurityIDSource(22) code, such as 4 for an ISIN");

    private static decimal MaxQuantity(TomlValue value, decimal step)
    {
        var most = Product.LargestQuantity(step);
        var quantity = value.Number();
        return quantity >= step && quantity <= most
            ? quantity
            : throw value.Place.Error($"give a number from {step} to {most:0}");
    }

    private TomlValue? Optional(string key) => terms[key]?.UnlessOff;

    private ListingRule Listing(BusinessCalendar calendar, Product? parent)
    {
        if (parent is not null)
            return new DailyListing(parent, terms.Required("days").Whole(1, 30));
        if (Optional("months") is not { } months)
            return new PerpetualListing();
        if (!months.Text().All(MonthlyListing.MonthCodes.Contains))
            throw months.Place.Error($"use month codes from {MonthlyListing.MonthCodes}, such as \"HMUZ\"");

        var lastTrade = Rule(terms.Required("last_trade").Table(), calendar);
        if (lastTrade.Anchor == DateAnchor.LastTrade)
            throw terms.Required("last_trade").Place.Error("the last trade cannot be counted from itself");

        var cycle = string.Concat(months.Text().Distinct());
        return new MonthlyListing(
            cycle, terms.Required("listed").Whole(1, 48), terms["serials"]?.Whole(0, 12) ?? 0, lastTrade)
        {
            FirstNotice = Optional("first_notice") is { } notice ? Rule(notice.Table(), calendar) : null,
        };
    }

    private DateRule Rule(TomlTable table, BusinessCalendar productCalendar)
    {
        table.Only(DateRuleKeys);
        var from = table.Required("from");
        var weekday = CalendarReader.NthWeekday(from.Text());
        var anchor = weekday is not null ? DateAnchor.NthWeekday : from.Text().ToLowerInvariant() switch
        {
            "first business day" => DateAnchor.FirstBusinessDay,
            "last business day" => DateAnchor.LastBusinessDay,
            "last trade" => DateAnchor.LastTrade,
            _ => throw from.Place.Error(
                "use \"first business day\", \"last business day\", \"last trade\" or a weekday such as \"third "
                    + "Friday\""),
        };
        return new DateRule(anchor, table["calendar"] is { } name ? catalogue.Calendar(name) : productCalendar)
        {
            Nth = weekday?.Nth ?? 0,
            Weekday = weekday?.Day ?? IsoDayOfWeek.None,
            Months = table["months"]?.Whole(-12, 12) ?? 0,
            BusinessDays = table["business_days"]?.Whole(-40, 40) ?? 0,
        };
    }
}
