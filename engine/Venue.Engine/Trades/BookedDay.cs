using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal readonly record struct Holding(string Firm, string Account, string Contract);

/// <summary>A holding at the end of a day. It has no margin if the day had no settlement.</summary>
internal sealed record BookedPosition(
    decimal Quantity, decimal Unmargined, Price? Settlement, decimal? Margin, string Currency, bool IsCashSettled);

/// <summary>What is kept of one trade date for its statements.</summary>
internal sealed class BookedDay
{
    private static readonly Comparer<BookedTrade> ById =
        Comparer<BookedTrade>.Create((left, right) => left.Id.CompareTo(right.Id));

    /// <summary>Products end their days in any order, so their trades do not come by id.</summary>
    private readonly SortedSet<BookedTrade> _trades = new(ById);

    private readonly Dictionary<string, int> _tradesByFirm = [];

    public IEnumerable<BookedTrade> Trades => _trades;

    public Dictionary<Holding, BookedPosition> Positions { get; } = [];

    /// <summary>The firms that have lost lines for want of room.</summary>
    public SortedSet<string> Incomplete { get; } = new(StringComparer.Ordinal);

    public int Lines => _trades.Count + Positions.Count;

    public int TradesOf(string firm) => _tradesByFirm.GetValueOrDefault(firm);

    public IEnumerable<BookedTrade> TradesFrom(long id) =>
        _trades.GetViewBetween(new BookedTrade { Id = id }, new BookedTrade { Id = long.MaxValue });

    /// <summary>The trades with lower ids than this, which is above zero, newest first.</summary>
    public IEnumerable<BookedTrade> TradesBefore(long id) =>
        _trades.GetViewBetween(default, new BookedTrade { Id = id - 1 }).Reverse();

    public void Add(in BookedTrade trade)
    {
        _trades.Add(trade);
        _tradesByFirm[trade.Buyer.Firm] = TradesOf(trade.Buyer.Firm) + 1;
        if (trade.Seller.Firm != trade.Buyer.Firm)
            _tradesByFirm[trade.Seller.Firm] = TradesOf(trade.Seller.Firm) + 1;
    }

    /// <summary>Gives up every line, and notes whose they were.</summary>
    public void Empty()
    {
        Incomplete.UnionWith(_tradesByFirm.Keys.Concat(Positions.Keys.Select(holding => holding.Firm)));
        _trades.Clear();
        _tradesByFirm.Clear();
        Positions.Clear();
        Positions.TrimExcess();
    }
}
