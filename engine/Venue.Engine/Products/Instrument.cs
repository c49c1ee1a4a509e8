using Venue.Engine.Calendars;
using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>
/// A product that is listed beside the catalogue, from an instrument list or because a client named it. It is always
/// open and never expires. The journal stores these properties by name.
/// </summary>
internal sealed record Instrument(string Symbol, decimal Tick, decimal QuantityStep, decimal MaxQuantity)
{
    public const decimal FinestStep = 0.00000001m;
    public const decimal LargestOrder = 10_000_000_000;

    private static readonly PerpetualListing Perpetual = new();

    public string? Name { get; init; }

    public string? Currency { get; init; }

    public decimal? Multiplier { get; init; }

    public decimal? StartPrice { get; init; }

    public IReadOnlyList<string> Aliases { get; init; } = [];

    public IReadOnlyList<SecurityId> SecurityIds { get; init; } = [];

    /// <summary>Nobody gave its terms: it is listed because an order or a market data request named it.</summary>
    public bool IsOnDemand { get; init; }

    /// <summary>The symbol that clients know it by, where its own may also spell a maturity or traits.</summary>
    public string? Root { get; init; }

    public string? Maturity { get; init; }

    /// <summary>What requests have said of it.</summary>
    public InstrumentTraits Traits { get; init; } = InstrumentTraits.None;

    public IReadOnlyList<SpreadLeg> Legs { get; init; } = [];

    /// <summary>The symbol of the contract's first listing, if this is one on another exchange or currency.</summary>
    public string? FirstListing { get; init; }

    public static Instrument OnDemand(string symbol) =>
        new(symbol, FinestStep, FinestStep, LargestOrder) { IsOnDemand = true };

    /// <summary>The symbol and the maturity that a client gives for it.</summary>
    public (string Root, string? Maturity) AsNamed() =>
        Root is not null ? (Root, Maturity) : IsOnDemand ? ListingSymbols.Split(Symbol) : (Symbol, null);

    /// <summary>What its list or its requests have said of it.</summary>
    public InstrumentTraits Stated() => Currency is null ? Traits : Traits with { Currency = Currency };

    public Product ToProduct() => new()
    {
        Symbol = Symbol,
        Name = Name ?? Symbol,
        Currency = Currency ?? (IsOnDemand ? Traits.Currency : null) ?? "USD",
        Tick = Price.From(Tick),
        SpreadTick = Price.From(Tick),
        Multiplier = Multiplier ?? 1,
        QuantityStep = QuantityStep,
        MaxQuantity = MaxQuantity,
        StartPrice = Price.From(StartPrice ?? 0),
        Calendar = BusinessCalendar.EveryDay,
        Hours = Hours.AllDay,
        Listing = Perpetual,
        AlwaysOpen = true,
        Aliases = Aliases,
        SecurityIds = SecurityIds,
        Instrument = this,
    };
}
