using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Risk;

/// <summary>
/// Pre-trade risk. Orders come in lots, and limits in quantities. Each check gives null when it holds.
/// </summary>
internal sealed class RiskChecks(MarketDirectory markets)
{
    public Rejection? CheckNew(Firm firm, in BookTerms terms) =>
        CheckKillSwitch(firm)
        ?? (firm.OpenOrders >= firm.Limits.MaxOpenOrders ? TooManyOrders(firm) : null)
        ?? CheckSize(firm, terms)
        ?? CheckPosition(firm, terms.Book, terms.Side, terms.Quantity);

    /// <summary>Taking risk off is always allowed, even where a limit has since been lowered.</summary>
    public Rejection? CheckReplace(in Order order, in BookTerms terms)
    {
        var keepsPrices = terms.Price.GetValueOrDefault() == order.Price
            && (order.Place == Place.Book || terms.Special.StopPrice == order.StopPrice);
        if (keepsPrices && terms.Quantity <= order.Quantity)
            return null;

        var firm = order.Trader.Firm;
        return CheckSize(firm, terms) ?? CheckPosition(firm, order.Book, order.Side, terms.Quantity - order.Quantity);
    }

    public static Rejection? CheckKillSwitch(Firm firm) => firm.IsKilled
        ? new Rejection(RejectReason.Other, $"The kill switch of {firm.Name} is on; ask the operator to release it.")
        : null;

    public static Rejection? CheckPosition(Firm firm, Book book, Side side, Lots moreLots)
    {
        if (firm.Exposure is not { } exposure || moreLots <= 0)
            return null;

        foreach (var leg in (ReadOnlySpan<Contract>)[book.Front, book.Back ?? book.Front])
        {
            var worst = book.Product.QuantityOf(exposure.WorstCase(leg, book.SideIn(leg, side)));
            if (firm.Limits.MaxPosition is { } most && worst + book.Product.QuantityOf(moreLots) > most)
            {
                return Exceeds($"With its open orders, this could take {firm.Name} past its position limit of "
                    + $"{most} in {leg.Symbol}; there is room for {Math.Max(0, most - worst)} more lots.");
            }
        }

        return null;
    }

    private Rejection? CheckSize(Firm firm, in BookTerms terms)
    {
        if (firm.Limits is { MaxOrderQuantity: null, MaxOrderNotional: null })
            return null;

        var product = terms.Book.Product;
        var quantity = terms.Book.Product.QuantityOf(terms.Quantity);
        if (quantity > firm.Limits.MaxOrderQuantity)
            return Exceeds($"The order size limit of {firm.Name} is {firm.Limits.MaxOrderQuantity} lots; send fewer.");
        if (firm.Limits.MaxOrderNotional is not { } most)
            return null;

        var each = Math.Abs(ValuedAt(terms.Book, terms).ToDecimal()) * product.Multiplier;
        decimal? worth = each <= 1 || quantity < decimal.MaxValue / each ? each * quantity : null;
        return worth <= most
            ? null
            : Exceeds(
                $"The order is worth {worth?.ToString() ?? "more than can be counted in"} {product.Currency}, and the "
                    + $"notional limit of {firm.Name} is {most}; send at most "
                    + $"{product.QuantityOf((long)(most / each / product.QuantityStep))} lots.");
    }

    /// <summary>
    /// The highest price that the order could trade at now. A spread or an offset is valued as its front future.
    /// </summary>
    private Price ValuedAt(Book book, in BookTerms terms)
    {
        var front = markets.Of(book.Front);
        var anchor = (front.Book.IsOutrightPrice ? front.Anchor : front.Prices.PriorSettlement)
            ?? book.Product.StartPrice;
        if (!book.IsOutrightPrice)
            return anchor;
        if (terms.Type == OrderType.Stop)
            return terms.Special.StopPrice.GetValueOrDefault();
        if (terms.Side == Side.Sell)
        {
            var bid = book.Bids.Best?.Price ?? terms.Price ?? anchor;
            return Price.Max(bid, terms.Price ?? bid);
        }

        if (terms.Price is { } price)
            return price;

        var lots = (Int128)terms.Quantity;
        var highest = anchor;
        foreach (var level in book.Offers)
        {
            highest = level.Price;
            if ((lots -= level.Total) <= 0)
                break;
        }

        return highest;
    }

    private static Rejection TooManyOrders(Firm firm) =>
        Exceeds($"{firm.Name} has reached its limit of {firm.Limits.MaxOpenOrders} open orders; cancel some first.");

    private static Rejection Exceeds(string text) => new(RejectReason.ExceedsLimit, text);
}
