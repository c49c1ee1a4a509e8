using Venue.Engine.Values;

namespace Venue.Engine.Books;

internal readonly record struct DayStatistics(Price? Open, Price? High, Price? Low, Price? Last, long LastLots, Int128 Volume)
{
    public DayStatistics With(Price price, long lots) =>
        new(Open ?? price, Price.Max(High ?? price, price), Price.Min(Low ?? price, price), price, lots, Volume + lots);
}
