using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>The stops that trades have set off, in the order in which they are to run.</summary>
internal sealed class StopOrders(OrderKeeper orders)
{
    private readonly Queue<int> _triggered = new();

    /// <summary>
    /// Queues the stops that a trade reaches: buys, then sells, each nearest first and then oldest first.
    /// </summary>
    public void Trigger(Book book, Price traded)
    {
        while (book.BuyStops.Best is { } level && level.Price <= traded)
            Release(level.First);
        while (book.SellStops.Best is { } level && level.Price >= traded)
            Release(level.First);
    }

    public bool TryNext(out int slot) => _triggered.TryDequeue(out slot);

    private void Release(int slot)
    {
        orders.TakeOut(slot);
        orders[slot].AwaitsTrigger = false;
        _triggered.Enqueue(slot);
    }
}
