using Serilog;
using Venue.Engine.Values;
using Venue.Recordings.Csv;
using Venue.Recordings.Fix;
using Venue.Recordings.Playing;
using Venue.Recordings.Records;
using Venue.Runtime.Journaling;
using Venue.Scripts.Logs;

namespace Venue.Recordings;

/// <summary>A recorded market whose beginning has been checked. It is read again, as a stream, for each play.</summary>
internal sealed class MarketFile
{
    /// <summary>A fault in these stops the start. Reading a large file twice would delay it for minutes.</summary>
    private const int RecordsToCheck = 50_000;
    private const int MostNamed = 10;

    private readonly MarketSource _source;
    private readonly List<string> _head;
    private readonly bool _isFix;

    /// <summary>Set where --symbol picks one of the file's instruments, and not a new name for its only one.</summary>
    private readonly bool _picksSymbol;

    /// <exception cref="RefusedException">The message names the file, and what to change.</exception>
    public MarketFile(MarketSource source)
    {
        _source = source;
        _head = [.. ByteLines.Read(source.Path).Take(CsvMarket.LinesToTellLayout)];
        _isFix = source.Columns is null && FixMarket.IsOne(_head);
        try
        {
            Kind = _isFix ? FixMarket.Kind : new CsvMarket(source, _head).Kind;
            var first = AsRecorded(fault => throw fault).Take(RecordsToCheck).ToList();
            Symbols = [.. first.Select(record => record.Symbol).Distinct()];
            if (first.Count == 0)
                throw new RefusedException(_isFix ? FixMarket.Lacking : "It has no prices.");
            if (source.Symbol is { } symbol)
            {
                _picksSymbol = Symbols.Contains(symbol);
                Symbols = _picksSymbol || Symbols.Count == 1 ? [symbol] : throw new RefusedException(
                    $"It has {string.Join(", ", Symbols.Take(MostNamed))}; give --symbol one of those, or leave it "
                        + "out.");
            }

            Start = Instant.FromUnixTimeMilliseconds(first.Find(IsWanted).Time);
        }
        catch (RefusedException fault)
        {
            throw new RefusedException(Named(fault));
        }
    }

    public string Path => _source.Path;

    public string Kind { get; }

    /// <summary>Those of the first records. Others may come later.</summary>
    public IReadOnlyList<string> Symbols { get; }

    public Instant Start { get; }

    /// <summary>Starts the recording on a core, from the core's time.</summary>
    public MarketPlayer Play(JournaledExchange core, ILogger log)
    {
        log.Information(
            "Playing {Kind:l} of {Symbols:l} from {File:l}, which begins at {Start}",
            Kind, string.Join(", ", Symbols.Take(MostNamed)) + (Symbols.Count > MostNamed ? " and others" : ""), Path,
            Start);
        var faults = 0;
        return new MarketPlayer(core, Symbols, Read(Tell), log);

        void Tell(string fault)
        {
            if (++faults <= MostNamed)
                log.Warning(
                    "{Fault:l} {Rows:l} left out", fault, faults < MostNamed ? "The row is" : "It and any others are");
        }
    }

    /// <param name="onFault">Told of each row that cannot be read, which is then left out.</param>
    public IEnumerable<MarketRecord> Read(Action<string> onFault)
    {
        var records = AsRecorded(fault => onFault(Named(fault)));
        return TradeQuotes.Around(_source.Symbol is { } symbol
            ? records.Where(IsWanted).Select(record => record with { Symbol = symbol })
            : records);
    }

    private bool IsWanted(MarketRecord record) => !_picksSymbol || record.Symbol == _source.Symbol;

    private IEnumerable<MarketRecord> AsRecorded(Action<RefusedException> onFault) => _isFix
        ? FixMarket.Read(_source, onFault)
        : new CsvMarket(_source, _head).Read(ByteLines.Read(Path), onFault);

    private string Named(RefusedException fault)
    {
        var text = fault.Message.Replace(Rows.Outcome, "");
        return text.StartsWith("Line ", StringComparison.Ordinal) ? $"{Path}, l{text[1..]}" : $"{Path}: {text}";
    }
}
