using Venue.Engine.Values;

namespace Venue.Engine.Books;

internal readonly record struct DayStatistics(Price? Open, Price? High, Price? Low, Price? Last, int LastLots, long Volume)
{
    public DayStatistics With(Price price, int lots) =>
        new(Open ?? price, Price.Max(High ?? price, price), Price.Min(Low ?? price, price), price, lots, Volume + lots);
}
