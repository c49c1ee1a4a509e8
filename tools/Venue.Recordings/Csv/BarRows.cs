using Venue.Engine.Values;
using Venue.Recordings.Records;

namespace Venue.Recordings.Csv;

/// <summary>
/// A bar in each row, which becomes four trades a quarter of its length apart: the open, the two extremes and the
/// close. A bar that rises visits its low first, and one that falls its high.
/// </summary>
/// <param name="layout">The file's columns.</param>
/// <param name="length">A bar's milliseconds.</param>
internal sealed class BarRows(Layout layout, long length) : RowReader(layout)
{
    private const int Trades = 4;

    private readonly int[] _prices = [layout.Header.Open, layout.Header.High, layout.Header.Low, layout.Header.Close];
    private readonly int _volumeColumn = layout.Header.Volume;

    /// <summary>Several symbols' bars run side by side, so their trades must be sorted.</summary>
    private readonly PriorityQueue<MarketRecord, (long Time, long Order)> _coming = new();
    private long _count;

    public override string Kind => "bars";

    public override void Read(Cells row, List<MarketRecord> records)
    {
        var time = Times.Of(row);
        var symbol = SymbolOf(row);
        if (Array.TrueForAll(_prices, column => Numbers.IsBlank(row[column])))
            return;

        Price[] prices = Array.ConvertAll(_prices, column => Numbers.Price(row, column));
        if (prices[^1] >= prices[0])
            prices.AsSpan(1, 2).Reverse();
        var volume = _volumeColumn < 0 ? 0 : Numbers.Size(row, _volumeColumn);
        var unit = volume % MarketRecord.One == 0 && volume >= Trades * MarketRecord.One ? MarketRecord.One : 1;
        var share = volume / unit / Trades * unit;
        while (_coming.TryPeek(out _, out var next) && next.Time <= time)
            records.Add(_coming.Dequeue());
        for (var i = 0; i < Trades; i++)
        {
            var size = share == 0 ? MarketRecord.LargeSize : i == 0 ? volume - ((Trades - 1) * share) : share;
            var trade = MarketRecord.Trade(time + (i * length / Trades), symbol, prices[i], size);
            _coming.Enqueue(trade, (trade.Time, _count++));
        }
    }

    public override void Finish(List<MarketRecord> records)
    {
        while (_coming.TryDequeue(out var trade, out _))
            records.Add(trade);
    }
}
