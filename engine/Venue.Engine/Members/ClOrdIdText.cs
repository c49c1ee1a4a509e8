using Venue.Engine.Values;

namespace Venue.Engine.Members;

/// <summary>Where a ClOrdID lies in its trader's <see cref="ClOrdIdText"/>.</summary>
internal readonly record struct ClOrdIdKey(int Offset);

/// <summary>
/// The characters of one trader's ClOrdIDs, packed into pages. As strings, each would have to be moved by a garbage
/// collection, which stops the venue meanwhile.
/// </summary>
internal sealed class ClOrdIdText
{
    /// <summary>What fits on a page after its length. The gateway allows far less.</summary>
    public const int Longest = PageChars - 1;

    private const int PageBits = 11;
    private const int PageChars = 1 << PageBits;

    /// <summary>
    /// Cells come in multiples of this many characters, so that a freed one suits ids of a similar length.
    /// </summary>
    private const int Grain = 4;

    private readonly List<char[]> _pages = [];
    private readonly Dictionary<int, FreeList> _freeBySize = [];
    private int _usedOfPage = PageChars;
    private int _freeCells;

    public ReadOnlySpan<char> this[ClOrdIdKey key] => Cell(key) is var cell ? cell.Slice(1, cell[0]) : [];

    public ClOrdIdKey Store(ReadOnlySpan<char> clOrdId)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(clOrdId.Length, Longest);
        var key = Take(SizeFor(clOrdId.Length));
        var cell = Cell(key);
        cell[0] = (char)clOrdId.Length;
        clOrdId.CopyTo(cell[1..]);
        return key;
    }

    public void Free(ClOrdIdKey key)
    {
        var size = SizeFor(this[key].Length);
        if (!_freeBySize.TryGetValue(size, out var free))
            _freeBySize[size] = free = new();
        free.Add(key.Offset / Grain);
        _freeCells++;
    }

    private static int SizeFor(int length) => ((length / Grain) + 1) * Grain;

    private Span<char> Cell(ClOrdIdKey key) => _pages[key.Offset >> PageBits].AsSpan(key.Offset & (PageChars - 1));

    private ClOrdIdKey Take(int size)
    {
        if (_freeCells > 0 && _freeBySize.TryGetValue(size, out var free) && free.TryTake(out var grain))
        {
            _freeCells--;
            return new ClOrdIdKey(grain * Grain);
        }

        if (_usedOfPage + size > PageChars)
        {
            _pages.Add(new char[PageChars]);
            _usedOfPage = 0;
        }

        _usedOfPage += size;
        return new ClOrdIdKey(checked((_pages.Count - 1) * PageChars) + _usedOfPage - size);
    }
}
