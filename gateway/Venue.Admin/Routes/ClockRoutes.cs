using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Values;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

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
        api.MapGet("/clock/target", (Sequencer ring, string time) =>
                ring.QueryAsync(exchange =>
                    View(exchange, ring.Clock, Ahead(exchange, ClockTarget.Read(time, exchange)))))
            .WithSummary("Where a time such as 09:55, +1m or next would take the clock. It moves nothing.");
        api.MapPost("/clock", (Sequencer ring, ClockChange change) =>
                ring.CallAsync(core =>
                    change.AcceptLeap ? AcceptLeap(core, ring.Clock, change) : Move(core, ring.Clock, change)))
            .WithSummary(
                "Moves a simulated clock forward, or sets its speed. Everything due up to that instant happens, in "
                + "order. On real time, acceptLeap follows the host's clock after it has leapt.");
    }

    private static ClockView View(Exchange exchange, VenueClock clock, Instant? target = null)
    {
        var time = target ?? exchange.Now;
        var zone = ClockTarget.ZoneOf(exchange);
        return new(
            time.ToDateTimeOffset(), clock.IsSimulated, clock.Speed, time.InZone(zone).ToDateTimeOffset(), zone.Id);
    }

    /// <summary>Refuses a time that the clock cannot go to.</summary>
    private static Instant Ahead(Exchange exchange, Instant time)
    {
        var now = exchange.Now;
        if (time < now)
        {
            var local = now.InZone(ClockTarget.ZoneOf(exchange)).ToOffsetDateTime();
            throw new RefusedException(
                $"The clock only moves forward; it is already {local:uuuu-MM-dd'T'HH:mm:sso<m>}. For a later day, give "
                + "its date too.", Refusal.Conflict);
        }

        return time - now > Duration.FromDays(366 * LongestJumpYears) || time > VenueClock.Range.End
            ? throw new RefusedException($"Move the clock at most {LongestJumpYears} years at a time.")
            : time;
    }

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
            : MoveTo(
                core, clock, change.Time is null ? core.Exchange.Now : ClockTarget.Read(change.Time, core.Exchange),
                change.Speed);

    public static ClockView MoveTo(JournaledExchange core, VenueClock clock, Instant time, double? speed = null)
    {
        clock.Set(Ahead(core.Exchange, time), speed ?? clock.Speed);
        core.AdvanceTo(time);
        core.RecordTime();
        return View(core.Exchange, clock);
    }
}
