using System.Runtime.InteropServices;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Recordings.Records;

namespace Venue.Recordings.Playing;

/// <summary>
/// One instrument's recorded orders, kept beside the core, with those that have changed since the core was told.
/// </summary>
internal sealed class RecordedDepth(Product product, Price tick)
{
    private readonly long _lot = (long)(product.QuantityStep * MarketRecord.One);
    private readonly Dictionary<long, RecordedQueue>[] _sides = [[], []];
    private readonly Dictionary<string, RecordedEntry> _byId = [];
    private long _entries;
    private long _snapshots;

    /// <summary>An entry that comes and goes before the core is told is in here no longer.</summary>
    public HashSet<RecordedEntry> Changed { get; } = [];

    /// <summary>The best bid and offer that are not recorded ones.</summary>
    public (Price? Bid, Price? Offer) Clients { get; set; }

    /// <summary>Set when a new entry crosses a client's order.</summary>
    public bool ReachesClient { get; set; }

    public long LotsOf(long size) => Math.Min(size / _lot, product.MaxLots.Count);

    public RecordedQueue? Find(Side side, Price price) => _sides[(int)side].GetValueOrDefault(price.Units);

    public void SetOrder(in MarketRecord record)
    {
        var known = _byId.GetValueOrDefault(record.OrderId!);
        if ((record.Side ?? known?.Queue.Side) is not { } side || (record.Price ?? known?.Queue.Price) is not { } price)
            return;

        var lots = LotsOf(record.Size);
        var keepsPlace = known is not null && known.Queue == Find(side, OnTick(side, price)) && lots <= known.Lots;
        if (known is not null)
            Resize(known, keepsPlace ? lots : 0);
        if (!keepsPlace && lots > 0)
            _byId[record.OrderId!] = Add(QueueAt(side, price), lots, record.OrderId);
    }

    public void ReduceOrder(in MarketRecord record)
    {
        if (_byId.TryGetValue(record.OrderId!, out var entry))
            Resize(entry, record.Size == 0 ? 0 : Math.Max(0, entry.Lots - LotsOf(record.Size)));
    }

    public void SetLevel(Side side, Price price, long size) => SetLevel(QueueAt(side, price), LotsOf(size));

    public void SetAll(Level[] levels)
    {
        _snapshots++;
        foreach (var level in levels)
        {
            // Two rows may be at one price, as when each is a dealer's.
            var queue = QueueAt(level.Side, level.Price);
            var earlier = queue.Snapshot.Number == _snapshots ? queue.Snapshot.Lots : 0;
            queue.Snapshot = (_snapshots, Math.Min(earlier + LotsOf(level.Size), product.MaxLots.Count));
        }

        foreach (var side in _sides)
        {
            foreach (var queue in side.Values)
            {
                if (queue.Snapshot.Number != _snapshots)
                    SetLevel(queue, 0);
            }
        }

        foreach (var level in levels)
        {
            if (Find(level.Side, OnTick(level.Side, level.Price)) is { } queue)
                SetLevel(queue, queue.Snapshot.Lots);
        }
    }

    /// <summary>After a restart, an entry that crosses a client's order has met it already.</summary>
    public void DropCrossing() =>
        Changed.Where(entry => CrossesClient(entry.Queue)).ToList().ForEach(entry => Resize(entry, lots: 0));

    /// <summary>Takes on what the core has left of an entry, which is then no change to tell it of.</summary>
    public void Follow(RecordedEntry entry, long lots)
    {
        entry.Lots = lots;
        if (lots == 0)
            Remove(entry);
    }

    /// <summary>A price off the product's tick is moved away from the other side.</summary>
    public Price OnTick(Side side, Price price) =>
        tick.Units == 1 ? price : side == Side.Buy ? price.FloorTo(tick) : price.CeilingTo(tick);

    private RecordedQueue QueueAt(Side side, Price price)
    {
        price = OnTick(side, price);
        return CollectionsMarshal.GetValueRefOrAddDefault(_sides[(int)side], price.Units, out _)
            ??= new RecordedQueue(side, price);
    }

    /// <summary>
    /// A level grows at its back. It shrinks at its front as far as it has traded, and otherwise at its back, since the
    /// file does not say who left and a client should not gain by a guess.
    /// </summary>
    private void SetLevel(RecordedQueue queue, long lots)
    {
        var entries = queue.Entries;
        Int128 excess = -lots;
        foreach (var entry in entries)
            excess += entry.Lots;

        var traded = Int128.Clamp(excess, 0, queue.Traded);
        for (excess -= traded; traded > 0;)
            traded -= Take(entries.First!.Value, traded);
        while (excess > 0)
            excess -= Take(entries.Last!.Value, excess);
        if (excess < 0 && entries.Last?.Value is { IsAheadOfClient: false, Id: null } last)
            Resize(last, last.Lots - (long)excess);
        else if (excess < 0)
            Add(queue, (long)-excess, id: null);
        if (entries.Count == 0)
            _sides[(int)queue.Side].Remove(queue.Price.Units);
        queue.Traded = 0;
    }

    private long Take(RecordedEntry entry, Int128 most)
    {
        var taken = (long)Int128.Min(entry.Lots, most);
        Resize(entry, entry.Lots - taken);
        return taken;
    }

    private RecordedEntry Add(RecordedQueue queue, long lots, string? id)
    {
        var entry = new RecordedEntry(queue, ++_entries, id) { Lots = lots };
        entry.Node = queue.Entries.AddLast(entry);
        Changed.Add(entry);
        ReachesClient |= CrossesClient(queue);
        return entry;
    }

    private bool CrossesClient(RecordedQueue queue) =>
        queue.Side == Side.Buy ? queue.Price >= Clients.Offer : queue.Price <= Clients.Bid;

    private void Resize(RecordedEntry entry, long lots)
    {
        entry.Queue.Traded = Math.Max(0, entry.Queue.Traded - Math.Max(0, entry.Lots - lots));
        Follow(entry, lots);
        if (lots == 0 && entry.OrderId == 0)
            Changed.Remove(entry);
        else
            Changed.Add(entry);
    }

    private void Remove(RecordedEntry entry)
    {
        var queue = entry.Queue;
        queue.Entries.Remove(entry.Node!);
        if (entry.Id is not null)
            _byId.Remove(entry.Id);
        if (queue.Entries.Count == 0)
            _sides[(int)queue.Side].Remove(queue.Price.Units);
    }
}
