using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>Holds the live orders and the day's ended ones, and takes each through its life.</summary>
internal sealed class OrderKeeper(Stamps stamps, IOrderListener listener)
{
    private readonly ChunkedList<Order> _orders = new();
    private readonly FreeList _freeSlots = new();
    private readonly OrderIdIndex _byId = new();
    private readonly Dictionary<Book, EndedOrders> _ended = [];

    public LegAverages Averages { get; } = new();

    /// <summary>One more than the highest slot. A free slot's order has the id 0.</summary>
    public int SlotCount => _orders.Count;

    public int OpenCount { get; private set; }

    /// <summary>The memory of the free slots, which later orders will take.</summary>
    public long SpareBytes => (long)_freeSlots.Count * Unsafe.SizeOf<Order>();

    public ref Order this[int slot] => ref _orders[slot];

    public EndedOrders? EndedIn(Book book) => _ended.GetValueOrDefault(book);

    /// <summary>Told the id of each order that is about to be forgotten.</summary>
    public Action<long>? Forgetting { get; set; }

    /// <summary>Takes in a new order and acknowledges it, unless a script is to do that.</summary>
    public int Accept(in Order terms)
    {
        var slot = Store(terms);
        ref var order = ref this[slot];
        order.Id = ++stamps.LastOrderId;
        _byId.Add(order.Id, slot);
        TakeName(slot);
        Open(slot);
        if (!order.IsScripted)
            Report(order, ExecutionKind.Accepted);
        return slot;
    }

    /// <summary>
    /// Puts a snapshot's order into the next slot, telling nobody. It joins its queue by <see cref="Requeue"/>.
    /// </summary>
    public void Restore(in Order order)
    {
        var slot = _orders.Add(order);
        if (order.Id == 0)
        {
            _freeSlots.Add(slot);
            return;
        }

        _byId.Add(order.Id, slot);
        if (order.IsLive)
            Open(slot);
        else
            Ended(order.Book).Slots.Add(slot);
    }

    /// <summary>Gives a restored order back a ClOrdID that it had earlier today.</summary>
    public void RestoreFormerId(int slot, string clOrdId)
    {
        ref var order = ref this[slot];
        var name = order.Trader.ClOrdIds.Store(clOrdId);
        order.Trader.Slots.Add(name, slot);
        Ended(order.Book).FormerIds.Add((slot, name));
    }

    /// <summary>Puts a restored order at the back of its queue, with the slice that it was showing.</summary>
    public void Requeue(int slot)
    {
        ref var order = ref this[slot];
        var shown = order.Shown;
        var turn = order.Turn;
        order.Shown = 0;
        Rest(slot);
        order.Turn = turn;
        Show(ref order, order.Level!, shown);
    }

    /// <summary>Gives the order the ClOrdID of a cancel or replace. The old one stays taken for the day.</summary>
    public ClOrdIdKey Rename(int slot, string clOrdId)
    {
        ref var order = ref this[slot];
        var old = order.Name;
        Ended(order.Book).FormerIds.Add((slot, old));
        order.Name = order.Trader.ClOrdIds.Store(clOrdId);
        TakeName(slot);
        return old;
    }

    /// <summary>Makes the order's ClOrdID lead to it.</summary>
    public void TakeName(int slot)
    {
        ref var order = ref this[slot];
        order.Trader.Slots.Add(order.Name, slot);
        order.HoldsName = true;
    }

    /// <summary>Puts the order at the back of its queue: in the book, or among the hidden stops.</summary>
    public void Rest(int slot)
    {
        ref var order = ref this[slot];
        var level = Ladder(order)
            .LevelAt(order.IsScripted ? Price.Zero : order.AwaitsTrigger ? order.StopPrice : order.Price);
        order.Level = level;
        order.Turn++;
        order.Ahead = level.Last;
        order.Behind = OrderSlot.None;
        (level.Last == OrderSlot.None ? ref level.First : ref this[level.Last].Behind) = slot;
        level.Last = slot;
        level.Orders++;
        level.Total += order.Leaves;
        Show(ref order, level, order.NextSlice);
    }

    /// <summary>Takes the order out of its queue, if it is in one.</summary>
    public void TakeOut(int slot)
    {
        ref var order = ref this[slot];
        if (order.Level is not { } level)
            return;

        (order.Ahead == OrderSlot.None ? ref level.First : ref this[order.Ahead].Behind) = order.Behind;
        (order.Behind == OrderSlot.None ? ref level.Last : ref this[order.Behind].Ahead) = order.Ahead;
        order.Level = null;
        level.Orders--;
        level.Total -= order.Leaves;
        Show(ref order, level, 0);
        if (level.Orders == 0)
            Ladder(order).Remove(level);
    }

