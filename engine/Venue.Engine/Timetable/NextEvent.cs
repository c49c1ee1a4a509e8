using Venue.Engine.Markets;
using Venue.Engine.Products;

namespace Venue.Engine.Timetable;

/// <summary>Finds when a market next changes phase, or begins or ends a price window.</summary>
internal static class NextEvent
{
    /// <summary>Null for a dormant market, in which nothing more happens.</summary>
    public static Instant? Of(Market market, Instant now)
    {
        if (market.IsDormant)
            return null;

        var phases = PhaseSchedule.Outlook(market, now).Take(1).Select(change => change.Time);
        var expiries = market.Futures.Select(future => future.Terms.Ends);
        return phases.Concat(expiries).Concat(Windows(market.Product, market.Day))
            .Concat(Windows(market.Product, market.NextDay)).Where(time => time > now).Min();
    }

    private static IEnumerable<Instant> Windows(Product product, TradingDay day)
    {
        Instant?[] edges =
        [
            day.Marker?.Start, day.Marker?.End, day.Window.Start, day.Window.End,
            product.TotalReturn is { } terms ? product.Hours.At(day.Date, terms.ClosesAt) : null,
        ];
        return edges.OfType<Instant>();
    }
}
