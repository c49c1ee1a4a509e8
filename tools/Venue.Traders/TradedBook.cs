namespace Venue.Traders;

internal enum BookState
{
    Shut,

    /// <summary>It collects orders for an opening match.</summary>
    Calling,
    Open,
}

/// <summary>A book as the simulated traders need to know it. They keep their prices between the two bounds.</summary>
internal sealed record TradedBook(
    string Symbol, BookState State, decimal Tick, decimal Middle, decimal Lowest, decimal Highest)
{
    /// <summary>How many turns it gets for each one of an ordinary book.</summary>
    public int Weight { get; init; } = 1;

    /// <summary>It is quoted only so that its market has prices, and takes no turns from the other books.</summary>
    public bool IsBackground { get; init; }

    /// <summary>Fresh quotes stand where the old ones did, and do not lean toward the order that they meet.</summary>
    public bool KeepsItsPrice { get; init; }

    /// <summary>Orders are for a few of these.</summary>
    public decimal Clip { get; init; } = 1;

    public decimal MaxQuantity { get; init; } = decimal.MaxValue;

    public decimal Quantity(int clips) => Math.Min(clips * Clip, MaxQuantity);
}
