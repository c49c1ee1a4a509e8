using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>From basis points to a clearing price: index − accrued funding + traded basis.</summary>
internal readonly record struct Conversion(
    decimal Index, decimal ScaledAccrued, decimal BasisPoints, int DaysToMaturity)
{
    private const decimal BasisScale = 10_000 * 360;

    public decimal TradedBasis => ScaledBasis / BasisScale;

    /// <summary>Null if the inputs are so far out that the result is no price.</summary>
    public Price? Price => Values.Price.TryFrom(Round(ScaledPrice / BasisScale), out var price) ? price : null;

    private decimal ScaledPrice => (Index * BasisScale) - (ScaledAccrued * (BasisScale / Funding.Scale)) + ScaledBasis;

    private decimal ScaledBasis => Index * BasisPoints * DaysToMaturity;

    private static decimal Round(decimal value) =>
        decimal.Round(value, TotalReturnTerms.PriceDecimals, MidpointRounding.AwayFromZero);
}
