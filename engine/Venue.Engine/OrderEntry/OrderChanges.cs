using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Risk;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>Finds the order that a cancel or replace names, checks the request, and carries it out.</summary>
internal sealed class OrderChanges(
    Rulebook rulebook, InstrumentLookup instruments, OrderStore orders, RiskChecks risk, Timekeeper timekeeper)
{
    private static readonly Rejection NoSuchOrder = new(
        RejectReason.UnknownOrder, "Unknown order: give the ClOrdID of one of this session's live orders.");

    private static readonly Rejection AlreadyEnded = new(
        RejectReason.TooLate, "Too late: the order has already ended. Send a new order instead.");

    private static readonly Rejection OtherLegs = new(
        RejectReason.Other, "The legs cannot change; name them, or the symbol, as the order's reports do.");

    public Rejection? Apply(Trader trader, in OrderRequest request, IRoute route)
    {
        var slot = orders.Find(trader, request);
        if (slot.IsNone)
            return Refuse(trader, request, NoSuchOrder);

        var order = orders[slot];
        var rejection = request.Kind == RequestKind.Cancel ? Cancel(order, request) : Replace(order, request, route);
        if (rejection is not null)
            return Refuse(trader, request, rejection);

        timekeeper.Watch(order);
        return null;
    }

    public Rejection Refuse(Trader trader, in OrderRequest request, Rejection rejection)
    {
        var slot = orders.Find(trader, request);
        var (orderId, status) = slot.IsNone
            ? (0, OrderStatus.Rejected)
            : (orders[slot].Id, orders[slot].ReportedStatus);
        orders.Listener.OnChangeRejected(trader, request, rejection, orderId, status);
        return rejection;
    }

    /// <summary>A change must give the order's current ClOrdID, its side and its instrument.</summary>
    private static Rejection? CheckIdentity(in Order order, in OrderRequest request, Book? named, bool isReversed)
    {
        if (named == order.Book && isReversed != order.IsReversed)
            return OtherLegs;
        if (request.OrigClOrdId is { } given && !order.HasClOrdId(given))
            return new(
                RejectReason.UnknownOrder, $"The order was replaced; give its current ClOrdID, {order.ClOrdId}.");
        if (!request.KeepsSide && (isReversed ? request.Side.Opposite() : request.Side) != order.Side)
        {
            var isBuy = (order.Side == Side.Buy) != order.IsReversed;
            return new(RejectReason.Other, $"The side cannot change: this order is a {(isBuy ? "buy" : "sell")}.");
        }

        return named == order.Book
            ? null
            : new(RejectReason.Other, $"The symbol cannot change: this order is for {order.Book.Symbol}.");
    }

    /// <summary>Gives the order the request's ClOrdID and own fields, and returns the ClOrdID that it had.</summary>
    private static ClOrdIdKey Relabel(in Order order, in OrderRequest request)
    {
        if (request.Fields.Bytes is not null)
            order.Set(order.Extras with { Fields = request.Fields.Over(order.Fields) });
        if (!request.IsTolerant || order.Trader.Slots[request.Id].IsNone)
            return order.Rename(request.Id);

        return order.HasClOrdId(request.ClOrdId) ? order.State.Name : order.BorrowName(request.ClOrdId);
    }

    private Rejection? Cancel(in Order order, in OrderRequest request)
    {
        var (named, isReversed) = Named(order, request);
        var rejection = order.IsLive ? CheckIdentity(order, request, named, isReversed) : AlreadyEnded;
        if (rejection is null)
            order.Cancel(reason: null, Relabel(order, request));
        return rejection;
    }

    private Rejection? Replace(in Order order, in OrderRequest request, IRoute route)
    {
        var (named, isReversed) = Named(order, request);
        var terms = BookTerms.OfReplace(request, order, isReversed, rulebook.Edition);
        if (!route.IsOpenTo(order, terms))
            return AlreadyEnded;

        var rejection = CheckIdentity(order, request, named, isReversed)
            ?? route.CheckReplace(order, terms)
            ?? risk.CheckReplace(order, terms);
        if (rejection is null)
            route.Replace(order, terms, Relabel(order, request));
        return rejection;
    }

    private (Book? Book, bool IsReversed) Named(in Order order, in OrderRequest request)
    {
        if (!request.Extras.IsSet && !order.IsReversed && request.Symbol == order.Book.Symbol)
            return (order.Book, false);

        var name = request.Instrument;
        if (instruments.Contradicts(name, order.Book))
            return (null, false);

        var isBareSymbol = name is { Maturity: null, Details: null or { SecurityId: null, Legs: [] } };
        var isAsReported = (isBareSymbol && name.Symbol == order.Extras.Symbol)
            || (order.IsReversed && name.Details is null or { Legs: [] } && name.Symbol == order.Book.ReversedSymbol);
        if (isAsReported || (name.IsBlank && rulebook.Edition.ChangeMayLeaveTermsOut))
            return (order.Book, order.IsReversed);

        var found = instruments.FindAgain(name, order.Book);
        return (found.Book, found.IsReversed);
    }
}
