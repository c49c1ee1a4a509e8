using Venue.Engine.Values;
using Venue.Recordings.Records;

namespace Venue.Recordings.Csv;

/// <summary>Single orders in LOBSTER's fixed columns.</summary>
internal sealed class LobsterRows(Layout layout) : RowReader(layout)
{
    private const decimal TwoDays = 2 * NodaConstants.SecondsPerDay;

    public override string Kind => "single orders";

    public static bool Fits(string line) => LobsterRow.Read(line) is { Seconds: >= 0 and < TwoDays };

    public override void Read(Cells row, List<MarketRecord> records)
    {
        if (LobsterRow.Read(row.Text) is not { Seconds: >= 0 and < TwoDays } given
            || !Price.TryFrom(given.Price, out var price))
            throw row.Refused($"This is not a LOBSTER event; {LobsterRow.Advice}");

        var time = Times.AfterMidnight(given.Seconds);
        var size = (long)Math.Min(given.Size, long.MaxValue / MarketRecord.One) * MarketRecord.One;
        var side = given.IsBuy ? Side.Buy : Side.Sell;
        if (given.Event is LobsterEvent.Execution or LobsterEvent.HiddenExecution or LobsterEvent.Cross)
        {
            records.Add(MarketRecord.Trade(
                time, SymbolOf(row), price, size, given.Event == LobsterEvent.Cross ? null : side.Opposite()));
        }

        if (given.Event > LobsterEvent.Execution)
            return;

        var action = given.Event == LobsterEvent.Submission ? MarketAction.SetOrder : MarketAction.ReduceOrder;
        records.Add(new MarketRecord(time, SymbolOf(row), action)
        {
            OrderId = $"{given.OrderId:0}",
            Side = side,
            Price = price,
            Size = given.Event == LobsterEvent.Deletion ? 0 : size,
        });
    }
}
