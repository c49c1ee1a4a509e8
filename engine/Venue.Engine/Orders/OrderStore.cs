using System.Runtime.CompilerServices;
using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>Holds the live orders and the day's ended ones, and finds them.</summary>
internal sealed class OrderStore(Stamps stamps, IOrderListener listener)
{
    private const int EndedSlack = 32;

    private readonly SlotTable<OrderHome> _homes = new();
    private readonly FreeList _freeSlots = new();
    private readonly OrderIdIndex _byId = new();
    private readonly SlotSet _live = new();

    public Stamps Stamps => stamps;

    public IOrderListener Listener => listener;

    public OrderStates States { get; } = new();

    public SlotTable<OrderExtras> Extras { get; } = new();

    public SlotTable<Int128> FilledValues { get; } = new();

    public LegAverages Averages { get; } = new();

    /// <summary>Every slot, the free ones too.</summary>
    public IEnumerable<OrderSlot> Slots => Enumerable.Range(0, States.Count).Select(index => new OrderSlot(index));

    public int OpenCount { get; private set; }

    /// <summary>The memory of the free slots, which later orders will take.</summary>
    public long SpareBytes => (long)_freeSlots.Count * (Unsafe.SizeOf<OrderState>() + Unsafe.SizeOf<OrderHome>());

    public Order this[OrderSlot slot] => new(this, slot, ref States[slot], ref _homes[slot]);

    /// <summary>A blank order with the next id.</summary>
    public Order Add(Trader trader, Book book) =>
        Occupy(
            _freeSlots.TryTake(out var free) ? new OrderSlot(free) : States.Add(), ++stamps.LastOrderId, trader, book);

    /// <summary>A blank order in the next slot, for a snapshot, which gives the slots in order.</summary>
    public Order Restore(long id, Trader trader, Book book) => Occupy(States.Add(), id, trader, book);

    public void RestoreFreeSlot() => _freeSlots.Add(States.Add().Index);

    public void Free(in Order order)
    {
        // The slot may pass to another trader's order.
        if (order.Trader.Live.Count > order.Trader.OpenOrders)
            order.Trader.Live.DropEnded(_live);

        _byId.Remove(order.Id);
        order.State = default;
        order.Home = default;
        Extras.Clear(order.Slot);
        FilledValues.Clear(order.Slot);
        Averages.Forget(order.Slot);
        _freeSlots.Add(order.Slot.Index);
    }

    public void CountAsOpen(in Order order)
    {
        var trader = order.Trader;
        if (trader.Live.Count > (2 * trader.OpenOrders) + EndedSlack)
            trader.Live.DropEnded(_live);
        trader.Live.Add(order.Slot);
        _live.Add(order.Slot);
        Count(trader, 1);
    }

    public void CountAsEnded(in Order order)
    {
        _live.Remove(order.Slot);
        Count(order.Trader, -1);
    }

    public void Prefetch(OrderSlot slot)
    {
        Values.Prefetch.Line(States[slot]);
        Values.Prefetch.Line(_homes.Peek(slot));
        Values.Prefetch.Line(Extras.Peek(slot));
    }

    /// <summary>The slots of a trader's live orders, oldest first.</summary>
    public List<OrderSlot> LiveOf(Trader trader) => [.. trader.Live.Within(_live).OrderBy(slot => States[slot].Id)];

    /// <summary>The slot of the order that a cancel or replace names.</summary>
    public OrderSlot Find(Trader trader, in OrderRequest change) =>
        change.OrigId is { } id && trader.Slots[id] is { IsNone: false } slot
            ? slot
            : Find(trader, clOrdId: null, change.OrderId);

    /// <summary>The slot of a trader's order by any ClOrdID that it has had, or else by its id.</summary>
    public OrderSlot Find(Trader trader, string? clOrdId, long orderId)
    {
        if (clOrdId is not null)
            return trader.Slots[clOrdId];

        var slot = _byId[orderId];
        return !slot.IsNone && this[slot].Trader == trader && this[slot].HoldsName ? slot : OrderSlot.None;
    }

    /// <summary>
    /// The slots of a book's waiting orders, in priority order. Each may be ended as it comes, so that a purge fetches
    /// an order from memory only once.
    /// </summary>
    public IEnumerable<OrderSlot> Waiting(Book book)
    {
        List<OrderSlot> heads = [];
        foreach (var ladder in book.Ladders)
        {
            foreach (var level in ladder)
                heads.Add(level.First);
        }

        foreach (var head in heads)
        {
            for (OrderSlot slot = head, behind; !slot.IsNone; slot = behind)
            {
                behind = States[slot].Behind;
                if (!behind.IsNone)
                    Prefetch(behind);
                yield return slot;
            }
        }
    }

    private Order Occupy(OrderSlot slot, long id, Trader trader, Book book)
    {
        var order = this[slot];
        order.State.Id = id;
        order.Home.Trader = trader;
        order.Home.Book = book;
        _byId.Add(id, slot);
        return order;
    }

    private void Count(Trader trader, int change)
    {
        OpenCount += change;
        trader.OpenOrders += change;
        trader.Firm.OpenOrders += change;
    }
}
