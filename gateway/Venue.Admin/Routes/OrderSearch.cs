using Venue.Engine;
using Venue.Engine.Values;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

/// <summary>Where an order lay when it was found. The day's roll may since have given its slot to another.</summary>
internal readonly record struct FoundOrder(long Id, OrderSlot Slot)
{
    public bool IsStillIn(Exchange exchange) => exchange.Orders[Slot].Id == Id;
}

/// <summary>
/// Finds the newest orders that pass a test. The core keeps no index for this, since every order would pay for one.
/// Its slots are walked a slice at a time instead, and trading goes on between the slices.
/// </summary>
internal sealed class OrderSearch
{
    public const int SliceSlots = 8192;

    private readonly PriorityQueue<FoundOrder, long> _newest = new();
    private readonly OrderTest _test;
    private readonly long _highestId;
    private readonly int _count;
    private int _slotsLeft;

    private OrderSearch(Exchange exchange, OrderTest test, long highestId, int count)
    {
        _test = test;
        _count = count;
        _highestId = Math.Min(highestId, exchange.Stamps.LastOrderId);
        _slotsLeft = exchange.Orders.States.Count;
    }

    /// <summary>Nothing can be newer than a full page of ids with no gap below the highest.</summary>
    private bool IsDone => _slotsLeft == 0 || (_newest.Count == _count && _newest.Peek().Id == _highestId - _count + 1);

    /// <summary>Up to <paramref name="count"/> orders, newest first.</summary>
    public static async Task<List<FoundOrder>> NewestAsync(
        Sequencer ring, Func<Exchange, OrderTest> prepare, long highestId, int count, CancellationToken cancel)
    {
        var search = await ring.QueryAsync(exchange => new OrderSearch(exchange, prepare(exchange), highestId, count));
        while (!await ring.QueryAsync(search.WalkSlice))
            cancel.ThrowIfCancellationRequested();
        return [.. search._newest.UnorderedItems.Select(item => item.Element).OrderByDescending(found => found.Id)];
    }

    /// <summary>Runs work on the ring's thread with the slot of one order.</summary>
    public static async Task<T> WithAsync<T>(
        Sequencer ring, long id, Func<JournaledExchange, OrderSlot, T> work, CancellationToken cancel)
    {
        var found = await NewestAsync(ring, _ => (in order) => order.Id == id, id, count: 1, cancel);
        return await ring.CallAsync(core => found is [var order] && order.IsStillIn(core.Exchange)
            ? work(core, order.Slot)
            : throw new RefusedException(
                $"There is no order {id} that is open or ended today; `venue ctl orders` lists them.",
                Refusal.NotFound));
    }

    private bool WalkSlice(Exchange exchange)
    {
        for (var walked = 0; walked < SliceSlots && _slotsLeft > 0; walked++)
        {
            var slot = new OrderSlot(--_slotsLeft);
            var order = exchange.Orders[slot];
            if (order.Id == 0 || order.Id > _highestId || !_test(order))
                continue;

            if (_newest.Count < _count)
                _newest.Enqueue(new FoundOrder(order.Id, slot), order.Id);
            else
                _newest.EnqueueDequeue(new FoundOrder(order.Id, slot), order.Id);
        }

        return IsDone;
    }
}
