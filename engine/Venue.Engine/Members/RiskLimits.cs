namespace Venue.Engine.Members;

/// <summary>
/// A firm's pre-trade limits. One that is left out falls back to the venue's default, or does not apply.
/// </summary>
/// <param name="MaxOrderQuantity">The quantity of one order.</param>
/// <param name="MaxOrderNotional">Price × lots × multiplier of one order, in the product's currency.</param>
/// <param name="MaxOpenOrders">Live orders across the firm's sessions.</param>
/// <param name="MaxPosition">The quantity long or short in one contract, should every order on that side fill.</param>
internal sealed record RiskLimits(
    decimal? MaxOrderQuantity = null, decimal? MaxOrderNotional = null,
    long? MaxOpenOrders = null, decimal? MaxPosition = null)
{
    public static RiskLimits None { get; } = new();

    public RiskLimits Over(RiskLimits defaults) => new(
        MaxOrderQuantity ?? defaults.MaxOrderQuantity, MaxOrderNotional ?? defaults.MaxOrderNotional,
        MaxOpenOrders ?? defaults.MaxOpenOrders, MaxPosition ?? defaults.MaxPosition);
}
