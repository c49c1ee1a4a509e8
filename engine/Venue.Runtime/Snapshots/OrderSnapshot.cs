using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>The stored form of the orders, slot by slot, then of their names and their places in the queues.</summary>
internal static class OrderSnapshot
{
    /// <summary>Slots that share an item, since an item for each would double their size.</summary>
    private const int SlotsInItem = 4096;

    public static void Save(SnapshotWriter snapshot, Exchange exchange, Dictionary<Book, int> books)
    {
        var orders = exchange.Orders;
        var names = exchange.Members.Traders
            .Select(trader => new List<(int Slot, ClOrdIdKey? Former)>(trader.Slots.Count))
            .ToList();
        for (var slot = 0; slot < orders.SlotCount; slot++)
        {
            var item = snapshot.Item().Number(orders[slot].Id);
            if (orders[slot].Id != 0)
                SaveRarer(Save(item, orders[slot], books[orders[slot].Book]), orders[slot]);
            if (orders[slot].HoldsName)
                names[orders[slot].Trader.Id].Add((slot, null));
        }

        snapshot.EndList();
        SaveNames(snapshot, exchange, names);
        var waiting = exchange.Markets.All.SelectMany(market => market.Books).Where(book => book.HasOrders)
            .SelectMany(orders.Waiting);
        snapshot.List(waiting.Chunk(SlotsInItem), (item, slots) => Array.ForEach(slots, slot => item.Number(slot)));
        snapshot.List(orders.Averages.Sums, (item, sum) =>
            item.Number(sum.Key.Slot).Flag(sum.Key.IsBack).Number(sum.Value.Lots).Sum(sum.Value.Value));
    }

    public static void Load(SnapshotReader snapshot, Exchange exchange, Book[] books)
    {
        var orders = exchange.Orders;
        while (snapshot.TryItem(out var item))
        {
            var order = item.Number() is not 0 and var id
                ? Load(ref item, id, exchange.Members.Traders[item.Count()], books)
                : default;
            if (item.Remaining > 0)
                LoadRarer(ref item, ref order);
            orders.Restore(order);
        }

        for (var trader = 0; trader < exchange.Members.Traders.Count; trader++)
            LoadNames(snapshot, orders);
        while (snapshot.TryItem(out var item))
        {
            while (item.Remaining > 0)
                orders.Requeue(item.Count());
        }

        while (snapshot.TryItem(out var item))
            orders.Averages.Sums[(item.Count(), item.Flag())] = (item.Number(), item.Sum());
    }

    /// <summary>
    /// The names come from the orders and markets, because the index's own order differs between processes.
    /// </summary>
    private static void SaveNames(
        SnapshotWriter snapshot, Exchange exchange, List<List<(int Slot, ClOrdIdKey? Former)>> names)
    {
        var ended = exchange.Markets.All.SelectMany(market => market.Books)
            .Select(exchange.Orders.EndedIn)
            .OfType<EndedOrders>();
        foreach (var formerIds in ended.Select(orders => orders.FormerIds))
        {
            for (var i = 0; i < formerIds.Count; i++)
                names[exchange.Orders[formerIds[i].Slot].Trader.Id].Add(formerIds[i]);
        }

        foreach (var trader in exchange.Members.Traders)
        {
            snapshot.List(names[trader.Id].Chunk(SlotsInItem), (item, chunk) =>
            {
                foreach (var (slot, former) in chunk)
                    _ = former is { } name
                        ? item.Number(slot).Text(trader.ClOrdIds[name])
                        : item.Number(slot).Text(null);
            });
        }
    }

    private static void LoadNames(SnapshotReader snapshot, OrderKeeper orders)
    {
        while (snapshot.TryItem(out var item))
        {
            while (item.Remaining > 0)
            {
                var slot = item.Count();
                var former = item.OptionalText();
                if (former is null)
                    orders.TakeName(slot);
                else
                    orders.RestoreFormerId(slot, former);
            }
        }
    }

    /// <summary>Left out for an order that has none of them, as it always was in format version 1.</summary>
    private static void SaveRarer(RecordWriter item, in Order order)
    {
        if (order is not
            {
                Extras: null,
                ShortSale: ShortSale.None,
                IsPostOnly: false,
                IsReversed: false,
                IsScripted: false,
                Overlay: null
            })
        {
            item.Number((long)order.ShortSale).Flag(order.IsPostOnly).Flag(order.IsReversed)
                .Number(order.Extras?.MinQuantity ?? 0).Bytes(order.Fields.Bytes).Text(order.Extras?.Symbol);
            if (order.IsScripted || order.Overlay is not null)
                item.Flag(order.IsScripted).Optional((long?)order.Overlay);
        }
    }

    private static void LoadRarer(ref RecordReader item, ref Order order)
    {
        order.ShortSale = (ShortSale)item.Number();
        order.IsPostOnly = item.Flag();
        order.IsReversed = item.Flag();
        order.Extras = OrderExtras.Of(
            item.Number(), OrderRecord.ReadFields(ref item), item.Remaining > 0 ? item.OptionalText() : null);
        if (item.Remaining > 0)
        {
            order.IsScripted = item.Flag();
            order.Overlay = (OrderStatus?)item.Optional();
        }
    }

    private static RecordWriter Save(RecordWriter item, in Order order, int book) => item
        .Number(order.Trader.Id).Number(book).Text(order.ClOrdId).Text(order.Account).Text(order.SelfTradeId)
        .Number(order.Price.Units).Number(order.StopPrice.Units).Number(order.ExpiresAt)
        .Date(order.ExpireDate == default ? null : order.ExpireDate).Number(order.Turn)
        .Number(order.Quantity).Number(order.Filled).Sum(order.FilledValue).Number(order.Shown).Number(order.MaxFloor)
        .Number((long)order.Side)
        .Number((long)order.Type)
        .Number((long)order.TimeInForce)
        .Number((long)order.SelfTradeRule)
        .Number((long)order.Status).Flag(order.AwaitsTrigger);

    private static Order Load(ref RecordReader item, long id, Trader trader, Book[] books) => new()
    {
        Id = id,
        Trader = trader,
        Book = books[item.Count()],
        Name = trader.ClOrdIds.Store(item.Text()),
        Account = item.OptionalText(),
        SelfTradeId = item.OptionalText(),
        Price = new Price(item.Number()),
        StopPrice = new Price(item.Number()),
        ExpiresAt = item.Number(),
        ExpireDate = item.Date().GetValueOrDefault(),
        Turn = item.Count(),
        Quantity = item.Number(),
        Filled = item.Number(),
        FilledValue = item.Sum(),
        Shown = item.Number(),
        MaxFloor = item.Number(),
        Side = (Side)item.Number(),
        Type = (OrderType)item.Number(),
        TimeInForce = (TimeInForce)item.Number(),
        SelfTradeRule = (SelfTradeRule)item.Number(),
        Status = (OrderStatus)item.Number(),
        AwaitsTrigger = item.Flag(),
    };
}