    /// <summary>Changes the total quantity, leaving the order its place in any queue.</summary>
    public void Resize(int slot, long quantity)
    {
        ref var order = ref this[slot];
        var change = quantity - order.Quantity;
        order.Quantity = quantity;
        order.Expose(change);
        if (order.Level is not { } level)
            return;

        level.Total += change;
        Show(ref order, level, Math.Min(order.Shown, order.NextSlice));
    }

    public void Fill(int slot, Price price, long lots)
    {
        ref var order = ref this[slot];
        var completes = lots == order.Leaves;
        if (completes)
            End(slot, OrderStatus.Filled);
        else
            order.Expose(-lots);

        if (order.Level is { } level)
        {
            level.Total -= lots;
            Show(ref order, level, Math.Max(0, order.Shown - lots));
        }

        order.Filled += lots;
        order.FilledValue += price.Times(lots);
        order.Status = completes ? OrderStatus.Filled : OrderStatus.PartiallyFilled;
    }

    /// <summary>Takes back a busted fill. The lots are not offered again, so a live order shrinks by them.</summary>
    public void Unfill(int slot, Price price, long lots)
    {
        ref var order = ref this[slot];
        order.Filled -= lots;
        order.FilledValue -= price.Times(lots);
        if (order.IsLive)
        {
            order.Quantity = order.Quantity - lots;
            order.Status = order.Filled > 0 ? OrderStatus.PartiallyFilled : OrderStatus.New;
        }
        else if (order.Status == OrderStatus.Filled)
        {
            order.Status = OrderStatus.Cancelled;
        }
    }

    /// <summary>
    /// Gives an order that is in no book other quantities. They may complete it, or put a filled one back to work.
    /// </summary>
    public void Rework(int slot, long quantity, long filled)
    {
        ref var order = ref this[slot];
        var overlay = order.Overlay;
        if (order.IsLive)
            End(slot, OrderStatus.Filled);
        order.Quantity = quantity;
        order.Filled = filled;
        if (order.Status != OrderStatus.Filled || filled == quantity)
            return;

        order.IsScripted = order.AwaitsTrigger = true;
        if (!order.MayReopen)
        {
            order.Status = OrderStatus.Cancelled;
            return;
        }

        Ended(order.Book).Withdraw(slot);
        order.Status = filled > 0 ? OrderStatus.PartiallyFilled : OrderStatus.New;
        order.Overlay = overlay;
        order.Trader.RecentSlots.Remove(slot);
        Open(slot);
        Rest(slot);
    }

    /// <summary>Sends an iceberg whose slice has traded to the back of the queue with a new one.</summary>
    public void Replenish(int slot)
    {
        if (this[slot] is not { Level: not null, Shown: 0, AwaitsTrigger: false })
            return;

        TakeOut(slot);
        Rest(slot);
    }

    public void Cancel(int slot, string? reason, ClOrdIdKey? origClOrdId = null)
    {
        End(slot, OrderStatus.Cancelled);
        Report(this[slot], ExecutionKind.Cancelled, origClOrdId, reason);
    }

    public void Expire(int slot, string reason)
    {
        End(slot, OrderStatus.Expired);
        Report(this[slot], ExecutionKind.Expired, text: reason);
    }

    public void Report(in Order order, ExecutionKind kind, ClOrdIdKey? origClOrdId = null, string? text = null) =>
        listener.OnExecution(
            order, new Execution(++stamps.LastExecId, kind) { OrigClOrdId = origClOrdId, Text = text });

    public void End(int slot, OrderStatus status)
    {
        TakeOut(slot);
        ref var order = ref this[slot];
        CountOpen(order, -1);
        order.Status = status;
        if (status != OrderStatus.Filled
            || order.Overlay is not (OrderStatus.PendingCancel or OrderStatus.PendingReplace))
            order.Overlay = null;
        Ended(order.Book).Slots.Add(slot);
    }

    /// <summary>The slots of a trader's live orders, oldest first.</summary>
    public List<int> LiveOf(Trader trader) =>
        [.. trader.RecentSlots.Where(slot => IsLiveOrderOf(trader, slot)).Distinct().OrderBy(slot => this[slot].Id)];

