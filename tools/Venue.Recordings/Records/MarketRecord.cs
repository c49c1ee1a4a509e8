using Venue.Engine.Values;

namespace Venue.Recordings.Records;

internal enum MarketAction : byte
{
    /// <summary>An order is new, or has a new price or size.</summary>
    SetOrder,

    /// <summary>An order loses this size, or ends if the size is 0.</summary>
    ReduceOrder,

    /// <summary>A price has this size in all.</summary>
    SetLevel,

    /// <summary>The book is these levels and no others.</summary>
    Snapshot,

    /// <summary>A trade, whose side is the aggressor's. It leaves the book to other records.</summary>
    Trade,
}

/// <summary>Sizes are in hundred-millionths, as prices are.</summary>
internal readonly record struct Level(Side Side, Price Price, long Size);

/// <summary>One event of a recorded market, whatever kind of file it came from.</summary>
/// <param name="Time">Unix milliseconds, rounded up, so that nothing is seen before it happened.</param>
internal readonly record struct MarketRecord(long Time, string Symbol, MarketAction Action)
{
    public const long One = 100_000_000;

    /// <summary>The size of what a file gives no size for.</summary>
    public const long LargeSize = 1_000_000_000 * One;

    public Side? Side { get; init; }

    public Price? Price { get; init; }

    public long Size { get; init; }

    public string? OrderId { get; init; }

    public Level[] Levels { get; init; } = [];

    public static long TimeOf(Instant time) =>
        (time + Duration.FromMilliseconds(1) - Duration.Epsilon).ToUnixTimeMilliseconds();

    public static MarketRecord Trade(long time, string symbol, Price price, long size, Side? aggressor = null) =>
        new(time, symbol, MarketAction.Trade) { Price = price, Size = size, Side = aggressor };

    public static MarketRecord EmptyBook(long time, string symbol) => new(time, symbol, MarketAction.Snapshot);
}
