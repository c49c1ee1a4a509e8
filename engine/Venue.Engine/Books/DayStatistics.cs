namespace Venue.Engine;

internal readonly record struct DayStatistics(Price? Open, Price? High, Price? Low, Price? Last, int LastLots, long Volume)
{
    public DayStatistics With(Price price, int lots) =>
        new(Open ?? price, Price.Max(High ?? price, price), Price.Min(Low ?? price, price), price, lots, Volume + lots);

    /// <summary>A block adds to the volume only, and a switch to nothing.</summary>
    public DayStatistics With(in Trade trade) => trade.Kind switch
    {
        TradeKind.OnScreen => With(trade.Price, trade.Quantity),
        TradeKind.Block => this with { Volume = Volume + trade.Quantity },
        _ => this,
    };
}