    /// <summary>The slot of a trader's order by any ClOrdID that it has had, or else by its id.</summary>
    public int Find(Trader trader, string? clOrdId, long orderId)
    {
        if (clOrdId is not null)
            return trader.Slots[clOrdId];

        return _byId[orderId] is not OrderSlot.None and var slot && this[slot].Trader == trader && this[slot].HoldsName
            ? slot
            : OrderSlot.None;
    }

    /// <summary>
    /// The slots of a book's waiting orders, in priority order. Each may be ended as it comes, so that a purge fetches
    /// an order from memory only once.
    /// </summary>
    public IEnumerable<int> Waiting(Book book)
    {
        var heads = new List<int>();
        foreach (var ladder in book.Ladders)
        {
            foreach (var level in ladder)
                heads.Add(level.First);
        }

        foreach (var head in heads)
        {
            for (int slot = head, behind; slot != OrderSlot.None; slot = behind)
            {
                behind = this[slot].Behind;
                yield return slot;
            }
        }
    }

    /// <summary>Forgets a book's ended orders when its day rolls, which frees their ClOrdIDs.</summary>
    /// <param name="book">The book whose day has ended.</param>
    /// <param name="needed">The slots of orders that must stay, unnamed, for a correction still to come.</param>
    public void Forget(Book book, HashSet<int> needed)
    {
        if (EndedIn(book) is not { } ended)
            return;

        for (var i = 0; i < ended.FormerIds.Count; i++)
        {
            var (slot, name) = ended.FormerIds[i];
            this[slot].Trader.Slots.Remove(name);
            this[slot].Trader.ClOrdIds.Free(name);
        }

        ended.FormerIds.Truncate(0);
        var kept = 0;
        for (var i = 0; i < ended.Slots.Count; i++)
        {
            var slot = ended.Slots[i];
            ref var order = ref this[slot];
            if (order.HoldsName)
                order.Trader.Slots.Remove(order.Name);
            order.HoldsName = false;
            if (needed.Contains(slot))
            {
                ended.Slots[kept++] = slot;
                continue;
            }

            Forgetting?.Invoke(order.Id);
            _byId.Remove(order.Id);
            order.Trader.ClOrdIds.Free(order.Name);
            order = default;
            Averages.Forget(slot);
            _freeSlots.Add(slot);
        }

        ended.Slots.Truncate(kept);
        if (kept == 0 && !book.IsListed)
            _ended.Remove(book);
    }

    private static PriceLadder Ladder(in Order order) =>
        !order.AwaitsTrigger ? order.Book.Queue(order.Side)
        : order.IsScripted ? order.Book.Scripted
        : order.TimeInForce == TimeInForce.AtTheOpening ? order.Book.NextOpening
        : order.Book.Stops(order.Side);

    private bool IsLiveOrderOf(Trader trader, int slot) => this[slot].Trader == trader && this[slot].IsLive;

    private void Open(int slot)
    {
        var trader = this[slot].Trader;
        if (trader.RecentSlots.Count > (2 * trader.OpenOrders) + 32)
            DropEndedSlots(trader);
        trader.RecentSlots.Add(slot);
        CountOpen(this[slot], 1);
    }

    private void DropEndedSlots(Trader trader)
    {
        var slots = trader.RecentSlots;
        var kept = 0;
        for (var i = 0; i < slots.Count; i++)
        {
            if (IsLiveOrderOf(trader, slots[i]))
                slots[kept++] = slots[i];
        }

        slots.RemoveRange(kept, slots.Count - kept);
    }

    private void CountOpen(in Order order, int change)
    {
        OpenCount += change;
        order.Trader.OpenOrders += change;
        order.Trader.Firm.OpenOrders += change;
        order.Expose(change * order.Leaves);
    }

    private EndedOrders Ended(Book book) => CollectionsMarshal.GetValueRefOrAddDefault(_ended, book, out _) ??= new();

    private int Store(in Order order)
    {
        if (!_freeSlots.TryTake(out var slot))
            return _orders.Add(order);

        this[slot] = order;
        return slot;
    }

    private void Show(ref Order order, PriceLevel level, long shown)
    {
        if (order.AwaitsTrigger)
            return;

        var before = order.Shown;
        order.Shown = shown;
        level.Shown += shown - before;
        listener.OnDepth(
            order.Book, new DepthChange(order.Side, order.Price, order.Id, before, shown, level.Shown, level.Orders));
    }
}
