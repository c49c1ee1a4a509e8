using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

/// <summary>A market's trades in order: today's, after any earlier ones whose price may still come or change.</summary>
internal sealed class TradeLedger
{
    private readonly ChunkedList<Trade> _trades = new();

    /// <summary>Each is made when it is first wanted, so a day on which nobody searches pays nothing.</summary>
    private readonly List<TradePage?> _pages = [];
    private readonly HashSet<OrderSlot> _withBusts = [];

    public delegate bool Choice(in Trade trade);

    private delegate long SortKey(in Trade trade);

    public int Count => _trades.Count;

    /// <summary>The indexes of the trades whose price comes later.</summary>
    public List<int> Deferred { get; } = [];

    public ref Trade this[int index] => ref _trades[index];

    /// <summary>Whether any trade still waits for its final price.</summary>
    public bool HasUnpriced =>
        Deferred.Exists(index => this[index] is { IsBusted: false, Stage: not PriceStage.Final });

    public bool HasDeferred(Contract contract, LocalDate date) =>
        Deferred.Exists(index =>
            this[index].Date == date
            && this[index].Book is var book
            && (book.Front == contract || book.Back == contract));

    public ref Trade Add(scoped in Trade trade)
    {
        var index = _trades.Add(trade);
        if (trade.IsDeferred)
            Deferred.Add(index);
        NoteBust(trade);
        return ref this[index];
    }

    /// <summary>The index of the first trade with this id or a later one; the count if there is none.</summary>
    public int From(long id) => FirstWhere(id, static (in trade) => trade.Id);

    /// <summary>The same for a time.</summary>
    public int From(Instant time) => FirstWhere(time.ToUnixTimeMilliseconds(), static (in trade) => trade.Time);

    /// <summary>To be called when a trade is busted, or gets another price or size.</summary>
    public void OnAmended(in Trade trade)
    {
        NoteBust(trade);
        var page = From(trade.Id) / TradePage.Length;
        if (page < _pages.Count)
            _pages[page] = null;
    }

    /// <summary>What a book's trades before an index come to, on one date or on any.</summary>
    public TradeTotals Totals(Book book, LocalDate? date, int before)
    {
        TradeTotals totals = default;
        var index = 0;
        for (; index + TradePage.Length <= before; index += TradePage.Length)
            totals = totals.Then(PageAt(index)!.TotalsOf(book, date));

        for (; index < before; index++)
        {
            ref var trade = ref this[index];
            if (trade.Book == book && !trade.IsBusted && trade.Date == (date ?? trade.Date))
                totals = totals.With(trade);
        }

        return totals;
    }

    /// <summary>The indexes of an order's fills that stand, oldest first.</summary>
    public IEnumerable<int> FillsOf(OrderSlot slot) =>
        Search(page => page.HasFillOf(slot), (in trade) => trade.Buyer.Slot == slot || trade.Seller.Slot == slot);

    /// <summary>Whether a busted trade still refers to this order.</summary>
    public bool HasBustOf(OrderSlot slot) => _withBusts.Contains(slot);

    /// <summary>The indexes of a firm's trades that stand, oldest first.</summary>
    public IEnumerable<int> TradesOf(Firm firm) =>
        Search(page => page.HasTradeOf(firm), (in trade) => trade.Buyer.Firm == firm || trade.Seller.Firm == firm);

    public void TrimExcess() => _trades.TrimExcess();

    public void Keep(Choice isKept)
    {
        var kept = 0;
        Deferred.Clear();
        _pages.Clear();
        _withBusts.Clear();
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

    private void NoteBust(in Trade trade)
    {
        if (trade.IsBusted)
            _withBusts.UnionWith([trade.Buyer.Slot, trade.Seller.Slot]);
    }

    private int FirstWhere(long least, SortKey key)
    {
        var low = 0;
        var high = Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (key(this[middle]) < least)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private IEnumerable<int> Search(Func<TradePage, bool> mayHave, Choice isWanted)
    {
        for (var first = 0; first < Count; first += TradePage.Length)
        {
            if (PageAt(first) is { } page && !mayHave(page))
                continue;

            for (var index = first; index < Math.Min(Count, first + TradePage.Length); index++)
            {
                if (!this[index].IsBusted && isWanted(this[index]))
                    yield return index;
            }
        }
    }

    /// <summary>Null while the page that begins here is still filling.</summary>
    private TradePage? PageAt(int first)
    {
        if (first + TradePage.Length > Count)
            return null;

        var page = first / TradePage.Length;
        while (_pages.Count <= page)
            _pages.Add(null);
        return _pages[page] ??= new TradePage(this, first);
    }
}
