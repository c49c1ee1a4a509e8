using System.Runtime.InteropServices;
using Venue.Engine.Values;

namespace Venue.Engine.Members;

/// <summary>
/// Order slots by ClOrdID. A dictionary of strings would lengthen every garbage collection, and stall the venue for
/// tens of milliseconds each time it doubled. So this holds no references, and is many tables that grow one at a time.
/// </summary>
/// <remarks>
/// Most of its time would go on waiting for memory. Clients mostly count their ids up, and one above all before it
/// needs no search. New names enter the tables a few at a time, so that the waits for their places overlap.
/// </remarks>
internal sealed class ClOrdIdIndex(ClOrdIdText text)
{
    private const int TableBits = 6;
    private const int MostPending = 16;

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
    public IEnumerable<(ClOrdIdKey Key, int Slot)> Names =>
        _tables.SelectMany(table => table)
            .Concat(_pending)
            .Where(entry => !entry.IsEmpty)
            .Select(entry => (entry.Key, entry.Slot));

    public IEnumerable<int> Values => Names.Select(name => name.Slot);

    /// <summary><see cref="OrderSlot.None"/> if the name is not taken.</summary>
    public int this[ReadOnlySpan<char> clOrdId]
    {
        get
        {
            if (IsAboveAll(clOrdId))
                return OrderSlot.None;

            var hash = HashOf(clOrdId);
            foreach (var entry in CollectionsMarshal.AsSpan(_pending))
            {
                if (entry.Hash == hash && clOrdId.SequenceEqual(text[entry.Key]))
                    return entry.Slot;
            }

            var table = _tables[TableOf(hash)];
            for (var at = Wrap(table, hash); !table[at].IsEmpty; at = Wrap(table, at + 1))
            {
                if (table[at].Hash == hash && clOrdId.SequenceEqual(text[table[at].Key]))
                    return table[at].Slot;
            }

            return OrderSlot.None;
        }
    }

    /// <summary>The name must not be taken.</summary>
    public void Add(ClOrdIdKey key, int slot)
    {
        var clOrdId = text[key];
        if (IsAboveAll(clOrdId))
            clOrdId.CopyTo(_highest.Length == clOrdId.Length ? _highest : _highest = new char[clOrdId.Length]);
        _pending.Add(new Entry(HashOf(clOrdId), key, slot));
        if (_pending.Count == MostPending)
            PlacePending();
    }

    /// <summary>The name must be in the index.</summary>
    public void Remove(ClOrdIdKey key)
    {
        PlacePending();
        var hash = HashOf(text[key]);
        var table = _tables[TableOf(hash)];
        var hole = Wrap(table, hash);
        for (; table[hole].IsEmpty || table[hole].Key != key; hole = Wrap(table, hole + 1))
        {
            if (table[hole].IsEmpty)
                throw new KeyNotFoundException($"The ClOrdID {text[key]} is not in the index.");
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

    /// <summary>Seeded anew in each process, so that a client cannot choose names that collide.</summary>
    private static int HashOf(ReadOnlySpan<char> clOrdId) =>
        string.GetHashCode(clOrdId) is not 0 and var hash ? hash : 1;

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

    private void PlacePending()
    {
        var pending = CollectionsMarshal.AsSpan(_pending);

        // Nothing depends on these reads, so the processor makes them all at once.
        foreach (var (hash, _, _) in pending)
            _ = Volatile.Read(in _tables[TableOf(hash)][Wrap(_tables[TableOf(hash)], hash)].Hash);

        foreach (var entry in pending)
        {
            ref var table = ref _tables[TableOf(entry.Hash)];
            if (++_counts[TableOf(entry.Hash)] * 4 > table.Length * 3)
                table = Doubled(table);
            Place(table, entry);
        }

        _pending.Clear();
        if (_counts is [>= SpreadFrom])
            Spread();
    }

    private void Spread()
    {
        _pending.AddRange(_tables[0].Where(entry => !entry.IsEmpty));
        _tables = [.. Enumerable.Range(0, 1 << TableBits).Select(_ => new Entry[2])];
        _counts = new int[1 << TableBits];
        PlacePending();
        _pending.Capacity = MostPending;
    }

    private readonly record struct Entry(int Hash, ClOrdIdKey Key, int Slot)
    {
        public readonly int Hash = Hash;

        public bool IsEmpty => Hash == 0;
    }
}
