using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>
/// Fetches from memory what the next few requests will need, before the first of them runs. A cancel reads an index
/// entry, then its order, then that order's neighbours, and each read takes a couple of hundred nanoseconds. Asked for
/// a step at a time for many requests, the waits overlap. It changes no state.
/// </summary>
internal sealed class Lookahead(OrderStore orders, MarketDirectory markets)
{
    /// <summary>
    /// Enough requests to overlap their waits, and few enough that what they need stays in the cache.
    /// </summary>
    public const int Window = 32;

    /// <summary>Fewer orders than this stay in the processor's cache unasked.</summary>
    private const int LargeFrom = 4096;

    private readonly List<(Trader Trader, int Hash)> _changes = new(Window);
    private readonly List<OrderSlot> _slots = new(Window);
    private Book? _lastBook;

    public void Add(Trader trader, in OrderRequest request)
    {
        // Another core wrote the ids.
        Prefetch.Object(request.ClOrdId, Prefetch.CacheLine);
        Prefetch.Object(request.OrigClOrdId, Prefetch.CacheLine);
        trader.Slots.Prefetch(request.Id.Hash);
        if (orders.OpenCount < LargeFrom)
            return;

        if (request.OrigId is { } named)
        {
            trader.Slots.Prefetch(named.Hash);
            _changes.Add((trader, named.Hash));
        }

        if (request is not { Kind: not RequestKind.Cancel, Price: { } price } || BookOf(request.Symbol) is not { } book)
            return;

        if (book.Queue(request.Side.Opposite()).Best is { } best && request.Side.Accepts(price, best.Price))
        {
            orders.Prefetch(best.First);
            _slots.Add(best.First);
        }
        else if (book.Queue(request.Side) is { IsDeep: true } ladder)
        {
            ladder.PrefetchRun(price);
        }
    }

    /// <summary>To be called once a window's requests have been added.</summary>
    public void Fetch()
    {
        foreach (var (trader, hash) in _changes)
        {
            if (trader.Slots.Guess(hash) is { IsNone: false } slot)
            {
                orders.Prefetch(slot);
                _slots.Add(slot);
            }
        }

        foreach (var slot in _slots)
            FetchQueue(orders[slot]);
        _changes.Clear();
        _slots.Clear();
        _lastBook = null;
    }

    private Book? BookOf(string symbol) => _lastBook?.Symbol == symbol ? _lastBook : _lastBook = markets.Find(symbol);

    private void FetchQueue(in Order order)
    {
        if (order.Level is not { } level)
            return;

        Prefetch.Object(level, Prefetch.CacheLine);
        if (!order.State.Ahead.IsNone)
            Prefetch.Line(orders.States[order.State.Ahead]);
        if (!order.Behind.IsNone)
            Prefetch.Line(orders.States[order.Behind]);
        if (order.Book.Queue(order.Side) is { IsDeep: true } ladder)
            ladder.PrefetchRun(order.Price);
    }
}
