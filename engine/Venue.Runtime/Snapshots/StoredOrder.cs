using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>The stored form of one order: what every order has, and then its <see cref="TaggedFields"/>.</summary>
internal static class StoredOrder
{
    public static void Write(RecordWriter item, in Order order, int book)
    {
        item.Number(order.Trader.Id).Number(book).Bytes(order.Trader.ClOrdIds[order.State.Name])
            .Number((long)order.Side).Number((long)order.Status).Number(order.Price.Units).Number(order.Quantity.Count)
            .Number(order.Shown.Count).Number(order.State.Turn);
        var fields = new TaggedFields(item);
        Optional(ref fields, order);
    }

    /// <summary>Takes in the order, telling nobody. Its name and its place in a queue come later.</summary>
    public static void Read(ref RecordReader item, long id, Exchange exchange, Book[] books, int version)
    {
        var order = exchange.Orders.Restore(id, exchange.Members.Traders[item.Count()], books[item.Count()]);
        order.State.Name = order.Trader.ClOrdIds.Store(item.Bytes());
        if (version < 3)
            ReadPositional(ref item, order);
        else
            ReadTagged(ref item, order);

        if (order.IsLive)
            order.Open();
        else
            order.Book.Ended.Slots.Add(order.Slot);
    }

    private static void ReadTagged(ref RecordReader item, in Order order)
    {
        order.State.Side = (Side)item.Number();
        order.Status = (OrderStatus)item.Number();
        order.Price = new Price(item.Number());
        order.Quantity = item.Number();
        order.State.Shown = item.Number();
        order.State.Turn = item.Count();
        var fields = new TaggedFields(item);
        Optional(ref fields, order);
        fields.Finish();
    }

    private static void Optional(ref TaggedFields fields, in Order order)
    {
        order.Type = (OrderType)fields.Number(1, (long)order.Type);
        order.TimeInForce = (TimeInForce)fields.Number(2, (long)order.TimeInForce);
        order.Place = (Place)fields.Number(3, (long)order.Place);
        order.Overlay = (OrderStatus?)fields.Number(4, (long?)order.Overlay);
        order.Filled = fields.Number(5, order.Filled.Count);
        if (order.Filled != 0)
            order.FilledValue = fields.Sum(6, order.FilledValue);
        if (fields.Flag(7, order.IsReversed))
            order.State.Marks |= OrderMarks.Reversed;
        order.Set(new OrderExtras(
            fields.Text(8, order.Account),
            fields.Fields(9, order.Fields),
            fields.Text(10, order.Extras.Symbol),
            fields.Group(11, order.Extras.Special, OrderRecord.Special)));
    }

    /// <summary>
    /// Format versions 1 and 2 have every field in a fixed place, and may stop before the rarer ones.
    /// </summary>
    private static void ReadPositional(ref RecordReader item, in Order order)
    {
        var product = order.Book.Product;
        var account = item.OptionalText();
        var selfTradeId = item.OptionalText();
        order.Price = new Price(item.Number());
        var special = new SpecialTerms
        {
            SelfTradeId = selfTradeId,
            StopPrice = item.Number() is not 0 and var units ? new Price(units) : null,
            ExpireTime = item.Number() is not 0 and var millis ? Instant.FromUnixTimeMilliseconds(millis) : null,
            ExpireDate = item.Date(),
        };
        order.State.Turn = item.Count();
        order.Quantity = item.Number();
        order.Filled = item.Number();
        var filledValue = item.Sum();
        if (filledValue != 0)
            order.FilledValue = filledValue;
        order.State.Shown = item.Number();
        special = special with { MaxFloor = product.QuantityOf(item.Number()) };
        order.State.Side = (Side)item.Number();
        order.Type = (OrderType)item.Number();
        order.TimeInForce = (TimeInForce)item.Number();
        special = special with { SelfTradeRule = (SelfTradeRule)item.Number() };
        order.Status = (OrderStatus)item.Number();
        if (item.Flag())
            order.Place = order.TimeInForce == TimeInForce.AtTheOpening ? Place.NextOpening : Place.Stops;

        order.Set(new OrderExtras(account, Fields: default, Symbol: null, new(special)));
        if (item.Remaining > 0)
            ReadPositionalTail(ref item, order);
    }

    private static void ReadPositionalTail(ref RecordReader item, in Order order)
    {
        order.Set(order.Special with { ShortSale = (ShortSale)item.Number(), PostOnly = item.Flag() ? true : null });
        if (item.Flag())
            order.State.Marks |= OrderMarks.Reversed;

        var minimum = item.Number();
        order.Set(minimum == long.MaxValue
            ? order.Special with { AllOrNone = true }
            : order.Special with { MinQuantity = order.Book.Product.QuantityOf(minimum) });
        order.Set(
            order.Extras with { Fields = item.Fields(), Symbol = item.Remaining > 0 ? item.OptionalText() : null });
        if (item.Remaining == 0)
            return;

        if (item.Flag())
            order.Place = Place.Script;
        order.Overlay = (OrderStatus?)item.Optional();
    }
}
