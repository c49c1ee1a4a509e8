using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Support;

/// <summary>An order as it stood at one moment.</summary>
internal sealed record OrderCopy(
    long Id, string ClOrdId, Trader Trader, Book Book, Side Side, OrderStatus Status, Price Price, long Quantity,
    long Filled, long Leaves, long Shown, Price AveragePrice, string? Account)
{
    public static OrderCopy Of(in Order order) => new(
        order.Id, order.ClOrdId, order.Trader, order.Book, order.Side, order.Status, order.Price, order.Quantity.Count,
        order.Filled.Count, order.Leaves.Count, order.Shown.Count, order.AveragePrice, order.Account);
}
