using Venue.Engine.Values;

namespace Venue.Engine.Books;

internal readonly record struct DayStatistics(
    Price? Open, Price? High, Price? Low, Price? Last, Lots LastLots, Int128 Volume)
{
    public DayStatistics With(Price price, Lots lots) =>
        new(Open ?? price, Price.Max(High ?? price, price), Price.Min(Low ?? price, price), price, lots, Volume + lots);

    /// <summary>These, followed by those of later trades.</summary>
    public DayStatistics Then(DayStatistics later) => later is { High: { } high, Low: { } low }
        ? new(
            Open ?? later.Open, Price.Max(High ?? high, high), Price.Min(Low ?? low, low), later.Last, later.LastLots,
            Volume + later.Volume)
        : this with { Volume = Volume + later.Volume };
}
