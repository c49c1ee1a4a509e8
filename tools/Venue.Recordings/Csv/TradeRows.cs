using Venue.Engine.Values;
using Venue.Recordings.Records;

namespace Venue.Recordings.Csv;

/// <summary>A trade in each row. The aggressor is a side, a flag, or the sign of the size.</summary>
internal sealed class TradeRows(Layout layout) : RowReader(layout)
{
    private readonly int _makerColumn = layout.Header.BuyerIsMaker;

    public override string Kind => "trades";

    public override void Read(Cells row, List<MarketRecord> records)
    {
        var size = Numbers.SignedSize(row, SizeColumn);
        var aggressor = size < 0 ? Side.Sell : OptionalSide(row);
        if (_makerColumn >= 0)
            aggressor = Words.IsYes(row[_makerColumn]) ? Side.Sell : Side.Buy;
        records.Add(MarketRecord.Trade(
            Times.Of(row), SymbolOf(row), Numbers.Price(row, PriceColumn),
            size == 0 ? MarketRecord.LargeSize : Math.Abs(size), aggressor));
    }
}
