using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>What only a script does to an order: puts a filled one back to work.</summary>
internal static class Reworking
{
    public static bool MayReopen(this in Order order) =>
        order is { Place: Place.Script, Status: OrderStatus.Filled, HoldsName: true, Book.IsListed: true }
        && !order.Trader.Firm.IsKilled;

    /// <summary>Gives an order that is in no book other quantities, which may complete it or reopen it.</summary>
    public static void Rework(this in Order order, Lots quantity, Lots filled)
    {
        var overlay = order.Overlay;
        if (order.IsLive)
            order.End(OrderStatus.Filled);
        order.Quantity = quantity;
        order.Filled = filled;
        if (order.Status != OrderStatus.Filled || filled == quantity)
            return;

        order.Place = Place.Script;
        if (!order.MayReopen())
        {
            order.Status = OrderStatus.Cancelled;
            return;
        }

        order.Book.Ended.Withdraw(order.Slot);
        order.Status = filled > 0 ? OrderStatus.PartiallyFilled : OrderStatus.New;
        order.Overlay = overlay;
        order.Trader.Live.Remove(order.Slot);
        order.Open();
        order.Rest();
    }
}
