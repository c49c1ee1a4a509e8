using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Timetable;

/// <summary>Brings orders at the opening into their book for one opening match, and ends them after it.</summary>
internal sealed class OpeningOrders(OrderStore orders)
{
    /// <summary>The books that may have any, so that no other is searched.</summary>
    private readonly HashSet<Book> _books = [];

    public void Watch(in Order order)
    {
        if (order is { TimeInForce: TimeInForce.AtTheOpening, IsLive: true, Place: not Place.Script })
            _books.Add(order.Book);
    }

    public void Admit(Book book)
    {
        while (book.NextOpening.Best is { First: var slot })
        {
            orders[slot].TakeOut();
            orders[slot].Place = Place.Book;
            orders[slot].Rest();
        }
    }

    public void Expire(Book book)
    {
        if (!_books.Remove(book))
            return;

        foreach (var slot in orders.Waiting(book)
            .Where(slot => orders[slot] is { TimeInForce: TimeInForce.AtTheOpening, Place: not Place.Script }))
            orders[slot].Expire("At the opening: the opening match has passed.");
    }
}
