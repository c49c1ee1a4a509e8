using Venue.Engine.Products;

namespace Venue.Engine.Markets;

/// <summary>The once-a-day duties that a market has performed today.</summary>
[Flags]
internal enum DayDuties : byte
{
    None = 0,
    Pause = 1,
    Close = 2,
    Marker = 4,
    Settlement = 8,
    EuropeanClose = 16,
}

internal static class Duties
{
    public static DayDuties Duty(this Benchmark benchmark) =>
        benchmark == Benchmark.Settlement ? DayDuties.Settlement : DayDuties.Marker;
}
