using Venue.Engine.Books;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

internal interface IPurgeListener
{
    /// <summary>The order is about to be forgotten.</summary>
    void OnPurge(in Order order);
}

/// <summary>Forgets a book's ended orders when its day rolls, which frees their ClOrdIDs and their slots.</summary>
internal sealed class OrderPurge(OrderStore orders, IPurgeListener listener)
{
    /// <param name="book">The book whose day has ended.</param>
    /// <param name="needed">The slots of orders that must stay, unnamed, for a correction still to come.</param>
    public void Run(Book book, HashSet<OrderSlot> needed)
    {
        var ended = book.Ended;
        for (var i = 0; i < ended.FormerIds.Count; i++)
        {
            var (slot, name) = ended.FormerIds[i];
            orders[slot].Trader.Slots.Remove(name);
            orders[slot].Trader.ClOrdIds.Free(name);
        }

        ended.FormerIds.Truncate(0);
        var kept = 0;
        for (var i = 0; i < ended.Slots.Count; i++)
        {
            var order = orders[ended.Slots[i]];
            if (order.HoldsName)
                order.Trader.Slots.Remove(order.State.Name);
            order.State.Marks &= ~OrderMarks.HoldsName;
            if (needed.Contains(order.Slot))
                ended.Slots[kept++] = order.Slot;
            else
                Forget(order);
        }

        ended.Slots.Truncate(kept);
    }

    /// <summary>Forgets an order that has just ended, and that no trade and no client refers to.</summary>
    public void ForgetNow(in Order order)
    {
        order.Book.Ended.Withdraw(order.Slot);
        order.Trader.Slots.Remove(order.State.Name);
        Forget(order);
    }

    private void Forget(in Order order)
    {
        listener.OnPurge(order);
        order.Trader.ClOrdIds.Free(order.State.Name);
        orders.Free(order);
    }
}
