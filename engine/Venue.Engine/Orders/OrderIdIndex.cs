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
    private (long Number, Page? Page) _newest;

    /// <summary><see cref="OrderSlot.None"/> if there is no such order.</summary>
    public OrderSlot this[long id] =>
        _pages.TryGetValue(id >> PageBits, out var page) ? page.SlotOf(id) : OrderSlot.None;

    public void Add(long id, OrderSlot slot)
    {
        if (_newest.Page is null || _newest.Number != id >> PageBits)
            _newest = (id >> PageBits, PageAt(id >> PageBits));
        _newest.Page.SlotOf(id) = slot;
        _newest.Page.Count++;
    }

    public void Remove(long id)
    {
        var page = _pages[id >> PageBits];
        page.SlotOf(id) = OrderSlot.None;
        _newest = default;
        if (--page.Count == 0 && _pages.Remove(id >> PageBits))
            _spare.Push(page);
    }

    private Page PageAt(long number) => CollectionsMarshal.GetValueRefOrAddDefault(_pages, number, out _)
        ??= _spare.TryPop(out var spare) ? spare : new Page();

    private sealed class Page
    {
        private readonly OrderSlot[] _slots = new OrderSlot[PageLength];

        public int Count { get; set; }

        public ref OrderSlot SlotOf(long id) => ref _slots[id & (PageLength - 1)];
    }
}
