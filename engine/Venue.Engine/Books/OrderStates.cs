using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>
/// Every order's state by its slot, in pages that never move, with each state on a cache line of its own.
/// </summary>
internal sealed class OrderStates
{
    private const int PageBits = 10;
    private const int PageLength = 1 << PageBits;

    private (byte[] Bytes, int Start)[] _pages = [];

    public int Count { get; private set; }

    public ref OrderState this[OrderSlot slot]
    {
        get
        {
            var (bytes, start) = _pages[slot.Index >> PageBits];
            var offset = start + ((slot.Index & (PageLength - 1)) * Unsafe.SizeOf<OrderState>());
            return ref Unsafe.As<byte, OrderState>(ref bytes[offset]);
        }
    }

    public OrderSlot Add()
    {
        if (Count % PageLength == 0)
            AddPage(Count / PageLength);
        return new OrderSlot(Count++);
    }

    private void AddPage(int number)
    {
        if (number == _pages.Length)
            Array.Resize(ref _pages, 2 * (number + 1));

        var length = (PageLength * Unsafe.SizeOf<OrderState>()) + Prefetch.CacheLine;
        var bytes = GC.AllocateArray<byte>(length, pinned: true);
        var address = Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0);
        _pages[number] = (bytes, (int)(-address & (Prefetch.CacheLine - 1)));
    }
}
