using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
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
        var names = exchange.Members.Traders.Select(trader => new List<Name>(trader.Slots.Count)).ToList();
        foreach (var slot in orders.Slots)
        {
            var order = orders[slot];
            var item = snapshot.Item().Number(order.Id);
            if (order.Id != 0)
                StoredOrder.Write(item, order, books[order.Book]);
            if (order.HoldsName)
                names[order.Trader.Id].Add(new Name(slot, Former: null));
        }

        snapshot.EndList();
        SaveNames(snapshot, exchange, names);
        var waiting = exchange.Markets.All.SelectMany(market => market.Books).Where(book => book.HasOrders)
            .SelectMany(orders.Waiting);
        snapshot.List(waiting.Chunk(SlotsInItem), (item, slots) => Array.ForEach(slots, slot => item.Slot(slot)));
        snapshot.List(orders.Averages.Sums, (item, sum) =>
            item.Slot(sum.Key.Slot).Flag(sum.Key.IsBack).Number(sum.Value.Lots).Sum(sum.Value.Value));
    }

    public static void Load(SnapshotReader snapshot, Exchange exchange, Book[] books)
    {
        var orders = exchange.Orders;
        while (snapshot.TryItem(out var item))
        {
            var id = item.Number();
            if (id == 0)
                orders.RestoreFreeSlot();
            else
                StoredOrder.Read(ref item, id, exchange, books, snapshot.Version);
        }

        foreach (var trader in exchange.Members.Traders)
            LoadNames(snapshot, orders, trader);
        while (snapshot.TryItem(out var item))
            LoadQueues(item, orders);
        while (snapshot.TryItem(out var item))
            orders.Averages.Sums[(item.Slot(), item.Flag())] = (item.Number(), item.Sum());
    }

    /// <summary>The names come from the orders and books, since the index's order differs between processes.</summary>
    private static void SaveNames(SnapshotWriter snapshot, Exchange exchange, List<List<Name>> names)
    {
        foreach (var book in exchange.Markets.All.SelectMany(market => market.Books))
        {
            for (var i = 0; i < book.Ended.FormerIds.Count; i++)
            {
                var (slot, former) = book.Ended.FormerIds[i];
                names[exchange.Orders[slot].Trader.Id].Add(new Name(slot, former));
            }
        }

        foreach (var trader in exchange.Members.Traders)
        {
            snapshot.List(names[trader.Id].Chunk(SlotsInItem), (item, chunk) =>
            {
                foreach (var (slot, former) in chunk)
                {
                    if (former is { } key)
                        item.Slot(slot).Bytes(trader.ClOrdIds[key]);
                    else
                        item.Slot(slot).Text(null);
                }
            });
        }
    }

    private static void LoadNames(SnapshotReader snapshot, OrderStore orders, Trader trader)
    {
        while (snapshot.TryItem(out var item))
        {
            while (item.Remaining > 0)
            {
                var slot = item.Slot();
                if (item.TryText(out var former))
                {
                    var key = trader.ClOrdIds.Store(former);
                    trader.Slots.Restore(key, slot);
                    orders[slot].Book.Ended.FormerIds.Add((slot, key));
                }
                else
                {
                    trader.Slots.Restore(orders.States[slot].Name, slot);
                    orders.States[slot].Marks |= OrderMarks.HoldsName;
                }
            }
        }
    }

    /// <summary>A queue's orders lie far apart, so each is asked for some way ahead.</summary>
    private static void LoadQueues(RecordReader item, OrderStore orders)
    {
        var ahead = item;
        for (var asked = 0; item.Remaining > 0; asked--)
        {
            for (; asked < Lookahead.Window && ahead.Remaining > 0; asked++)
                orders.Prefetch(ahead.Slot());
            orders[item.Slot()].Requeue();
        }
    }

    /// <summary>An order's current ClOrdID, or one that it had earlier today.</summary>
    private readonly record struct Name(OrderSlot Slot, ClOrdIdKey? Former);
}
