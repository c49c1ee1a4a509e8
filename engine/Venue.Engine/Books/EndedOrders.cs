using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>What a book's orders have left behind today, until its day rolls.</summary>
internal sealed class EndedOrders
{
    /// <summary>The orders that ended today, and earlier ones whose trades are still held.</summary>
    public ChunkedList<OrderSlot> Slots { get; } = new();

    /// <summary>The ClOrdIDs that today's cancels and replaces superseded.</summary>
    public ChunkedList<(OrderSlot Slot, ClOrdIdKey Name)> FormerIds { get; } = new();

    /// <summary>Takes out an order that works again.</summary>
    public void Withdraw(OrderSlot slot)
    {
        var index = Slots.Count - 1;
        while (Slots[index] != slot)
            index--;
        Slots[index] = Slots[Slots.Count - 1];
        Slots.Truncate(Slots.Count - 1);
    }
}
