using Venue.Engine.Books;
using Venue.Engine.Matching;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>Sends orders to their book, by the market's rules.</summary>
internal sealed class BookRoute(Rulebook rulebook, OrderRules rules, Matcher matcher) : IRoute
{
    public Rejection? CheckNew(in BookTerms terms) => rules.CheckNew(terms);

    public Rejection? CheckReplace(in Order order, in BookTerms terms) => rules.CheckReplace(order, terms);

    public bool IsOpenTo(in Order order, in BookTerms replace) => order.IsLive;

    public void Enter(in Order order)
    {
        order.Report(ExecutionKind.Accepted);
        Work(order);
    }

    /// <summary>Takes an order that has been acknowledged, and is in no queue.</summary>
    public void Work(in Order order)
    {
        order.Place = order.Book.PlaceFor(order.Type, order.TimeInForce);
        matcher.Work(order);
    }

    public void Replace(in Order order, in BookTerms terms, ClOrdIdKey origClOrdId)
    {
        if (terms.Quantity <= order.Filled)
        {
            order.End(OrderStatus.Filled);
            order.Quantity = order.Filled;
            order.Report(ExecutionKind.Replaced, origClOrdId);
            return;
        }

        var price = order.Type.HasLimit() ? terms.Price.GetValueOrDefault() : Price.Zero;
        var stopPrice = order.Place == Place.Stops ? terms.Special.StopPrice : order.Special.StopPrice;
        var keepsSize = terms.Quantity == order.Quantity && rulebook.Edition.UnchangedReplaceKeepsPriority;
        var keepsPriority = (terms.Quantity < order.Quantity || keepsSize)
            && price == order.Price
            && stopPrice.GetValueOrDefault() == order.StopPrice;
        if (!keepsPriority)
            order.TakeOut();

        order.Price = price;
        order.TakeOtherTerms(terms, stopPrice);
        order.Resize(terms.Quantity);
        order.Report(ExecutionKind.Replaced, origClOrdId);
        if (!keepsPriority)
            matcher.Work(order);
    }
}
