using Venue.Recordings.Records;

namespace Venue.Recordings.Csv;

/// <summary>One price level in each row, with its new size. A run of rows may be a snapshot.</summary>
internal sealed class LevelRows(Layout layout) : RowReader(layout)
{
    private readonly int _snapshotColumn = layout.Header.IsSnapshot;

    /// <summary>Rows that are numbered by depth, and have no action, list the whole book at each time.</summary>
    private readonly bool _listsWholeBooks = layout.Header is { Depth: >= 0, Action: < 0, IsSnapshot: < 0 };

    /// <summary>The time of the snapshot that each symbol is in the middle of.</summary>
    private readonly Dictionary<string, long> _snapshots = [];

    public override string Kind => "changes to price levels";

    public override void Read(Cells row, List<MarketRecord> records)
    {
        var time = Times.Of(row);
        var symbol = SymbolOf(row);
        var action = ActionOf(row);
        var isSnapshot = _listsWholeBooks || Words.IsYes(row[_snapshotColumn])
            || row[ActionColumn].Equals("snapshot", StringComparison.OrdinalIgnoreCase);
        if (action == RowAction.Clear || (isSnapshot && _snapshots.GetValueOrDefault(symbol) != time))
            records.Add(MarketRecord.EmptyBook(time, symbol));
        _snapshots[symbol] = isSnapshot ? time : 0;
        if (action is RowAction.Trade or RowAction.Execute)
        {
            records.Add(TradeOf(row, time, symbol));
        }
        else if (action is not (RowAction.Clear or RowAction.Nothing))
        {
            records.Add(new MarketRecord(time, symbol, MarketAction.SetLevel)
            {
                Side = RequiredSide(row),
                Price = Numbers.Price(row, PriceColumn),
                Size = action is RowAction.Add or RowAction.Set ? Numbers.Size(row, SizeColumn) : 0,
            });
        }
    }
}
