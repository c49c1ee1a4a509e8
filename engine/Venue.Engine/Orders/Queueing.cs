using Venue.Engine.Books;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>
/// Puts orders into their book's queues and takes them out, and tells the market what it can see of that.
/// </summary>
internal static class Queueing
{
    /// <summary>Puts the order at the back of the queue in its place.</summary>
    public static void Rest(this in Order order) => order.Show(order.Join(), order.NextSlice);

    /// <summary>Puts a restored order at the back of its queue, with the slice that it was showing.</summary>
    public static void Requeue(this in Order order)
    {
        var shown = order.Shown;
        var turn = order.State.Turn;
        order.State.Shown = 0;
        order.Show(order.Join(), shown);
        order.State.Turn = turn;
    }

    /// <summary>Takes the order out of its queue, if it is in one.</summary>
    public static void TakeOut(this in Order order)
    {
        if (order.Level is not { } level)
            return;

        level.Remove(order.Store.States, order.State);
        order.Home.Level = null;
        order.Show(level, 0);
        if (level.Orders == 0)
            order.Book.Queue(order.Place, order.Side).Remove(level);
    }

    /// <summary>Sends an iceberg whose slice has traded to the back of the queue with a new one.</summary>
    public static void Replenish(this in Order order)
    {
        if (order.Level is null || order.Shown > 0 || order.Place != Place.Book)
            return;

        order.TakeOut();
        order.Rest();
    }

    /// <summary>Follows a change in what a queued order has to work. It keeps its place.</summary>
    public static void ResizeInQueue(this in Order order, Lots change, Lots shown)
    {
        if (order.Level is not { } level)
            return;

        level.Grow(change);
        order.Show(level, shown);
    }

    private static PriceLevel Join(this in Order order)
    {
        // The other places have one queue each.
        var price = order.Place switch { Place.Book => order.Price, Place.Stops => order.StopPrice, _ => Price.Zero };
        var level = order.Book.Queue(order.Place, order.Side).LevelAt(price);
        level.Append(order.Store.States, order.Slot, ref order.State);
        return order.Home.Level = level;
    }

    private static void Show(this in Order order, PriceLevel level, Lots shown)
    {
        if (order.Place != Place.Book)
            return;

        var before = order.Shown;
        level.Show(ref order.State, shown);
        order.Store.Listener.OnDepth(
            order.Book, new DepthChange(order.Side, order.Price, order.Id, before, shown, level.Shown, level.Orders));
    }
}
