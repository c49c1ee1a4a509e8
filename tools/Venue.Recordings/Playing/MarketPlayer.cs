using Serilog;
using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Recordings.Records;
using Venue.Runtime.Journaling;

namespace Venue.Recordings.Playing;

/// <summary>Plays records into the core as venue time reaches them. It holds one record at a time.</summary>
internal sealed class MarketPlayer : IMarketFeed
{
    /// <summary>
    /// The moments of one move of the clock that market data shows. Past these, no client could keep up, so only
    /// those that reach a client's order are shown, and the last.
    /// </summary>
    public const int MostShown = 10_000;

    private const long FarBack = NodaConstants.MillisecondsPerMinute;

    private readonly JournaledExchange _core;
    private readonly ILogger _log;
    private readonly IEnumerator<MarketRecord> _records;

    /// <summary>A symbol that cannot be listed has null.</summary>
    private readonly Dictionary<string, RecordedBook?> _bySymbol = [];
    private readonly Dictionary<Book, RecordedBook> _books = [];
    private readonly List<RecordedBook> _touched = [];
    private readonly HashSet<RecordedBook> _isTouched = [];
    private MarketRecord _next;
    private bool _hasNext;
    private bool _hasGoneBack;
    private long _reached;

    /// <summary>Lists the symbols, and fills their books as they were at the core's time.</summary>
    /// <exception cref="RefusedException">A symbol cannot be listed.</exception>
    public MarketPlayer(
        JournaledExchange core, IEnumerable<string> symbols, IEnumerable<MarketRecord> records, ILogger log)
    {
        _core = core;
        _log = log;
        foreach (var symbol in symbols)
            _bySymbol[symbol] = List(symbol);

        _records = records.GetEnumerator();
        _reached = core.Exchange.Now.ToUnixTimeMilliseconds();
        for (ReadNext(); _hasNext && _next.Time <= _reached; ReadNext())
            Touch(_next.Symbol)?.Recall(_next);
        _touched.ForEach(book => book.FinishRecalling());
        Publish();
    }

    public int Shown { get; init; } = MostShown;

    public Instant NextDue => _hasNext ? Instant.FromUnixTimeMilliseconds(_next.Time) : Instant.MaxValue;

    public ICollection<Book> Books => _books.Keys;

    public void PlayTo(Instant time)
    {
        var until = time.ToUnixTimeMilliseconds();
        for (var shown = 0; _hasNext && _next.Time <= until; ReadNext())
        {
            if (_next.Time > _reached)
            {
                // A close or a new day must find the books as they were.
                var isCoreDue = _core.Exchange.NextDue <= NextDue;
                if (shown < Shown || isCoreDue)
                    shown += Publish();
                _reached = _next.Time;
                if (isCoreDue)
                    _core.StepTo(NextDue);
            }

            if (Touch(_next.Symbol)?.Apply(_next, printsTrades: shown < Shown) == true)
                shown += Publish();
        }

        Publish();
    }

    public void Dispose() => _records.Dispose();

    private int Publish()
    {
        if (_touched.Count == 0)
            return 0;

        _core.StepTo(Instant.FromUnixTimeMilliseconds(_reached));
        var changed = _touched.Count(book => book.Publish());
        _touched.Clear();
        _isTouched.Clear();
        return changed;
    }

    private RecordedBook? Touch(string symbol)
    {
        if (!_bySymbol.TryGetValue(symbol, out var book))
            _bySymbol[symbol] = book = TryList(symbol);
        if (book is not null && _isTouched.Add(book))
            _touched.Add(book);
        return book;
    }

    private RecordedBook? TryList(string symbol)
    {
        try
        {
            return List(symbol);
        }
        catch (RefusedException refusal)
        {
            _log.Warning("{Problem:l} Its records are left out", refusal.Message);
            return null;
        }
    }

    private RecordedBook List(string symbol)
    {
        var name = new InstrumentName(symbol);
        _core.List(name);
        var found = _core.Exchange.Instruments.Find(name);
        if (found.Book is not { } book)
            throw new RefusedException($"The recorded symbol {symbol} cannot be listed. {found.Rejection?.Text}");

        _books.TryAdd(book, new RecordedBook(_core, book));
        return _books[book];
    }

    private void ReadNext()
    {
        var before = _next.Time;
        try
        {
            _hasNext = _records.MoveNext();
        }
        catch (Exception error) when (error is IOException or InvalidDataException or RefusedException)
        {
            _log.Warning("The recording cannot be read further: {Problem:l}", error.Message);
            _hasNext = false;
        }

        if (!_hasNext)
        {
            _log.Information(
                "The recording ends at {Time}; its books stay as they are", Instant.FromUnixTimeMilliseconds(before));
            return;
        }

        _next = _records.Current;
        if (_next.Time < before - FarBack && !_hasGoneBack)
        {
            _hasGoneBack = true;
            _log.Warning(
                "The recording goes back in time to {Time}. Such records are played at once; sort the file by time",
                NextDue);
        }
    }
}
