using Venue.Engine.Values;
using Venue.Recordings.Records;
using Venue.Runtime.Imports;

namespace Venue.Recordings.Csv;

/// <summary>Tells from a file's first lines what it holds and how it is written, and then reads it.</summary>
internal sealed class CsvMarket
{
    public const int LinesToTellLayout = 5000;

    private const int LinesBeforeHeader = 50;
    private const int MostReversed = 1_000_000;
    private const string Separators = ",;\t| ";
    private const string Needed =
        "A file needs a time, and then a bid and an ask, or a price, or an open, a high, a low and a close.";

    private readonly MarketSource _source;
    private readonly Cells _row;
    private readonly Header _header;
    private readonly List<CsvRow> _sample;
    private readonly string? _headerText;
    private readonly int _firstLine;
    private readonly int _leastCells;
    private readonly bool _isNewestFirst;
    private readonly RowReader _reader;

    /// <exception cref="RefusedException">The layout is unknown.</exception>
    public CsvMarket(MarketSource source, List<string> head)
    {
        _source = source;
        var found = source.Columns is { } names ? FindRows(head, names) : FindHeader(head);
        var isLobster = source.Columns is null && head.Take(LinesBeforeHeader).Any(LobsterRows.Fits)
            && found?.Header is null or { Action: >= 0, Symbol: < 0 };
        (_row, _header, _firstLine) = isLobster
            ? (new Cells(','), new Header(["time"]), head.FindIndex(LobsterRow.IsEvent) + 1)
            : found ?? throw Unknown(head);
        _headerText = head.ElementAtOrDefault(_firstLine - 2);
        _sample = [.. Rows(head).Select(line => _row.Read(line.Number, line.Text).ToRow())];
        if (_sample.Count == 0)
            throw new RefusedException("There are no rows under the header.");

        var symbol = source.Symbol ?? (isLobster ? LobsterRow.SymbolOf(source.Path) : null);
        if (symbol is null && _header.Symbol < 0)
            throw new RefusedException("It has no symbol column; name its instrument with --symbol.");

        var times = new Times(source, _header.Time, _header.Date, _sample);
        var gaps = isLobster ? [] : Gaps(times, head);
        _isNewestFirst = gaps.Count(gap => gap < 0) > gaps.Count(gap => gap > 0);
        var used = NumberColumns().Append(_header.Time).Where(column => column < _sample[0].Cells.Length);
        _leastCells = isLobster ? 0 : used.DefaultIfEmpty().Max() + 1;
        var layout = new Layout(_header, times, NumbersOf(), symbol);
        _reader = isLobster ? new LobsterRows(layout) : ReaderFor(layout, gaps);
    }

    public string Kind => _reader.Kind;

    /// <param name="lines">All of the file's.</param>
    /// <param name="onFault">Told of each row that cannot be read, which is then left out.</param>
    public IEnumerable<MarketRecord> Read(IEnumerable<string> lines, Action<RefusedException> onFault)
    {
        List<MarketRecord> records = [];
        foreach (var (number, text) in _isNewestFirst ? Reversed(Rows(lines)) : Rows(lines))
        {
            try
            {
                Read(_row.Read(number, text), records);
            }
            catch (RefusedException fault)
            {
                records.Clear();
                onFault(fault);
            }

            for (var i = 0; i < records.Count; i++)
                yield return records[i];
            records.Clear();
        }

        _reader.Finish(records);
        foreach (var record in records)
            yield return record;
    }

    private static (Cells Row, Header Header, int FirstLine)? FindHeader(List<string> head)
    {
        foreach (var (index, line) in head.Take(LinesBeforeHeader).Index())
        {
            foreach (var row in Separators.Select(separator => new Cells(separator).Read(index + 1, line)))
            {
                var isTitle = row.Separator == ' ' && head.Skip(index + 1).Take(LinesBeforeHeader)
                    .Any(below => below.AsSpan().ContainsAny(";\t|") || below.AsSpan().Count(',') > 1);
                if (!isTitle && row.Count > 1 && new Header(row.ToRow().Cells) is { IsKnown: true } header)
                    return (row, header, index + 2);
            }
        }

        return null;
    }

    /// <summary>The rows begin at the first line that has the named columns, with digits in its time.</summary>
    private static (Cells Row, Header Header, int FirstLine)? FindRows(List<string> head, string[] names)
    {
        if (new Header(names) is not { IsKnown: true } header)
            throw new RefusedException($"--columns has {string.Join(", ", names)}. {Needed}");

        foreach (var (index, line) in head.Take(LinesBeforeHeader).Index())
        {
            foreach (var row in ";\t|, ".Select(separator => new Cells(separator).Read(index + 1, line)))
            {
                if (!row.IsRemark && row.Count >= names.Length && row[header.Time].ContainsAnyInRange('0', '9')
                    && (row.Separator != ' ' || !line.Any(char.IsAsciiLetterLower)))
                    return (row, header, index + 1);
            }
        }

        throw new RefusedException($"No line has the {names.Length} columns that --columns names.");
    }

