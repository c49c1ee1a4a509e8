using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Matching;
using Venue.Engine.Values;
using Venue.Recordings.Records;
using Venue.Runtime.Journaling;

namespace Venue.Recordings.Playing;

/// <summary>
/// Keeps a book of the core in step with its records. Records that reach no client may be gathered, and the core told
/// only their sum, which leaves every client's fills and place in the queue as they would have been.
/// </summary>
internal sealed class RecordedBook(JournaledExchange core, Book book)
{
    private readonly RecordedDepth _depth = new(book.Product, book.Tick);
    private readonly Dictionary<long, RecordedEntry> _inCore = [];

    /// <summary>The recorded orders of an earlier run on the same data.</summary>
    private readonly HashSet<long> _leftOver = [];
    private DayStatistics _gathered;
    private RecordedTrade? _trade;
    private long _seenExecId = -1;

    public Book Book => book;

    /// <summary>True if the core must be told now, since the record reaches a client or is a trade to print.</summary>
    public bool Apply(in MarketRecord record, bool printsTrades)
    {
        if (_seenExecId != core.Exchange.Stamps.LastExecId)
            FollowCore();
        if (record.Action == MarketAction.Trade)
            return Trade(record, printsTrades);

        Change(record);
        return _depth.ReachesClient;
    }

    /// <summary>Takes a record from before the venue's time, whose trades can fill nobody.</summary>
    public void Recall(in MarketRecord record)
    {
        if (_seenExecId < 0)
            FollowCore();
        if (record.Action != MarketAction.Trade)
            Change(record);
        else if (book.Statistics.Last is null
            && record.Time >= core.Exchange.Markets.Of(book).Day.PreOpen.ToUnixTimeMilliseconds())
            _gathered = _gathered.With(_depth.OnTick(Side.Buy, record.Price!.Value), _depth.LotsOf(record.Size));
    }

    public void FinishRecalling() => _depth.DropCrossing();

    /// <summary>Tells the core what has changed. False if nothing has.</summary>
    public bool Publish()
    {
        if (_depth.Changed.Count + _leftOver.Count == 0 && _trade is null && _gathered.Last is null)
            return false;

        var changed = _depth.Changed.OrderBy(entry => entry.Sequence).ToList();
        var added = changed.FindAll(entry => entry.OrderId == 0);
        var command = new PlayRecording(book.Symbol)
        {
            Changes =
            [
                .. _leftOver.Order().Select(id => new RecordedChange(id, Leaves: 0)),
                .. changed.Where(entry => entry.OrderId != 0)
                    .Select(entry => new RecordedChange(entry.OrderId, entry.Lots)),
            ],
            Totals = _gathered is { Open: { } open, High: { } high, Low: { } low, Last: { } last }
                ? new RecordedTotals(
                    open.Units, high.Units, low.Units, last.Units, _gathered.LastLots.Count, _gathered.Volume)
                : null,
            Orders = added.ConvertAll(entry =>
                new RecordedOrder(entry.Queue.Side, entry.Queue.Price.Units, entry.Lots)),
            Trade = _trade,
        };
        foreach (var entry in changed.Where(entry => entry.Lots == 0))
            _inCore.Remove(entry.OrderId);
        if (core.Exchange.Markets.FindListed(book.Symbol) is not null)
        {
            var id = core.Exchange.Stamps.LastOrderId;
            added.ForEach(entry => _inCore.Add(entry.OrderId = ++id, entry));
            core.Execute(command);
        }

        _depth.Changed.Clear();
        _depth.ReachesClient = false;
        _leftOver.Clear();
        _gathered = default;
        _trade = null;
        return true;
    }

    private void Change(in MarketRecord record)
    {
        switch (record.Action)
        {
            case MarketAction.SetOrder:
                _depth.SetOrder(record);
                break;
            case MarketAction.ReduceOrder:
                _depth.ReduceOrder(record);
                break;
            case MarketAction.SetLevel:
                _depth.SetLevel(record.Side!.Value, record.Price!.Value, record.Size);
                break;
            default:
                _depth.SetAll(record.Levels);
                break;
        }
    }

    private bool Trade(in MarketRecord record, bool isPrinted)
    {
        var price = _depth.OnTick(Side.Buy, record.Price!.Value);
        var lots = _depth.LotsOf(record.Size);
        if (lots == 0)
            return false;

        var met = record.Side is { } aggressor
            ? _depth.Find(aggressor.Opposite(), price)
            : _depth.Find(Side.Buy, price) ?? _depth.Find(Side.Sell, price);
        var passed = met?.Traded ?? 0;
        met?.Traded = Math.Min(passed + lots, book.Product.MaxLots.Count);
        var reachesClient = price <= _depth.Clients.Bid || price >= _depth.Clients.Offer
            || price >= book.BuyStops.Best?.Price || price <= book.SellStops.Best?.Price;
        if (isPrinted || reachesClient)
            _trade = new RecordedTrade(price.Units, lots, met?.Side.Opposite() ?? record.Side, passed);
        else
            _gathered = _gathered.With(price, lots);
        return _trade is not null;
    }

    /// <summary>Learns what clients have taken, and where their orders stand.</summary>
    private void FollowCore()
    {
        _seenExecId = core.Exchange.Stamps.LastExecId;
        var gone = _inCore.Keys.ToHashSet();
        _depth.Clients = (Follow(book.Bids, gone), Follow(book.Offers, gone));
        foreach (var id in gone)
        {
            if (!_depth.Changed.Contains(_inCore[id]) && _inCore.Remove(id, out var entry))
                _depth.Follow(entry, lots: 0);
        }
    }

    /// <summary>Gives the best price of a client on this side.</summary>
    private Price? Follow(PriceLadder side, HashSet<long> gone)
    {
        var orders = core.Exchange.Orders;
        Price? best = null;
        foreach (var level in side)
        {
            var isClientBehind = false;
            for (var slot = level.Last; !slot.IsNone; slot = orders.States[slot].Ahead)
            {
                var order = orders[slot];
                if (order.Trader.Name != RecordedOrders.Owner)
                {
                    isClientBehind = true;
                    best ??= level.Price;
                }
                else if (gone.Remove(order.Id))
                {
                    var entry = _inCore[order.Id];
                    entry.IsAheadOfClient = isClientBehind;
                    if (!_depth.Changed.Contains(entry))
                        _depth.Follow(entry, order.Leaves.Count);
                }
                else
                {
                    _leftOver.Add(order.Id);
                }
            }
        }

        return best;
    }
}
