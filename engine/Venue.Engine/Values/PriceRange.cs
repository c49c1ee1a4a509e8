namespace Venue.Engine.Values;

/// <summary>Both ends are included.</summary>
internal readonly record struct PriceRange(Price Lowest, Price Highest)
{
    public static PriceRange Any => new(new Price(long.MinValue), new Price(long.MaxValue));

    public bool Contains(Price price) => price >= Lowest && price <= Highest;

    public Price Clamp(Price price) => Price.Max(Lowest, Price.Min(price, Highest));

    /// <summary>The end that an order on this side must not pass.</summary>
    public Price Worst(Side side) => side == Side.Buy ? Highest : Lowest;

    public string ToString(Price tick) => $"{Lowest.ToString(tick)} to {Highest.ToString(tick)}";
}
