using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Values;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Text;

namespace Venue.Admin.Routes;

internal sealed record ClockChange(string? Time = null, double? Speed = null, bool AcceptLeap = false);

internal static class ClockRoutes
{
    /// <summary>Trading waits while a jump is worked through, so one call may not ask for centuries.</summary>
    private const int LongestJumpYears = 10;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/clock", (Sequencer ring) => ring.QueryAsync(exchange => View(exchange, ring.Clock)))
            .WithSummary("Venue time.");
        api.MapPost("/clock", (Sequencer ring, ClockChange change) =>
                ring.CallAsync(core =>
                    change.AcceptLeap ? AcceptLeap(core, ring.Clock, change) : Move(core, ring.Clock, change)))
            .WithSummary(
                "Moves a simulated clock forward, or sets its speed. Everything due up to that instant happens, in "
                + "order. On real time, acceptLeap follows the host's clock after it has leapt.");
    }

    private static ClockView View(Exchange exchange, VenueClock clock) =>
        new(exchange.Now.ToDateTimeOffset(), clock.IsSimulated, clock.Speed);

    private static ClockView AcceptLeap(JournaledExchange core, VenueClock clock, ClockChange change)
    {
        if (change is not { Time: null, Speed: null })
            throw new RefusedException("Accepting a leap takes the host's time; give no time or speed with it.");

        clock.AcceptLeap();
        core.AdvanceTo(clock.Now);
        core.RecordTime();
        return View(core.Exchange, clock);
    }

    private static ClockView Move(JournaledExchange core, VenueClock clock, ClockChange change) =>
        change is { Time: null, Speed: null }
            ? throw new RefusedException("Give a time, a speed or both.")
            : MoveTo(core, clock, change.Time is null ? core.Exchange.Now : TimeText.Parse(change.Time), change.Speed);

    public static ClockView MoveTo(JournaledExchange core, VenueClock clock, Instant time, double? speed = null)
    {
        var now = core.Exchange.Now;
        if (time < now)
            throw new RefusedException($"The clock only moves forward; it is already {now}.", Refusal.Conflict);
        if (time - now > Duration.FromDays(366 * LongestJumpYears))
            throw new RefusedException($"Move the clock at most {LongestJumpYears} years at a time.");

        clock.Set(time, speed ?? clock.Speed);
        core.AdvanceTo(time);
        core.RecordTime();
        return View(core.Exchange, clock);
    }
}
