namespace Venue.Engine.Values;

/// <summary>The journal stores these by number.</summary>
internal enum Side : byte
{
    Buy,
    Sell,
}

internal static class Sides
{
    public static Side Opposite(this Side side) => side == Side.Buy ? Side.Sell : Side.Buy;

    /// <summary>Whether an order on this side with this limit may trade at the price.</summary>
    public static bool Accepts(this Side side, Price limit, Price price) =>
        side == Side.Buy ? price <= limit : price >= limit;
}
