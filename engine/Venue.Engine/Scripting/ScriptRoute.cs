using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// Sends orders to wait for their script. They meet no book, so ticks, bands and hours do not bind them.
/// </summary>
/// <param name="reopens">
/// Whether a replace may raise the quantity of a filled order, as one that a step accepts may.
/// </param>
internal sealed class ScriptRoute(OrderRules rules, bool reopens) : IRoute
{
    public Rejection? CheckNew(in BookTerms terms)
    {
        if (rules.CheckDormant(terms.Book) is { } dormant)
            return dormant;

        var product = terms.Book.Product;
        if (terms.Quantity < 1 || !(terms.MaxFloor >= 0) || !(terms.MinQuantity >= 0))
        {
            return new(
                RejectReason.IncorrectQuantity,
                $"The quantity must be {product.DescribeStep()}, "
                + $"from {product.QuantityStep} to {product.QuantityOf(Product.MostLots)}.");
        }

        if (terms.Type.HasLimit() && terms.Price is null)
            return new(RejectReason.Other, "A limit order needs a price.");
        if (terms.Type.HasStop() && terms.Special.StopPrice is null)
            return new(RejectReason.Other, "A stop order needs a stop price.");
        return rules.CheckExpiry(terms);
    }

    public Rejection? CheckReplace(in Order order, in BookTerms terms) => CheckNew(terms);

    public bool IsOpenTo(in Order order, in BookTerms replace) =>
        order.IsLive || (reopens && order.MayReopen() && replace.Quantity > order.Quantity);

    /// <summary>Says nothing, since the acknowledgement is the script's to give.</summary>
    public void Enter(in Order order)
    {
        order.Place = Place.Script;
        order.Rest();
    }

    public void Replace(in Order order, in BookTerms terms, ClOrdIdKey origClOrdId)
    {
        order.Type = terms.Type;
        order.Price = terms.LimitPrice;
        order.TakeOtherTerms(terms, terms.TriggerPrice);
        order.Rework(Lots.Max(terms.Quantity, order.Filled), order.Filled);
        order.Report(ExecutionKind.Replaced, origClOrdId);
    }
}
