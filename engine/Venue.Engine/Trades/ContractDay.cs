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
}

internal sealed class DailyPrice
{
    public Price? Price { get; set; }

    public PriceSource Source { get; set; }

    /// <summary>The book's midpoint as the window ended, kept in case a bust empties the window.</summary>
    public Price? Midpoint { get; set; }

    /// <summary>Whether it was given rather than worked out, so that nothing but the operator changes it.</summary>
    public bool IsGiven => Price is not null && Source is PriceSource.Operator or PriceSource.FairValue;
}

/// <summary>One contract's prices on one trade date.</summary>
internal sealed class ContractDay
{
    public DailyPrice Settlement { get; } = new();

    public DailyPrice Marker { get; } = new();

    /// <summary>The day's price limits, noted when the day has passed.</summary>
    public (Price Lowest, Price Highest)? Limits { get; set; }

    /// <summary>The window's average price of each spread with this front month, by the back month's symbol.</summary>
    public SortedDictionary<string, Price> SpreadAverages { get; } = new(StringComparer.Ordinal);

    public DailyPrice this[Benchmark benchmark] => benchmark == Benchmark.Settlement ? Settlement : Marker;
}
