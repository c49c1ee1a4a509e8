using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>
/// Takes a busted fill out of its order, in two steps with the bust's report between them. By the standard, that report
/// keeps OrderQty and shows the lots as open. They are not offered again, so another report takes them away.
/// </summary>
internal static class BustedFills
{
    public const string Reason = "The lots of a busted trade do not return to the book.";

    public static void BeginBust(this in Order order, Price price, Lots lots, Edition edition)
    {
        order.Filled -= lots;
        order.FilledValue -= price.Times(lots);
        if (!order.IsLive && order.Status != OrderStatus.Filled)
            return;

        order.Status = order.Filled > 0 ? OrderStatus.PartiallyFilled : OrderStatus.New;
        if (!edition.BustKeepsOrderQuantity)
            order.Drop(lots);
    }

    public static void FinishBust(this in Order order, Lots lots, Edition edition)
    {
        if (!order.IsLive || !edition.BustKeepsOrderQuantity)
            return;

        order.Drop(lots);
        if (order.IsLive)
        {
            var restated = new Execution(++order.Store.Stamps.LastExecId, ExecutionKind.Restated);
            order.Store.Listener.OnExecution(
                order, restated with { Restatement = Restatement.PartialDecline, Text = Reason });
            return;
        }

        order.Overlay = null;
        order.Report(ExecutionKind.Cancelled, text: Reason);
    }

    /// <summary>The lots never reached a queue or the firm's exposure, so only the order changes.</summary>
    private static void Drop(this in Order order, Lots lots)
    {
        if (order.Leaves == lots)
            order.Status = OrderStatus.Cancelled;
        else
            order.Quantity -= lots;
    }
}
