using System.Runtime.InteropServices;
using System.Text;
using Venue.Engine.Values;

namespace Venue.Engine.Members;

/// <summary>Where a ClOrdID lies in its trader's <see cref="ClOrdIdText"/>.</summary>
internal readonly record struct ClOrdIdKey(int Offset);

/// <summary>
/// The text of one trader's ClOrdIDs, packed into pages. As strings, each would have to be moved by a garbage
/// collection, which stops the venue meanwhile.
/// </summary>
internal sealed class ClOrdIdText
{
    private const int PageBits = 12;
    private const int PageBytes = 1 << PageBits;

    /// <summary>
    /// Cells come in multiples of this many bytes, so that a freed one suits ids of a similar length.
    /// </summary>
    private const int Grain = 4;

    private readonly List<byte[]> _pages = [];
    private readonly Dictionary<int, FreeList> _freeBySize = [];
    private int _usedOfPage = PageBytes;
    private int _freeCells;

    /// <summary>In UTF-8.</summary>
    public ReadOnlySpan<byte> this[ClOrdIdKey key]
    {
        get
        {
            var cell = Cell(key);
            return cell.Slice(sizeof(ushort), MemoryMarshal.Read<ushort>(cell));
        }
    }

    public string TextOf(ClOrdIdKey key) => Encoding.UTF8.GetString(this[key]);

    public bool Is(ClOrdIdKey key, string clOrdId) =>
        Ascii.Equals(this[key], clOrdId) || (!Ascii.IsValid(this[key]) && TextOf(key) == clOrdId);

    public void Prefetch(ClOrdIdKey key) => Values.Prefetch.Line(Cell(key)[0]);

    public ClOrdIdKey Store(string clOrdId)
    {
        var isAscii = Ascii.IsValid(clOrdId);
        var room = Add(isAscii ? clOrdId.Length : Encoding.UTF8.GetByteCount(clOrdId), out var key);
        if (isAscii)
            Ascii.FromUtf16(clOrdId, room, out _);
        else
            Encoding.UTF8.GetBytes(clOrdId, room);
        return key;
    }

    public ClOrdIdKey Store(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(Add(utf8.Length, out var key));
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

    private static int SizeFor(int length) => (sizeof(ushort) + length + Grain - 1) / Grain * Grain;

    private Span<byte> Cell(ClOrdIdKey key) => _pages[key.Offset >> PageBits].AsSpan(key.Offset & (PageBytes - 1));

    private Span<byte> Add(int length, out ClOrdIdKey key)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(SizeFor(length), PageBytes);
        key = Take(SizeFor(length));
        var cell = Cell(key);
        MemoryMarshal.Write(cell, (ushort)length);
        return cell.Slice(sizeof(ushort), length);
    }

    private ClOrdIdKey Take(int size)
    {
        if (_freeCells > 0 && _freeBySize.TryGetValue(size, out var free) && free.TryTake(out var grain))
        {
            _freeCells--;
            return new ClOrdIdKey(grain * Grain);
        }

        if (_usedOfPage + size > PageBytes)
        {
            _pages.Add(new byte[PageBytes]);
            _usedOfPage = 0;
        }

        _usedOfPage += size;
        return new ClOrdIdKey(checked((_pages.Count - 1) * PageBytes) + _usedOfPage - size);
    }
}
