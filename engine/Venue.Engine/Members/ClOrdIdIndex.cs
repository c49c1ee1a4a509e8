using System.Runtime.InteropServices;
using System.Text;
using Venue.Engine.Values;

namespace Venue.Engine.Members;

/// <summary>
/// Order slots by ClOrdID. A dictionary of strings would lengthen every garbage collection, and stall the venue for
/// tens of milliseconds each time it doubled. So this holds no references, and is many tables that grow one at a time.
/// </summary>
/// <remarks>
/// Most of its time would go on waiting for memory. Clients mostly count their ids up, and one above all before it
/// needs no search. Such ids enter the tables a few at a time, so that the waits for their places overlap.
/// </remarks>
internal sealed class ClOrdIdIndex(ClOrdIdText text)
{
    private const int TableBits = 6;
    private const int MostPending = 16;
    private const int EntriesInLine = 5;

    /// <summary>
    /// Fewer names than this share one table, or hundreds of sessions would have thousands of tiny ones.
    /// </summary>
    private const int SpreadFrom = 1 << 14;

    /// <summary>Each is probed linearly, and is a power of two in length.</summary>
    private Entry[][] _tables = [new Entry[2]];
    private int[] _counts = [0];
    private readonly List<Entry> _pending = [];
    private char[] _highest = [];

    public int Count => _counts.Sum() + _pending.Count;

    /// <summary>In no fixed order. A slot comes once for each name that its order has had.</summary>
    public IEnumerable<(ClOrdIdKey Key, OrderSlot Slot)> Names =>
        _tables.SelectMany(table => table)
            .Concat(_pending)
            .Where(entry => !entry.IsEmpty)
            .Select(entry => (entry.Key, entry.Slot));

    public IEnumerable<OrderSlot> All => Names.Select(name => name.Slot);

    /// <summary><see cref="OrderSlot.None"/> if the name is not taken.</summary>
    public OrderSlot this[HashedId id]
    {
        get
        {
            if (IsAboveAll(id.Text))
                return OrderSlot.None;

            foreach (ref var entry in CollectionsMarshal.AsSpan(_pending))
            {
                if (entry.Hash == id.Hash && text.Is(entry.Key, id.Text))
                    return entry.Slot;
            }

            var table = _tables[TableOf(id.Hash)];
            for (var at = Wrap(table, id.Hash); !table[at].IsEmpty; at = Wrap(table, at + 1))
            {
                if (table[at].Hash == id.Hash && text.Is(table[at].Key, id.Text))
                    return table[at].Slot;
            }

            return OrderSlot.None;
        }
    }

    /// <summary>Asks for the place where a search for this hash begins.</summary>
    public void Prefetch(int hash)
    {
        var table = _tables[TableOf(hash)];
        Values.Prefetch.Line(table[Wrap(table, hash)]);
        Values.Prefetch.Line(table[Wrap(table, hash + EntriesInLine)]);
    }

    /// <summary>The slot that an id with this hash most likely leads to. It asks for the text that will tell.</summary>
    public OrderSlot Guess(int hash)
    {
        var table = _tables[TableOf(hash)];
        var at = Wrap(table, hash);
        while (!table[at].IsEmpty && table[at].Hash != hash)
            at = Wrap(table, at + 1);
        if (!table[at].IsEmpty)
            text.Prefetch(table[at].Key);
        return table[at].Slot;
    }

    /// <summary>Stores an id that a search has just failed to find, and makes it lead to the slot.</summary>
    public ClOrdIdKey Add(HashedId id, OrderSlot slot)
    {
        var entry = new Entry(id.Hash, text.Store(id.Text), slot);
        if (RaiseHighest(id.Text))
            PlaceLater(entry);
        else
            Place(entry);
        return entry.Key;
    }

    /// <summary>Makes an id that is stored, and not taken, lead to the slot.</summary>
    public void Restore(ClOrdIdKey key, OrderSlot slot)
    {
        var clOrdId = Decode(key, stackalloc char[text[key].Length]);
        RaiseHighest(clOrdId);
        PlaceLater(new Entry(HashedId.HashOf(clOrdId), key, slot));
    }

    /// <summary>The name must be in the index.</summary>
    public void Remove(ClOrdIdKey key)
    {
        PlacePending();
        var hash = HashedId.HashOf(Decode(key, stackalloc char[text[key].Length]));
        var table = _tables[TableOf(hash)];
        var hole = Wrap(table, hash);
        for (; table[hole].IsEmpty || table[hole].Key != key; hole = Wrap(table, hole + 1))
        {
            if (table[hole].IsEmpty)
                throw new KeyNotFoundException($"The ClOrdID {text.TextOf(key)} is not in the index.");
        }

        // A probe stops at a hole, so each later entry whose probe passes this one moves back into it.
        for (var next = Wrap(table, hole + 1); !table[next].IsEmpty; next = Wrap(table, next + 1))
        {
            if (Wrap(table, next - table[next].Hash) >= Wrap(table, next - hole))
            {
                table[hole] = table[next];
                hole = next;
            }
        }

        table[hole] = default;
        _counts[TableOf(hash)]--;
    }

    private int TableOf(int hash) => (hash >>> (32 - TableBits)) & (_tables.Length - 1);

    private static int Wrap(Entry[] table, int place) => place & (table.Length - 1);

    private static void Place(Entry[] table, Entry entry)
    {
        var at = Wrap(table, entry.Hash);
        while (!table[at].IsEmpty)
            at = Wrap(table, at + 1);
        table[at] = entry;
    }

    private static Entry[] Doubled(Entry[] table)
    {
        var doubled = new Entry[2 * table.Length];
        foreach (var entry in table)
        {
            if (!entry.IsEmpty)
                Place(doubled, entry);
        }

        return doubled;
    }

    private bool IsAboveAll(ReadOnlySpan<char> clOrdId) =>
        clOrdId.Length != _highest.Length ? clOrdId.Length > _highest.Length : clOrdId.SequenceCompareTo(_highest) > 0;

    private bool RaiseHighest(ReadOnlySpan<char> clOrdId)
    {
        if (!IsAboveAll(clOrdId))
            return false;

        if (_highest.Length != clOrdId.Length)
            _highest = new char[clOrdId.Length];
        clOrdId.CopyTo(_highest);
        return true;
    }

    private Span<char> Decode(ClOrdIdKey key, Span<char> room) => room[..Encoding.UTF8.GetChars(text[key], room)];

    private void PlaceLater(Entry entry)
    {
        Prefetch(entry.Hash);
        _pending.Add(entry);
        if (_pending.Count == MostPending)
            PlacePending();
    }

    private void PlacePending()
    {
        foreach (var entry in CollectionsMarshal.AsSpan(_pending))
            Place(entry);
        _pending.Clear();
    }

    private void Place(Entry entry)
    {
        var number = TableOf(entry.Hash);
        if (++_counts[number] * 4 > _tables[number].Length * 3)
            _tables[number] = Doubled(_tables[number]);
        Place(_tables[number], entry);
        if (_counts is [SpreadFrom])
            Spread();
    }

    private void Spread()
    {
        var shared = _tables[0];
        _tables = [.. Enumerable.Range(0, 1 << TableBits).Select(_ => new Entry[2])];
        _counts = new int[1 << TableBits];
        foreach (var entry in shared.Where(entry => !entry.IsEmpty))
            Place(entry);
    }

    private readonly record struct Entry(int Hash, ClOrdIdKey Key, OrderSlot Slot)
    {
        public readonly int Hash = Hash;

        public bool IsEmpty => Hash == 0;
    }
}
