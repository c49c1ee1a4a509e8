using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Risk;

/// <summary>
/// Pre-trade risk. Requests come in lots, and limits in quantities. Each check gives null when it holds.
/// </summary>
internal sealed class RiskChecks(MarketDirectory markets)
{
    public Rejection? CheckNew(Firm firm, Book book, in OrderRequest request) =>
        CheckKillSwitch(firm)
        ?? (firm.OpenOrders >= firm.Limits.MaxOpenOrders
            ? Exceeds(
                $"{firm.Name} has reached its limit of {firm.Limits.MaxOpenOrders} open orders; cancel some first.")
            : null)
        ?? CheckSize(firm, book, request)
        ?? CheckPosition(firm, book, request.Side, (long)request.Quantity);

    /// <summary>Taking risk off is always allowed, even where a limit has since been lowered.</summary>
    public Rejection? CheckReplace(in Order order, in OrderRequest request) =>
        request.Quantity <= order.Quantity && request.Price.GetValueOrDefault() == order.Price
        && (!order.AwaitsTrigger || request.StopPrice == order.StopPrice)
            ? null
            : CheckSize(order.Trader.Firm, order.Book, request)
                ?? CheckPosition(order.Trader.Firm, order.Book, order.Side, (long)request.Quantity - order.Quantity);

    public static Rejection? CheckKillSwitch(Firm firm) => firm.IsKilled
        ? new Rejection(RejectReason.Other, $"The kill switch of {firm.Name} is on; ask the operator to release it.")
        : null;

    public static Rejection? CheckPosition(Firm firm, Book book, Side side, long moreLots)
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

    private Rejection? CheckSize(Firm firm, Book book, in OrderRequest request)
    {
        if (firm.Limits is { MaxOrderQuantity: null, MaxOrderNotional: null })
            return null;

        var product = book.Product;
        var quantity = book.Product.QuantityOf((long)request.Quantity);
        if (quantity > firm.Limits.MaxOrderQuantity)
            return Exceeds($"The order size limit of {firm.Name} is {firm.Limits.MaxOrderQuantity} lots; send fewer.");
        if (firm.Limits.MaxOrderNotional is not { } most)
            return null;

        var each = Math.Abs(ValuedAt(book, request).ToDecimal()) * product.Multiplier;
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
    private Price ValuedAt(Book book, in OrderRequest request)
    {
        var front = markets.Of(book.Front);
        var anchor = (front.Book.IsOutrightPrice ? front.Anchor : front.Prices.PriorSettlement)
            ?? book.Product.StartPrice;
        if (!book.IsOutrightPrice)
            return anchor;
        if (request.Type == OrderType.Stop)
            return request.StopPrice.GetValueOrDefault();
        if (request.Side == Side.Sell)
        {
            var bid = book.Bids.Best?.Price ?? request.Price ?? anchor;
            return Price.Max(bid, request.Price ?? bid);
        }

        if (request.Price is { } price)
            return price;

        var lots = (Int128)request.Quantity;
        var highest = anchor;
        foreach (var level in book.Offers)
        {
            highest = level.Price;
            if ((lots -= level.Total) <= 0)
                break;
        }

        return highest;
    }

    private static Rejection Exceeds(string text) => new(RejectReason.ExceedsLimit, text);
}
