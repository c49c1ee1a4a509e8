using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

/// <summary>
/// What some of a book's trades come to. The last price counts scripted fills too, which the statistics do not.
/// </summary>
internal readonly record struct TradeTotals(DayStatistics Statistics, Price? LastPrice)
{
    public TradeTotals With(in Trade trade) => new(
        trade.AddedTo(Statistics), trade.Kind is TradeKind.OnScreen or TradeKind.Scripted ? trade.Price : LastPrice);

    public TradeTotals Then(TradeTotals later) => new(Statistics.Then(later.Statistics), later.LastPrice ?? LastPrice);
}

/// <summary>
/// A summary of a run of a ledger's trades, which spares a search from reading them. Busts are left out.
/// </summary>
internal sealed class TradePage
{
    public const int Length = 256;

    /// <summary>Under no date stand a book's trades of all dates.</summary>
    private readonly Dictionary<(Book Book, LocalDate? Date), TradeTotals> _totals = [];
    private readonly Firm[] _firms;
    private readonly OrderSlot[] _slots;
    private readonly OrderSlot _lowestSlot;
    private readonly OrderSlot _highestSlot;

    public TradePage(TradeLedger ledger, int first)
    {
        HashSet<Firm> firms = [];
        HashSet<OrderSlot> slots = [];
        for (var index = first; index < first + Length; index++)
        {
            ref var trade = ref ledger[index];
            if (trade.IsBusted)
                continue;

            _totals[(trade.Book, trade.Date)] = TotalsOf(trade.Book, trade.Date).With(trade);
            _totals[(trade.Book, null)] = TotalsOf(trade.Book, date: null).With(trade);
            firms.UnionWith([trade.Buyer.Firm, trade.Seller.Firm]);
            slots.UnionWith([trade.Buyer.Slot, trade.Seller.Slot]);
        }

        slots.Remove(OrderSlot.None);
        _firms = [.. firms];
        _slots = [.. slots.Order()];
        _lowestSlot = _slots.FirstOrDefault();
        _highestSlot = _slots.LastOrDefault();
    }

    public TradeTotals TotalsOf(Book book, LocalDate? date) => _totals.GetValueOrDefault((book, date));

    public bool HasTradeOf(Firm firm) => _firms.Contains(firm);

    public bool HasFillOf(OrderSlot slot) =>
        slot.Index >= _lowestSlot.Index && slot.Index <= _highestSlot.Index && _slots.BinarySearch(slot) >= 0;
}
