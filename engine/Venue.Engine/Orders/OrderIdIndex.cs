using System.Runtime.InteropServices;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>
/// Order slots by OrderID. Ids count up, so they lie in pages, and adding one seldom leaves the cache.
/// </summary>
internal sealed class OrderIdIndex
{
    private const int PageBits = 7;
    private const int PageLength = 1 << PageBits;

    private readonly Dictionary<long, Page> _pages = [];
    private readonly Stack<Page> _spare = new();

    /// <summary><see cref="OrderSlot.None"/> if there is no such order.</summary>
    public int this[long id] => _pages.TryGetValue(id >> PageBits, out var page) ? page.SlotOf(id) : OrderSlot.None;

    public void Add(long id, int slot)
    {
        var page = CollectionsMarshal.GetValueRefOrAddDefault(_pages, id >> PageBits, out _)
            ??= _spare.TryPop(out var spare) ? spare : new Page();
        page.SlotOf(id) = slot;
        page.Count++;
    }

    public void Remove(long id)
    {
        var page = _pages[id >> PageBits];
        page.SlotOf(id) = OrderSlot.None;
        if (--page.Count == 0 && _pages.Remove(id >> PageBits))
            _spare.Push(page);
    }

    private sealed class Page
    {
        private readonly int[] _slots = [.. Enumerable.Repeat(OrderSlot.None, PageLength)];

        public int Count { get; set; }

        public ref int SlotOf(long id) => ref _slots[id & (PageLength - 1)];
    }
}
