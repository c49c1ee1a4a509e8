using Venue.Engine.Books;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>Chooses between a script and the book for an order, and moves it from one to the other.</summary>
internal sealed class Routes(OrderRules rules, BookRoute book, Timekeeper timekeeper, ScriptState scripts)
{
    private readonly ScriptRoute _reopening = new(rules, reopens: true);

    public ScriptRoute Script { get; } = new(rules, reopens: false);

    public HouseRoute House { get; } = new(book, new ScriptRoute(rules, reopens: false), scripts);

    public IRoute Of(in Order order, bool mayReopen = false)
    {
        if (order.Place != Place.Script)
            return book;
        return mayReopen ? _reopening : Script;
    }

    /// <summary>Why its book would refuse a scripted order now.</summary>
    public Rejection? CheckForBook(in Order order) => book.CheckNew(new BookTerms
    {
        Book = order.Book,
        Side = order.Side,
        Type = order.Type,
        TimeInForce = order.TimeInForce,
        Quantity = order.Quantity,
        Price = order.HasPrice ? order.Price : null,
        Given = new(order.Special with
        {
            StopPrice = order.HasStopPrice ? order.StopPrice : null,
            MinQuantity = order.Book.Product.QuantityOf(Lots.Min(order.Minimum, order.Quantity)),
            ExpireDate = null,
        }),
    });

    public void MoveToBook(in Order order)
    {
        order.TakeOut();
        book.Work(order);
        timekeeper.Watch(order);
    }
}