    private static RefusedException Unknown(List<string> head)
    {
        var widest = head.Take(LinesBeforeHeader)
            .SelectMany(line => ";\t|,".Select(separator => new Cells(separator).Read(0, line)))
            .Where(row => !row.IsRemark).MaxBy(row => row.Count);
        if (widest is null)
            return new RefusedException("It is empty.");

        var found = string.Join(", ", widest.ToRow().Cells.Take(80).Select(cell => cell[..Math.Min(cell.Length, 40)]));
        return new RefusedException(
            $"Its layout is unknown. The columns found are: {found}. {Needed} Name the columns in order, as in "
            + "--columns time,bid,ask.");
    }

    private static List<(int Number, string Text)> Reversed(IEnumerable<(int Number, string Text)> rows)
    {
        var all = rows.Take(MostReversed + 1).Reverse().ToList();
        return all.Count <= MostReversed
            ? all
            : throw new RefusedException($"It has over {MostReversed:N0} rows, newest first; sort them oldest first.");
    }

    private void Read(Cells row, List<MarketRecord> records)
    {
        if (row.Count < _leastCells && _header.Quotes.Length <= 2)
            throw row.Refused($"It has {row.Count} of the {_header.Names.Count} columns.");
        if (_leastCells > 0 && _source.Columns is null && !row[_header.Names.Count].IsEmpty)
            throw row.Refused(
                $"It has more cells than the header; put quotes around any value with '{row.Separator}'.");

        _reader.Read(row, records);
    }

    private IEnumerable<(int Number, string Text)> Rows(IEnumerable<string> lines)
    {
        var number = 0;
        foreach (var line in lines)
        {
            if (++number >= _firstLine && line != _headerText && !Cells.IsRemarkLine(line))
                yield return (number, line);
        }
    }

    /// <summary>The steps in time from each of the first rows to the next.</summary>
    private List<long> Gaps(Times times, List<string> head)
    {
        List<long> found = [];
        foreach (var (number, text) in Rows(head))
        {
            try
            {
                found.Add(times.Of(_row.Read(number, text)));
            }
            catch (RefusedException)
            {
                // The row is refused when its turn comes.
                break;
            }
        }

        return [.. found.Zip(found.Skip(1), (before, after) => after - before).Where(gap => gap != 0)];
    }

    private IEnumerable<int> PriceColumns() =>
        _header.Quotes.Select(quote => quote.Price)
            .Concat([_header.Price, _header.Open, _header.High, _header.Low, _header.Close])
            .Where(column => column >= 0);

    private IEnumerable<int> NumberColumns() =>
        PriceColumns().Concat(_header.Quotes.Select(quote => quote.Size)).Append(_header.Size).Append(_header.Volume)
            .Where(column => column >= 0);

    private Numbers NumbersOf()
    {
        var style = new NumberStyle(_sample, $"{_row.Separator}", _source.DecimalMark, [.. NumberColumns()]);
        char? mark = style.Mark switch
        {
            DecimalMark.Comma => ',',
            null when _row.Separator != ',' => null,
            _ => '.',
        };

        // Databento writes whole billionths, unless it is asked for decimals.
        var prices = PriceColumns().SelectMany(column => _sample.Select(row => row[column]));
        var hasNanoPrices = _header.Find("rtype") >= 0 && !prices.Any(price => price.AsSpan().ContainsAny('.', ','))
            && prices.Any(price => price.Length > 6);
        return new Numbers(style, mark, hasNanoPrices);
    }

    private RowReader ReaderFor(Layout layout, List<long> gaps)
    {
        if (_header.HasBars)
        {
            long day = NodaConstants.MillisecondsPerDay;
            var alone = _header.Time == _header.Date ? day : NodaConstants.MillisecondsPerMinute;
            return new BarRows(layout, Math.Min(day, gaps.Select(Math.Abs).DefaultIfEmpty(alone).Min()));
        }

        if (_header.Quotes.Length > 0)
            return new QuoteRows(layout);

        var actions = Column(_header.Action).Select(word => Words.ActionOf(word)).Distinct().ToList();
        var changesBook = actions.Exists(action => action is not (null or RowAction.Trade or RowAction.Execute));
        var isTrades = _header.Side < 0 || (!changesBook && actions.Exists(action => action is not null));
        var orderId = _header.OrderId >= 0 || !changesBook ? _header.OrderId : _header.Id;
        if (!isTrades && orderId >= 0)
            return new OrderRows(layout, orderId);

        // A trade is bought or sold, and a level is a bid or an ask.
        var looksLikeLevels = _header.Id < 0 && _header.Find("side", "bid ask", "entry type") >= 0
            && (Column(_header.Side).Any(side => side.ToUpperInvariant() is "BID" or "ASK" or "OFFER" or "A" or "BIDS")
                || Column(_header.Size).Any(size => size.Length > 0 && size.Trim('0', '.', ',').Length == 0));
        return !isTrades && (changesBook || _header.IsSnapshot >= 0 || _header.Depth >= 0 || looksLikeLevels)
            ? new LevelRows(layout)
            : new TradeRows(layout);
    }

    private IEnumerable<string> Column(int column) => _sample.Select(row => row[column]);
}
