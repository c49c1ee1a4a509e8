using System.Collections;

namespace Venue.Engine;

/// <summary>
/// Order slots by ClOrdID. One dictionary would stall the venue for tens of milliseconds each time it doubled, so the
/// names are dealt out over many, which grow one at a time.
/// </summary>
internal sealed class ClOrdIdIndex : IEnumerable<(string ClOrdId, int Slot)>
{
    private const int PartBits = 6;

    private readonly Dictionary<string, int>[] _parts = [.. Enumerable.Range(0, 1 << PartBits).Select(_ => new Dictionary<string, int>())];

    public int Count => _parts.Sum(part => part.Count);

    /// <summary>A slot comes once for each name that its order has had.</summary>
    public IEnumerable<int> Values => _parts.SelectMany(part => part.Values);

    /// <summary><see cref="Order.NoSlot"/> if the name is not taken.</summary>
    public int this[string clOrdId] => PartFor(clOrdId).TryGetValue(clOrdId, out var slot) ? slot : Order.NoSlot;

    public void Add(string clOrdId, int slot) => PartFor(clOrdId).Add(clOrdId, slot);

    public bool Remove(string clOrdId, out int slot) => PartFor(clOrdId).Remove(clOrdId, out slot);

    public IEnumerator<(string ClOrdId, int Slot)> GetEnumerator() =>
        _parts.SelectMany(part => part).Select(name => (name.Key, name.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Not the string's own hash, which differs between processes and would reorder snapshots.</summary>
    private Dictionary<string, int> PartFor(string clOrdId)
    {
        const uint GoldenRatio = 0x9E3779B1;
        var hash = 0u;
        foreach (var letter in clOrdId)
            hash = (hash + letter) * GoldenRatio;
        return _parts[hash >> (32 - PartBits)];
    }
}
