using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Risk;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>
/// Takes each request for the books. A refused one changes nothing, and the listener is told either way.
/// </summary>
internal sealed class OrderHandler(OrderStore orders, NewOrders newOrders, OrderChanges changes, BookRoute books)
{
    public static Rejection Duplicate(string clOrdId) => new(
        RejectReason.Duplicate,
        $"ClOrdID {clOrdId} is already in use by a live order or one of today's; use a new one.");

    /// <summary>Whether a request may have a ClOrdID that this order has taken.</summary>
    public static bool MayRepeat(in Order holder, in OrderRequest request) =>
        request is { IsTolerant: true, PossResend: false }
        && (request.Kind == RequestKind.Cancel
            || (request.Kind == RequestKind.Replace
                && request.ClOrdId == request.OrigClOrdId
                && holder.HasClOrdId(request.ClOrdId)));

    /// <summary>Gives the reason if the request was refused.</summary>
    public Rejection? Submit(Trader trader, in OrderRequest request) => Submit(trader, request, books);

    public Rejection? Submit(Trader trader, in OrderRequest request, IRoute route)
    {
        var earlier = trader.Slots[request.Id];
        if (!earlier.IsNone && !MayRepeat(orders[earlier], request))
            return Repeat(orders[earlier], request);
        if (request.Fault is { } fault)
            return Refuse(trader, request, fault);

        return request.Kind == RequestKind.New
            ? newOrders.Admit(trader, request, route)
            : changes.Apply(trader, request, route);
    }

    /// <summary>Answers a request whose ClOrdID this order has taken.</summary>
    public Rejection? Repeat(in Order order, in OrderRequest request)
    {
        if (!request.PossResend)
            return Refuse(order.Trader, request, Duplicate(request.ClOrdId));

        orders.Listener.OnExecution(order, new Execution(0, ExecutionKind.Status));
        return null;
    }

    public Rejection Refuse(Trader trader, in OrderRequest request, Rejection rejection) =>
        request.Kind == RequestKind.New
            ? newOrders.Refuse(trader, request, rejection)
            : changes.Refuse(trader, request, rejection);
}
