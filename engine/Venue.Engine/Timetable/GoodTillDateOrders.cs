using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Timetable;

/// <summary>Expires GTD orders, earliest first. An entry whose order has since ended or changed is skipped.</summary>
internal sealed class GoodTillDateOrders(OrderStore orders)
{
    private readonly PriorityQueue<OrderSlot, (long ExpiresAt, long OrderId)> _queue = new();
    private int _countAtLastPrune;

    public Instant NextDue =>
        _queue.TryPeek(out _, out var due) ? Instant.FromUnixTimeMilliseconds(due.ExpiresAt) : Instant.MaxValue;

    public void Add(OrderSlot slot) => _queue.Enqueue(slot, (orders[slot].ExpiresAt, orders[slot].Id));

    public void Expire(Instant now)
    {
        while (NextDue <= now && _queue.TryDequeue(out var slot, out var due))
        {
            if (IsCurrent(slot, due))
                orders[slot].Expire("The order has reached its expiry.");
        }
    }

    /// <summary>Drops skipped entries once the queue has doubled, so that far-off expiries cannot pile up.</summary>
    public void Prune()
    {
        if (_queue.Count <= 2 * _countAtLastPrune)
            return;

        var current = _queue.UnorderedItems.Where(item => IsCurrent(item.Element, item.Priority)).Distinct().ToList();
        _queue.Clear();
        _queue.EnqueueRange(current);
        _countAtLastPrune = current.Count;
    }

    private bool IsCurrent(OrderSlot slot, (long ExpiresAt, long OrderId) due) =>
        orders[slot].IsLive && (orders[slot].ExpiresAt, orders[slot].Id) == due;
}
