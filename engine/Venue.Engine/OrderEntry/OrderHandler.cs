using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>
/// Takes each request for the books. A refused one changes nothing, and the listener is told either way.
/// </summary>
internal sealed class OrderHandler(
    Rulebook rules, OrderStore orders, NewOrders newOrders, OrderChanges changes, BookRoute books)
{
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

    /// <summary>
    /// Answers a request whose ClOrdID this order has taken. A new order's reject has this one's status and
    /// quantities, so that the client does not take it for rejected.
    /// </summary>
    public Rejection? Repeat(in Order order, in OrderRequest request)
    {
        if (request.PossResend)
        {
            orders.Listener.OnExecution(order, new Execution(0, ExecutionKind.Status));
            return null;
        }

        var duplicate = new Rejection(
            RejectReason.Duplicate,
            $"ClOrdID {request.ClOrdId} is already in use by a live order or one of today's; use a new one.");
        var showsOrder = rules.Edition.DuplicateShowsItsOrder
            || (order.Place == Place.Script && order.HasClOrdId(request.ClOrdId));
        if (request.Kind != RequestKind.New || !showsOrder)
            return Refuse(order.Trader, request, duplicate);

        var reject = Execution.Rejecting(++orders.Stamps.LastExecId, duplicate);
        orders.Listener.OnExecution(order, reject with { ClOrdId = request.ClOrdId });
        return duplicate;
    }

    public Rejection Refuse(Trader trader, in OrderRequest request, Rejection rejection) =>
        request.Kind == RequestKind.New
            ? newOrders.Refuse(trader, request, rejection)
            : changes.Refuse(trader, request, rejection);
}
