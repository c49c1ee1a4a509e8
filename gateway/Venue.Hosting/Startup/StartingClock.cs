using Serilog;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Runtime.Clocks;
using Venue.Runtime.Storage;

namespace Venue.Hosting.Startup;

/// <summary>
/// Chooses the clock at a start, and keeps a venue on real time from leaping ahead by mistake. The data folder
/// remembers which kind of time it last ran on, since a simulated venue may go to any time.
/// </summary>
internal sealed class StartingClock(VenueSettings settings, DataFolder? folder, IHostTime host, ILogger log)
{
    private const string FileName = "clock", Real = "real", Simulated = "simulated";
    private const string Consequence = "Venue time never goes back, so";

    private readonly string? _lastKind = folder?.ReadLine(FileName);

    private ClockLimits Limits => settings.ClockLimits;

    /// <summary>
    /// A node of a cluster gets here as it takes over, when a refusal would leave the venue without a primary.
    /// </summary>
    private bool MayRefuse => settings.Cluster is null;

    /// <param name="journalTime">Null for a new journal, which may begin at any time.</param>
    public VenueClock Choose(Instant? journalTime)
    {
        var clock = settings.Clock is { } start ? Simulate(start, journalTime) : FollowHost(journalTime);
        var kind = clock.IsSimulated ? Simulated : Real;
        if (kind != _lastKind)
            folder?.WriteLine(FileName, kind);
        return clock;
    }

    private VenueClock Simulate(Instant start, Instant? journalTime)
    {
        if (journalTime is not { } last)
            return VenueClock.Simulated(start, settings.Speed);

        // Where the folder does not say, a journal that ends shortly before now is taken for a real one.
        var now = host.Now;
        var wasReal = _lastKind is null
            ? last >= now - Limits.Downtime && last <= now + Limits.Leap
            : _lastKind == Real;
        if (!wasReal || settings.AcceptsClockLeap || start <= Instant.Max(now, last) + Limits.Leap)
            return VenueClock.Simulated(Instant.Max(start, last), settings.Speed);

        var problem =
            $"This venue runs on real time, and --clock {start} is ahead of that by more than clock.leap_minutes "
                + $"({Limits.LeapMinutes}). {Consequence} simulate in another --data folder, or add "
                + "--accept-clock-leap.";
        if (MayRefuse)
            throw new RefusedException(problem);

        log.Error("{Problem} This node stays on real time", problem);
        return FollowHost(journalTime);
    }

    private VenueClock FollowHost(Instant? journalTime)
    {
        var time = new RealTime(host, Limits, log);

        // A standby's folder says nothing until it has led. Any other that does not say may hold a simulated past.
        var wasReal = _lastKind is null ? settings.Cluster is not null : _lastKind == Real;
        if (journalTime is { } last && wasReal && !settings.AcceptsClockLeap && host.Now > last + Limits.Downtime)
        {
            if (MayRefuse)
            {
                throw new RefusedException(
                    $"The host's clock, {host.Now}, is past the journal's time, {last}, by more than "
                    + $"clock.downtime_days ({Limits.DowntimeDays}). {Consequence} correct the host's clock, or add "
                    + "--accept-clock-leap if it is right.");
            }

            time.HoldAt(last);
        }

        return VenueClock.Real(time);
    }
}
