using Venue.Engine.Books;
using Venue.Engine.Orders;

namespace Venue.Engine.Timetable;

/// <summary>Brings orders at the opening into their book for one opening match, and ends them after it.</summary>
internal sealed class OpeningOrders(OrderKeeper orders)
{
    /// <summary>The books that may have any, so that no other is searched.</summary>
    private readonly HashSet<Book> _books = [];

    public void Watch(in Order order)
    {
        if (order is { TimeInForce: TimeInForce.AtTheOpening, IsLive: true, IsScripted: false })
            _books.Add(order.Book);
    }

    public void Admit(Book book)
    {
        while (book.NextOpening.Best is { First: var slot })
        {
            orders.TakeOut(slot);
            orders[slot].AwaitsTrigger = false;
            orders.Rest(slot);
        }
    }

    public void Expire(Book book)
    {
        if (!_books.Remove(book))
            return;

        foreach (var slot in orders.Waiting(book)
            .Where(slot => orders[slot] is { TimeInForce: TimeInForce.AtTheOpening, IsScripted: false }))
            orders.Expire(slot, "At the opening: the opening match has passed.");
    }
}
