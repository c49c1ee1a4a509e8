using System.Runtime.InteropServices;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Side = Venue.Engine.Values.Side;

namespace Venue.Gateway.MarketData;

/// <summary>Holds the subscriptions, and after each command sends each the changes to its book.</summary>
internal sealed class MarketDataHub(Exchange exchange, MessageSender sender)
{
    /// <summary>Keeps an increment within 64 KiB, however many orders one command touched.</summary>
    private const int MostEntries = 400;

    private readonly Dictionary<Book, BookFeed> _feeds = [];
    private readonly Dictionary<ClientConnection, Dictionary<string, List<FeedView>>> _subscriptions = [];
    private readonly List<BookFeed> _touched = [];
    private readonly List<FeedEntry> _entries = [];
    private readonly FixWriter _shared = new();
    private readonly FixWriter _body = new();

    /// <summary>The book's feed, marked for publishing, or null if nobody follows it.</summary>
    public BookFeed? Touch(Book book)
    {
        if (_feeds.Count == 0 || !_feeds.TryGetValue(book, out var feed))
            return null;

        if (!feed.IsTouched)
            _touched.Add(feed);
        feed.IsTouched = true;
        return feed;
    }

    /// <summary>As <see cref="Touch"/>, and marks the books in which this one's orders imply prices too.</summary>
    public BookFeed? TouchWithImplied(Book book)
    {
        if (_feeds.Count == 0)
            return null;

        var feed = Touch(book);
        foreach (var triangle in book.Triangles)
        {
            Touch(triangle.Spread);
            Touch(triangle.Bought);
            Touch(triangle.Sold);
        }

        return feed;
    }

    public void Publish()
    {
        foreach (var feed in _touched)
        {
            foreach (var view in feed.Views)
                Publish(view);

            feed.Changes.Clear();
            feed.Trades.Clear();
            feed.IsTouched = feed.HasIndicative = false;
        }

        _touched.Clear();
    }

    public void SendSnapshot(ClientConnection connection, string requestId, Book book, FeedTerms terms)
    {
        WriteSnapshot(book, terms);
        Send(connection, requestId, MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH);
    }

    public bool IsSubscribed(ClientConnection connection, string requestId) =>
        _subscriptions.TryGetValue(connection, out var held) && held.ContainsKey(requestId);

    public int BooksFollowedBy(ClientConnection connection) =>
        _subscriptions.GetValueOrDefault(connection)?.Values.Sum(views => views.Count) ?? 0;

    public void Subscribe(
        ClientConnection connection, string requestId, IEnumerable<(Book Book, FeedTerms Terms)> books)
    {
        _subscriptions.TryAdd(connection, []);
        _subscriptions[connection].TryAdd(requestId, []);
        var views = _subscriptions[connection][requestId];
        foreach (var (book, terms) in books.Where(asked => !views.Exists(view => view.Feed.Book == asked.Book)))
        {
            if (!_feeds.TryGetValue(book, out var feed))
                _feeds.Add(book, feed = new BookFeed(book, exchange.Markets.Of(book.Front)));
            if (feed.Views.Find(view => view.Terms == terms) is not { } shared)
                feed.Views.Add(shared = new FeedView(feed, terms, exchange.Orders, exchange.Implied));

            shared.Subscribers.Add((connection, requestId));
            views.Add(shared);
        }
    }

    public bool Unsubscribe(ClientConnection connection, string requestId)
    {
        if (!_subscriptions.TryGetValue(connection, out var held) || !held.Remove(requestId, out var views))
            return false;

        foreach (var view in views)
        {
            view.Subscribers.Remove((connection, requestId));
            if (view.Subscribers.Count == 0)
                view.Feed.Views.Remove(view);
            if (view.Feed.Views.Count == 0)
                _feeds.Remove(view.Feed.Book);
        }

        return true;
    }

    /// <summary>The MDReqIDs of the connection's subscriptions that have any of these books.</summary>
    public List<string> Following(ClientConnection connection, IReadOnlyList<Book?> books) =>
    [
        .. (_subscriptions.GetValueOrDefault(connection) ?? [])
            .Where(held => held.Value.Exists(view => books.Contains(view.Feed.Book)))
            .Select(held => held.Key),
    ];

    public void UnsubscribeAll(ClientConnection connection)
    {
        foreach (var requestId in _subscriptions.GetValueOrDefault(connection)?.Keys.ToList() ?? [])
            Unsubscribe(connection, requestId);
        _subscriptions.Remove(connection);
    }

    private void Publish(FeedView view)
    {
        _entries.Clear();
        view.AddUpdates(_entries);
        if (_entries.Count > 0 && view.Terms.FullRefresh)
        {
            WriteSnapshot(view.Feed.Book, view.Terms);
            SendToAll(view, MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH);
            return;
        }

        for (var first = 0; first < _entries.Count; first += MostEntries)
        {
            var entries = CollectionsMarshal.AsSpan(_entries)
                .Slice(first, Math.Min(MostEntries, _entries.Count - first));
            MarketDataMessage.WriteIncrement(_shared.Clear(), view.Terms, view.Feed.Book, entries, exchange.Now);
            SendToAll(view, MsgType.MARKET_DATA_INCREMENTAL_REFRESH);
        }
    }

    private void WriteSnapshot(Book book, FeedTerms terms)
    {
        _entries.Clear();
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            var implied = BookPicture.Implied(book, side, terms, exchange.Implied);
            BookPicture.AddSide(_entries, book, side, terms, exchange.Orders, implied);
        }

        if (terms.Wants(MDEntryType.TRADE) && book.Statistics.Last is { } last)
            _entries.Add(new FeedEntry(MDEntryType.TRADE, last, book.Statistics.LastLots));
        BookPicture.AddFigures(_entries, book, exchange.Markets.Of(book.Front), terms);
        MarketDataMessage.WriteSnapshot(
            _shared.Clear(), terms, book, CollectionsMarshal.AsSpan(_entries), exchange.Now);
    }

    private void SendToAll(FeedView view, string type)
    {
        foreach (var (connection, requestId) in view.Subscribers)
            Send(connection, requestId, type);
    }

    private void Send(ClientConnection connection, string requestId, string type) =>
        sender.SendLive(
            connection, type, _body.Clear().Add(Tags.MDReqID, requestId).AddFields(_shared.Written).Written);
}
