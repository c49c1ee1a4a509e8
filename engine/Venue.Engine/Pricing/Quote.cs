using Venue.Engine.Trades;

namespace Venue.Engine.Pricing;

/// <summary>What a trade's clearing prices are as things stand, and what a final price is still waiting for.</summary>
internal readonly record struct Quote(PriceStage Stage, LegPrices Prices, string? WaitingFor = null)
{
    public static Quote Final(LegPrices prices) => new(PriceStage.Final, prices);

    public static Quote Waiting(string reason) => new(PriceStage.Unpriced, default, reason);
}
