using Venue.Injector.Plans;
using Venue.Injector.Timing;
using Venue.Recordings.Csv;
using Venue.Scripts.Logs;

namespace Venue.Injector.Flows;

/// <summary>
/// The requests in a file. It is read whole before the run, so that a bad line stops nothing half-way.
/// </summary>
internal sealed class Recording(LoadPlan plan)
{
    private const int LinesToTellFormat = 20;
    private const double LongestNanos = 365d * 24 * 3600 * Clock.Second;

    private readonly long[] _numbers = new long[plan.Sessions];
    private readonly HashSet<string> _symbols = [];
    private readonly Dictionary<string, string> _firstSentAs = [];
    private decimal? _first;
    private decimal _latest;

    public List<DueRequest> Requests { get; } = [];

    /// <summary>Events that cannot be sent, such as the cancel of an order from before the file starts.</summary>
    public int Skipped { get; set; }

    public LoadPlan Plan => plan;

    /// <summary>The first case of two instruments that became one book.</summary>
    public string? Merged { get; private set; }

    /// <summary>
    /// Mapped symbols that the file lacks. They are often misspelt, and their orders then go to another book.
    /// </summary>
    public List<string> UnusedMappings => [.. plan.SymbolMap.Keys.Except(_symbols)];

    public static Recording Read(string path, LoadPlan plan)
    {
        // Read once only, since the file may be a pipe.
        using var source = ByteLines.Read(path).GetEnumerator();
        var head = Rest().Take(LinesToTellFormat).ToList();
        var recording = new Recording(plan);
        if (head.Any(LobsterRow.IsEvent) && !LogReader.Read(head).Any())
            new LobsterFile(recording, path).Read(head.Concat(Rest()));
        else
            new FixLogFile(recording, path).Read(head.Concat(Rest()));

        return recording.Requests.Count > 0 ? recording : throw new InvalidDataException(
            $"{path} has no orders to replay; give a FIX log with NewOrderSingle messages, or a LOBSTER message file.");

        IEnumerable<string> Rest()
        {
            while (source.MoveNext())
                yield return source.Current;
        }
    }

    /// <summary>What --map makes of one month of a symbol, written like "CT 202603", or else of the symbol.</summary>
    public string? Mapped(string? recorded, string? maturity) =>
        plan.SymbolMap.GetValueOrDefault($"{recorded} {maturity}") ?? plan.SymbolMap.GetValueOrDefault(recorded ?? "");

    public string Symbol(string? recorded, string? maturity = null)
    {
        var dated = $"{recorded} {maturity}".TrimEnd();
        _symbols.UnionWith([recorded ?? "", dated]);
        var mapped = Mapped(recorded, maturity);
        if (mapped is null && plan.KeepsInstruments)
            return recorded ?? "[N/A]";

        var symbol = mapped ?? plan.Symbols[0];
        if (!_firstSentAs.TryAdd(symbol, dated) && _firstSentAs[symbol] != dated)
            Merged ??= $"{_firstSentAs[symbol]} and {dated} were both sent as {symbol}";
        return symbol;
    }

    public decimal OnTick(decimal price) => plan.Tick is { } tick ? Math.Round(price / tick) * tick : price;

    /// <summary>
    /// Gives the request's number in its session. Time never runs backwards, so the file's order is kept.
    /// </summary>
    public long Add(decimal seconds, Request request)
    {
        _first ??= seconds;
        _latest = Math.Max(_latest, seconds - _first.Value);
        long? due = plan.Speed > 0 ? (long)Math.Min((double)_latest * Clock.Second / plan.Speed, LongestNanos) : null;
        Requests.Add(new DueRequest(due, request));
        return _numbers[request.Session]++;
    }
}
