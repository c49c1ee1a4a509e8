using Venue.Engine.Values;
using Venue.Recordings.Records;

namespace Venue.Recordings.Csv;

/// <summary>Single orders, each with an id, as they are added, changed and removed.</summary>
internal sealed class OrderRows(Layout layout, int idColumn) : RowReader(layout)
{
    public override string Kind => "single orders";

    public override void Read(Cells row, List<MarketRecord> records)
    {
        var time = Times.Of(row);
        var symbol = SymbolOf(row);
        var action = ActionOf(row);
        if (action == RowAction.Clear)
            records.Add(MarketRecord.EmptyBook(time, symbol));
        if (action == RowAction.Trade)
            records.Add(TradeOf(row, time, symbol));
        if (action == RowAction.Execute)
            records.Add(TradeOf(row, time, symbol) with { Side = OptionalSide(row)?.Opposite() });
        if (action is RowAction.Clear or RowAction.Trade or RowAction.Nothing)
            return;

        var isSet = action is RowAction.Add or RowAction.Set;
        records.Add(new MarketRecord(time, symbol, isSet ? MarketAction.SetOrder : MarketAction.ReduceOrder)
        {
            OrderId = row[idColumn].IsEmpty ? throw row.Refused("The order id is missing.") : row[idColumn].ToString(),
            Side = OptionalSide(row),
            Price = action == RowAction.Add && Numbers.IsBlank(row[PriceColumn])
                ? throw row.Refused("The price is missing.")
                : Numbers.OptionalPrice(row, PriceColumn),
            Size = action == RowAction.Delete ? 0 : Numbers.Size(row, SizeColumn),
        });
    }
}
