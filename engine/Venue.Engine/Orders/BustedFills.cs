using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>
/// Takes a busted fill out of its order, in two steps with the bust's report between them. By the standard, that report
/// keeps OrderQty. The lots are not offered again, so a restatement then takes them from a live order. They never reach
/// a queue or the firm's exposure.
/// </summary>
internal static class BustedFills
{
    public static void BeginBust(this in Order order, Price price, Lots lots, Edition edition)
    {
        order.Filled -= lots;
        order.FilledValue -= price.Times(lots);
        if (order.Status == OrderStatus.Filled)
            order.Status = OrderStatus.Cancelled;
        if (!order.IsLive)
            return;

        order.Status = order.Filled > 0 ? OrderStatus.PartiallyFilled : OrderStatus.New;
        if (!edition.BustKeepsOrderQuantity)
            order.Quantity -= lots;
    }

    public static void FinishBust(this in Order order, Lots lots, Edition edition)
    {
        if (!order.IsLive || !edition.BustKeepsOrderQuantity)
            return;

        order.Quantity -= lots;
        order.Store.Listener.OnExecution(order, new Execution(++order.Store.Stamps.LastExecId, ExecutionKind.Restated)
        {
            Restatement = Restatement.PartialDecline,
            Text = "The lots of a busted trade do not return to the book.",
        });
    }
}
