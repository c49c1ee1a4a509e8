using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>The stops that trades have set off, in the order in which they are to run.</summary>
internal sealed class StopOrders(OrderStore orders)
{
    private readonly Queue<OrderSlot> _triggered = new();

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

    public bool TryNext(out OrderSlot slot) => _triggered.TryDequeue(out slot);

    private void Release(OrderSlot slot)
    {
        orders[slot].TakeOut();
        orders[slot].Place = Place.Book;
        _triggered.Enqueue(slot);
    }
}
