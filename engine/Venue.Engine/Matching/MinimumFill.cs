using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Decides whether a fill-or-kill, all-or-none or minimum-quantity order can have what it must.</summary>
internal sealed class MinimumFill(
    Rulebook rules, OrderStore orders, ImpliedPrices implied, IntervalLimits intervals, FillAllowance fills)
{
    private readonly Liquidity _real = new(rules, orders, intervals);
    private readonly ImpliedLiquidity _implied = new(orders, implied, intervals);

    /// <summary>Null if it can.</summary>
    public string? WhyNot(in Order taker, Price limit)
    {
        if (intervals.RangeOf(taker.Book)?.Worst(taker.Side) is { } bound && taker.Side.Accepts(limit, bound))
            limit = bound;

        var least = taker.LeastFill;
        var (impliedLots, mostFills, realLimit) =
            taker.Book.Triangles.Length == 0 ? (0, 0, limit) : _implied.Within(taker, limit);
        if (!_real.Covers(taker, realLimit, least - impliedLots))
            return NotAvailable(taker);

        var needsTooMany = impliedLots > 0
            ? Int128.Min(least, mostFills) > fills.Left
            : _real.NeedsMoreFills(taker, least, fills.Left);
        return needsTooMany ? fills.Exceeded : null;
    }

    private static string NotAvailable(in Order taker) => taker switch
    {
        { TimeInForce: TimeInForce.FillOrKill } => "Fill or kill: the whole quantity was not available.",
        { Special.AllOrNone: true } => "All or none: the whole quantity was not available.",
        _ => "Minimum quantity: that much was not available at once.",
    };
}
