using Venue.Engine.Products;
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

    /// <summary>Whether any trade still waits for its final price.</summary>
    public bool HasUnpriced => Deferred.Exists(index => this[index] is { IsBusted: false, Stage: not PriceStage.Final });

    public bool HasDeferred(Contract contract, LocalDate date) =>
        Deferred.Exists(index => this[index].Date == date && this[index].Book is var book && (book.Front == contract || book.Back == contract));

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
