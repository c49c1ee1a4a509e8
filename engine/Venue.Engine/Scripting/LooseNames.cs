using Venue.Engine.Members;
using Venue.Engine.Orders;

namespace Venue.Engine.Scripting;

/// <summary>Lets a tolerant cancel or replace name its order by any id that the order has had.</summary>
internal static class LooseNames
{
    /// <summary>
    /// The request with its order's current ClOrdID as its OrigClOrdID, and as its own if it has none.
    /// </summary>
    public static OrderRequest Resolve(OrderStore orders, Trader trader, OrderRequest change)
    {
        if (orders.Find(trader, change) is not { IsNone: false } slot || !orders[slot].IsLive)
            return change;

        var current = orders[slot].ClOrdId;
        if (change.OrigClOrdId is not null && change.OrigClOrdId != current)
            orders.Listener.OnTolerated(
                trader, "A cancel or replace had an OrigClOrdID(41) that was not its order's latest.");
        if (!change.PossResend
            && !trader.Slots[change.Id].IsNone
            && (change.Kind == RequestKind.Cancel || change.ClOrdId == current))
            orders.Listener.OnTolerated(trader, "A cancel or replace had a ClOrdID(11) that was in use already.");

        return change with { OrigClOrdId = current, ClOrdId = change.ClOrdId == "" ? current : change.ClOrdId };
    }
}
