using Venue.Engine.Values;
using Venue.Recordings.Records;

namespace Venue.Recordings.Csv;

/// <summary>The whole book in each row: the best prices, or several levels. A row may have a trade too.</summary>
internal sealed class QuoteRows(Layout layout) : RowReader(layout)
{
    private readonly QuoteColumns[] _columns = layout.Header.Quotes;
    private readonly List<Level> _levels = [];
    private readonly Dictionary<string, Level[]> _books = [];
    private readonly Dictionary<string, (Price Price, long Size)> _lastTrades = [];

    public override string Kind => _columns.Length > 2 ? "snapshots of price levels" : "best prices";

    public override void Read(Cells row, List<MarketRecord> records)
    {
        var time = Times.Of(row);
        var symbol = SymbolOf(row);
        var isTrade = ActionColumn >= 0 && Words.ActionOf(row[ActionColumn]) == RowAction.Trade;
        _levels.Clear();
        foreach (var (side, priceColumn, sizeColumn) in _columns)
        {
            var price = Numbers.OptionalPrice(row, priceColumn);
            var size = Numbers.Size(row, sizeColumn);
            if (price is { } given && size > 0 && (sizeColumn >= 0 || given != Price.Zero))
                _levels.Add(new Level(side, given, size));

            // Files of bare ticks give only the side that has moved.
            if (price is null && sizeColumn < 0 && _columns.Length == 2)
                _levels.AddRange(_books.GetValueOrDefault(symbol, []).Where(level => level.Side == side));
        }

        // Such files differ in which side of a trade they name, so that is left to the book.
        if (isTrade)
            records.Add(TradeOf(row, time, symbol) with { Side = null });
        else if (ActionColumn < 0 && Numbers.OptionalPrice(row, PriceColumn) is { Units: not 0 } last)
            AddIfNew(MarketRecord.Trade(time, symbol, last, Numbers.Size(row, SizeColumn)), records);
        if (!isTrade || _levels.Count > 0)
            records.Add(
                new MarketRecord(time, symbol, MarketAction.Snapshot) { Levels = _books[symbol] = [.. _levels] });
    }

    /// <summary>The last trade is repeated beside each quote until there is another.</summary>
    private void AddIfNew(MarketRecord trade, List<MarketRecord> records)
    {
        var terms = (trade.Price.GetValueOrDefault(), trade.Size);
        if (_lastTrades.GetValueOrDefault(trade.Symbol) != terms)
            records.Add(trade);
        _lastTrades[trade.Symbol] = terms;
    }
}
