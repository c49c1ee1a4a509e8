using QuickFix.Fields;
using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Gateway.Outbound;
using Price = Venue.Engine.Values.Price;
using Side = Venue.Engine.Values.Side;

namespace Venue.Gateway.MarketData;

/// <summary>One book's events during the current command, and the views that will be told of them.</summary>
internal sealed class BookFeed(Book book, Future front)
{
    public Book Book { get; } = book;

    public Future Front { get; } = front;

    public List<FeedView> Views { get; } = [];

    public List<DepthChange> Changes { get; } = [];

    public List<TradePrint> Trades { get; } = [];

    public bool IsTouched { get; set; }

    /// <summary>An indicative price goes out each time that it is worked out, changed or not.</summary>
    public bool HasIndicative { get; set; }
}

/// <summary>
/// One book as some subscribers see it. It works out the entries that bring them up to date after a command.
/// </summary>
internal sealed class FeedView
{
    private const int DeepestPosition = 1000;

    private readonly OrderStore _orders;
    private readonly ImpliedPrices _impliedPrices;
    private readonly FeedEntry?[] _implied = [null, null];
    private readonly List<FeedEntry>[] _published = [[], [], []];
    private readonly List<FeedEntry> _current = [];
    private readonly Dictionary<(Price?, long, int, bool), FeedEntry> _before = [];

    public FeedView(BookFeed feed, FeedTerms terms, OrderStore orders, ImpliedPrices impliedPrices)
    {
        Feed = feed;
        Terms = terms;
        _orders = orders;
        _impliedPrices = impliedPrices;
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            _implied[(int)side] = BookPicture.Implied(feed.Book, side, terms, impliedPrices);
            if (IsCompared(side))
                BookPicture.AddSide(_published[(int)side], feed.Book, side, terms, orders, _implied[(int)side]);
        }

        BookPicture.AddFigures(_published[^1], feed.Book, feed.Front, terms);
    }

    public BookFeed Feed { get; }

    public FeedTerms Terms { get; }

    public List<(ClientConnection ClientConnection, string RequestId)> Subscribers { get; } = [];

    public void AddUpdates(List<FeedEntry> updates)
    {
        if (Terms.Wants(MDEntryType.TRADE))
        {
            foreach (var trade in Feed.Trades)
                updates.Add(FeedEntry.Of(trade));
        }

        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            if (Terms.Wants(side))
                AddSideUpdates(side, updates);
        }

        CompareFigures(updates);
    }

    /// <summary>
    /// A whole side of real orders follows from the command's changes; any other is compared with its last picture.
    /// </summary>
    private bool IsCompared(Side side) => Terms.Depth > 0 || _implied[(int)side] is not null;

    private void AddSideUpdates(Side side, List<FeedEntry> updates)
    {
        var implied = BookPicture.Implied(Feed.Book, side, Terms, _impliedPrices);
        if (Feed.Changes.Count == 0 && implied == _implied[(int)side])
            return;

        var wasCompared = IsCompared(side);
        _implied[(int)side] = implied;
        if (wasCompared)
            CompareTop(side, updates);
        else if (Terms.ByOrder)
            AddOrderChanges(side, updates);
        else
            AddLevelChanges(side, updates);

        if (!wasCompared && implied is not null)
        {
            // The subscribers now hold the real levels, so those are the picture to go on from.
            _published[(int)side].Clear();
            BookPicture.AddSide(_published[(int)side], Feed.Book, side, Terms, _orders, implied: null);
            CompareTop(side, updates);
        }
    }

    private void AddOrderChanges(Side side, List<FeedEntry> updates)
    {
        foreach (var change in Feed.Changes)
        {
            if (change.Side == side && change.Shown != change.ShownBefore)
            {
                updates.Add(new FeedEntry(FeedEntry.TypeOf(side), change.Price, change.Shown)
                {
                    Id = change.OrderId,
                    Action = FeedEntry.ActionFor(change.ShownBefore, change.Shown),
                });
            }
        }
    }

    /// <summary>A run of changes to one level, as in a sweep, becomes one entry.</summary>
    private void AddLevelChanges(Side side, List<FeedEntry> updates)
    {
        DepthChange? last = null;
        Int128 before = 0;
        foreach (var change in Feed.Changes)
        {
            if (change.Side != side)
                continue;

            if (last?.Price != change.Price)
            {
                AddLast();
                before = change.LevelShown - change.Shown + change.ShownBefore;
            }

            last = change;
        }

        AddLast();

        void AddLast()
        {
            // Even at the same size the number of orders may differ, as when an iceberg's slice replaces a filled
            // order.
            if (last is { } level && (before > 0 || level.LevelShown > 0))
            {
                updates.Add(new FeedEntry(FeedEntry.TypeOf(side), level.Price, level.LevelShown)
                {
                    Count = level.LevelOrders,
                    Position = Terms.IsDetailed ? PositionOf(side, level.Price) : 0,
                    Action = FeedEntry.ActionFor(before, level.LevelShown),
                });
            }
        }
    }

    /// <summary>0 for a level so deep that counting the better ones would hold up the venue.</summary>
    private int PositionOf(Side side, Price price)
    {
        var position = 1;
        foreach (var level in Feed.Book.Queue(side))
        {
            if (!ImpliedPrices.IsBetter(side, level.Price, price))
                break;
            if (++position > DeepestPosition)
                return 0;
        }

        return position;
    }

    /// <summary>Deletions go first, so that a subscriber never holds more levels than it asked for.</summary>
    private void CompareTop(Side side, List<FeedEntry> updates)
    {
        var published = _published[(int)side];
        _current.Clear();
        BookPicture.AddSide(_current, Feed.Book, side, Terms, _orders, _implied[(int)side]);
        _before.Clear();
        foreach (var (index, entry) in published.Index())
            _before[Identity(entry)] = entry with { Position = index + 1 };

        var firstUpdate = updates.Count;
        foreach (var (index, entry) in _current.Index())
        {
            if (!_before.Remove(Identity(entry), out var old))
                updates.Add(entry with { Position = index + 1 });
            else if (old with { Position = 0 } != entry)
                updates.Add(entry.Changed() with { Position = index + 1 });
        }

        foreach (var (earlier, gone) in _before.Values.Index())
            updates.Insert(firstUpdate++, gone.Deleted() with { Position = gone.Position - earlier });
        published.Clear();
        published.AddRange(_current);

        (Price?, long, int, bool) Identity(FeedEntry entry) =>
            (entry.Price, entry.Id, Terms.ByOrder ? entry.Count : 0, entry.IsImplied);
    }

    private void CompareFigures(List<FeedEntry> updates)
    {
        var published = _published[^1];
        _current.Clear();
        BookPicture.AddFigures(_current, Feed.Book, Feed.Front, Terms);
        foreach (var old in published)
        {
            if (IndexOf(_current, old) < 0)
                updates.Add(old.Deleted());
        }

        foreach (var entry in _current)
        {
            if (IndexOf(published, entry) is not (>= 0 and var index))
                updates.Add(entry);
            else if (published[index] != entry || (Feed.HasIndicative && entry.Note == BookPicture.Indicative))
                updates.Add(entry.Changed());
        }

        published.Clear();
        published.AddRange(_current);
    }

    private static int IndexOf(List<FeedEntry> figures, in FeedEntry figure)
    {
        for (var i = 0; i < figures.Count; i++)
        {
            if (figures[i].Type == figure.Type && figures[i].Note == figure.Note)
                return i;
        }

        return -1;
    }
}
