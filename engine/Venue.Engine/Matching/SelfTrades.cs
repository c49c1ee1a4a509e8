using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

internal static class SelfTrades
{
    private const string Reason = "Cancelled by self-trade prevention.";

    /// <summary>
    /// Cancels one or both of two orders that must not trade, by the taker's rule, and says if it did.
    /// </summary>
    public static bool Prevent(in Order taker, in Order maker)
    {
        if (!taker.MustNotTradeWith(maker))
            return false;

        var rule = taker.Special.SelfTradeRule;
        if (rule != SelfTradeRule.CancelTaker)
            maker.Cancel(Reason);
        if (rule != SelfTradeRule.CancelResting)
            taker.Cancel(Reason);
        return true;
    }
}
