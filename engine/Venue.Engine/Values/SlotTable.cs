namespace Venue.Engine.Values;

/// <summary>
/// A value for each order slot. A page is made when it is first written, so what no order has is free.
/// </summary>
internal sealed class SlotTable<T>
    where T : struct
{
    private const int PageBits = 10;
    private const int PageLength = 1 << PageBits;

    private readonly T[] _blank = new T[1];
    private T[]?[] _pages = [];

    public ref T this[OrderSlot slot] => ref (PageOf(slot) ?? AddPage(slot))[slot.Index & (PageLength - 1)];

    /// <summary>Reads without making a page.</summary>
    public ref readonly T Peek(OrderSlot slot) =>
        ref PageOf(slot) is { } page ? ref page[slot.Index & (PageLength - 1)] : ref _blank[0];

    public void Clear(OrderSlot slot) => PageOf(slot)?[slot.Index & (PageLength - 1)] = default;

    private T[]? PageOf(OrderSlot slot)
    {
        var number = slot.Index >> PageBits;
        return (uint)number < (uint)_pages.Length ? _pages[number] : null;
    }

    private T[] AddPage(OrderSlot slot)
    {
        var number = slot.Index >> PageBits;
        if (number >= _pages.Length)
            Array.Resize(ref _pages, 2 * (number + 1));
        return _pages[number] = new T[PageLength];
    }
}
