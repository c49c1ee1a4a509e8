using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Products;

namespace Venue.Engine.Markets;

internal readonly record struct PhaseChange(Instant Time, Phase Phase);

/// <summary>A book's phase as a function of time, from its hours and any halt.</summary>
internal static class PhaseSchedule
{
    private const int DaysAhead = 3;

    public static Phase PhaseAt(Market market, Book book, TradingDay day, Instant time) =>
        !book.IsListed || time >= book.Front.Terms.Ends ? Phase.Closed : PhaseAt(market, day, time, book.Benchmark);

    public static Phase PhaseAt(Market market, TradingDay day, Instant time, Benchmark? benchmark = null)
    {
        var scheduled = market.IsDormant ? Phase.Dormant
            : market.IsAlwaysOpen ? Phase.Open
            : day.PhaseAt(time, benchmark);
        var halted = market.Halt?.PhaseAt(time) ?? Phase.Open;
        return scheduled > halted ? scheduled : halted;
    }

    /// <summary>The book's coming changes of phase, over today and the next few trading days.</summary>
    public static IEnumerable<PhaseChange> Outlook(Market market, Book book, Instant now) =>
        Changes(market, now, book.Phase, book.Front.Terms.Ends, (day, time) => PhaseAt(market, book, day, time));

    public static IEnumerable<PhaseChange> Outlook(Market market, Instant now) =>
        Changes(
            market, now, PhaseAt(market, market.Day, now), Instant.MaxValue, (day, time) => PhaseAt(market, day, time));

    /// <summary>When the call that the market is in began, which is what its indicative prices count from.</summary>
    public static Instant CallStart(Market market, Instant now) =>
        new[] { market.Day.PreOpen, market.Day.Auction, market.Halt?.PreOpen }.Where(start => start <= now).Max()
        ?? now;

    private static IEnumerable<PhaseChange> Changes(
        Market market, Instant now, Phase phase, Instant expiry, Func<TradingDay, Instant, Phase> phaseAt)
    {
        if (market is { IsAlwaysOpen: true, Halt: null } && expiry == Instant.MaxValue && phase == Phase.Open)
            yield break;

        var day = market.Day;
        var next = market.NextDay;
        for (var ahead = 0; ahead <= DaysAhead; ahead++, (day, next) = (next, next.Next(market.Product)))
        {
            Instant[] times = [.. day.Milestones, expiry, market.Halt?.PreOpen ?? now, market.Halt?.Ends ?? now];
            foreach (var time in times.Where(time => time > now && time >= day.PreOpen && time < next.PreOpen).Order())
            {
                if (phaseAt(day, time) != phase)
                    yield return new PhaseChange(time, phase = phaseAt(day, time));
            }
        }
    }
}
