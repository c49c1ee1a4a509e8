using Venue.Engine.Values;

namespace Venue.Engine.Trades;

/// <summary>A market's trades in order: today's, after any earlier ones whose price may still come or change.</summary>
internal sealed class TradeLedger
{
    private readonly ChunkedList<Trade> _trades = new();

    public delegate bool Choice(in Trade trade);

    public int Count => _trades.Count;

    /// <summary>The indexes of the trades whose price comes later.</summary>
    public List<int> Deferred { get; } = [];

    public ref Trade this[int index] => ref _trades[index];

    public ref Trade Add(scoped in Trade trade)
    {
        var index = _trades.Add(trade);
        if (trade.IsDeferred)
            Deferred.Add(index);
        return ref this[index];
    }

    /// <summary>The index of the first trade with this id or a later one; the count if there is none.</summary>
    public int From(long id)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = this[middle].Id < id ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public void Keep(Choice isKept)
    {
        var kept = 0;
        Deferred.Clear();
        for (var i = 0; i < Count; i++)
        {
            if (!isKept(this[i]))
                continue;

            if (this[i].IsDeferred)
                Deferred.Add(kept);
            this[kept++] = this[i];
        }

        _trades.Truncate(kept);
    }
}
