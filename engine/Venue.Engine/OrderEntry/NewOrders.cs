using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Risk;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>Finds a new order's book, checks the order, and gives it to its route.</summary>
internal sealed class NewOrders(
    Stamps stamps, MarketDirectory markets, InstrumentLookup instruments, OrderStore orders, RiskChecks risk,
    Timekeeper timekeeper)
{
    public Rejection? Admit(Trader trader, in OrderRequest request, IRoute route)
    {
        var rejection = !request.Extras.IsSet && markets.FindListed(request.Symbol) is { } book
            ? Admit(trader, request, BookTerms.Of(request, book, isReversed: false), isReversed: false, route)
            : LookUpAndAdmit(trader, request, route);
        return rejection is null ? null : Refuse(trader, request, rejection);
    }

    public Rejection Refuse(Trader trader, in OrderRequest request, Rejection rejection)
    {
        orders.Listener.OnOrderRejected(trader, request, rejection, ++stamps.LastExecId);
        return rejection;
    }

    private Rejection? LookUpAndAdmit(Trader trader, in OrderRequest request, IRoute route)
    {
        var found = instruments.Find(request.Instrument);
        if (found.Unlisted is { } instrument)
            return ListAndAdmit(trader, request, instrument, route);
        if (found.Book is not { } book)
            return found.Rejection;
        if (found.Described is { } described)
            return DescribeAndAdmit(trader, request, book, described, route);

        return book.IsListed
            ? Admit(trader, request, BookTerms.Of(request, book, found.IsReversed), found.IsReversed, route)
            : instruments.Unknown(book.Symbol).Rejection;
    }

    /// <summary>The checks need a book, so the symbol is listed first, and withdrawn if the order is refused.</summary>
    private Rejection? ListAndAdmit(Trader trader, in OrderRequest request, Instrument instrument, IRoute route)
    {
        var market = markets.Add(instrument, stamps.Now);
        var terms = BookTerms.Of(request, market.Books[0], isReversed: false);
        var rejection = instruments.Find(request.Instrument).Rejection
            ?? Admit(trader, request, terms, isReversed: false, route);
        if (rejection is null)
            timekeeper.Review(market);
        else
            markets.Withdraw(market);
        return rejection;
    }

    /// <summary>A refused order says nothing of its instrument, but the checks must know of a spread.</summary>
    private Rejection? DescribeAndAdmit(
        Trader trader, in OrderRequest request, Book book, Instrument described, IRoute route)
    {
        var before = markets.Describe(described);
        var rejection = Admit(
            trader, request, BookTerms.Of(request, book, isReversed: false), isReversed: false, route);
        if (rejection is not null)
            markets.Describe(before);
        return rejection;
    }

    private Rejection? Admit(Trader trader, in OrderRequest request, in BookTerms terms, bool isReversed, IRoute route)
    {
        if ((route.CheckNew(terms) ?? risk.CheckNew(trader.Firm, terms)) is { } rejection)
            return rejection;

        var order = orders.Add(trader, terms.Book);
        order.State.Side = terms.Side;
        order.State.Marks = isReversed ? OrderMarks.Reversed : OrderMarks.None;
        order.Type = terms.Type;
        order.TimeInForce = terms.TimeInForce;
        order.Quantity = terms.Quantity;
        order.Price = terms.LimitPrice;
        order.Set(new OrderExtras(
            request.Account, request.Fields, InstrumentName.OwnSymbol(request.Symbol, terms.Book), terms.Kept));
        order.TakeName(request.Id);
        order.Open();
        route.Enter(order);
        timekeeper.Watch(order);
        return null;
    }
}
