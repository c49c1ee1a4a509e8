using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal enum PriceSource : byte
{
    Window,
    Midpoint,
    LastTrade,
    PriorSettlement,
    Operator,
    FairValue,
    Index,
    Bid,
    Offer,
    Spread,
}

/// <summary>The month that a price follows through their spread's trades, and how far above it that puts it.</summary>
internal sealed record LeadMonth(string Symbol, Price Gap);

internal sealed class DailyPrice
{
    public Price? Price { get; set; }

    public PriceSource Source { get; set; }

    /// <summary>The book's midpoint as the window ended, kept in case a bust empties the window.</summary>
    public Price? Midpoint { get; set; }

    /// <summary>The best bid as the window ended, unless the book was crossed.</summary>
    public Price? Bid { get; set; }

    public Price? Offer { get; set; }

    /// <summary>Kept so that a correction to that month on a later day can be followed.</summary>
    public LeadMonth? Lead { get; set; }

    /// <summary>Whether the day's own trades or midpoint lie behind it, and not the prior settlement.</summary>
    public bool IsFromMarket { get; set; }

    /// <summary>Whether it was given rather than worked out, so that nothing but the operator changes it.</summary>
    public bool IsGiven => Price is not null && Source is PriceSource.Operator or PriceSource.FairValue;
}

/// <summary>What a total return future's settlement spread is chosen from, in basis points and in this order.</summary>
internal sealed record DaySpreads(Price? Given, Price? LastTrade, Price? Prior)
{
    public Price? Chosen => Given ?? LastTrade ?? Prior;
}

/// <summary>One contract's prices on one trade date.</summary>
internal sealed class ContractDay
{
    public DailyPrice Settlement { get; } = new();

    public DailyPrice Marker { get; } = new();

    /// <summary>The day's price limits, noted when the day has passed.</summary>
    public PriceRange? Limits { get; set; }

    /// <summary>The prior settlement that the day had, noted when it has passed.</summary>
    public Price? PriorSettlement { get; set; }

    /// <summary>For a total return future: the spreads behind the settlement, noted when the day has passed.</summary>
    public DaySpreads? Spreads { get; set; }

    /// <summary>The window's average price of each spread with this front month, by the back month's symbol.</summary>
    public SortedDictionary<string, Price> SpreadAverages { get; } = new(StringComparer.Ordinal);

    public DailyPrice this[Benchmark benchmark] => benchmark == Benchmark.Settlement ? Settlement : Marker;
}
