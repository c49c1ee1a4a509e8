using Serilog;
using Venue.Engine.Values;

namespace Venue.Runtime.Clocks;

/// <summary>
/// The host's clock, followed through small steps. After a leap it counts on from the last time that it trusted, until
/// the host's clock comes back or the operator accepts the leap. Only <see cref="Trouble"/> may be read off the ring's
/// thread.
/// </summary>
internal sealed class RealTime(IHostTime host, ClockLimits limits, ILogger log)
{
    /// <summary>A time service's corrections, and the skew between two nodes, stay under this.</summary>
    private static readonly Duration LongestStandstill = Duration.FromSeconds(5);

    private (Instant Time, Duration Uptime) _trusted = (host.Now, host.Uptime);
    private Instant _venueTime = Instant.MinValue;
    private string? _brokenLimit;
    private (bool HasLeapt, bool IsFrozen) _reported;
    private volatile string? _trouble;

    /// <summary>Why venue time is not the host's time, or null.</summary>
    public string? Trouble => _trouble;

    public Instant Read()
    {
        var now = host.Now;
        if (now == _trusted.Time && _brokenLimit is null)
            return now;

        var uptime = host.Uptime;
        var expected = _trusted.Time + (uptime - _trusted.Uptime);
        var isNear = now <= expected + limits.Leap && now >= expected - limits.Leap;

        // A host that was behind the journal is being put right, which is no more than a start after downtime.
        var endsStandstill = _reported.IsFrozen && now > expected && now <= _venueTime + limits.Downtime;
        if (!isNear && !endsStandstill)
        {
            _brokenLimit ??= $"clock.leap_minutes ({limits.LeapMinutes})";
            return expected;
        }

        _trusted = (now, uptime);
        _brokenLimit = null;
        return now;
    }

    /// <summary>Counts on from the journal's time, as the host's is too far past it to be trusted.</summary>
    public void HoldAt(Instant journalTime)
    {
        _trusted = (journalTime, host.Uptime);
        _brokenLimit = $"clock.downtime_days ({limits.DowntimeDays})";
    }

    public void AcceptLeap()
    {
        Read();
        if (_brokenLimit is null)
            throw new RefusedException("There is no leap of the host's clock to accept.", Refusal.Conflict);

        _trusted = (host.Now, host.Uptime);
        _brokenLimit = null;
        log.Warning("The operator accepted the leap of the host's clock to {Time}", _trusted.Time);
    }

    /// <summary>Compares the core's time with the last reading, and logs when trouble begins or ends.</summary>
    public void Review(Instant venueTime)
    {
        _venueTime = venueTime;
        var hasLeapt = _brokenLimit is not null;
        var state = (HasLeapt: hasLeapt, IsFrozen: !hasLeapt && venueTime > _trusted.Time + LongestStandstill);
        if (state == _reported)
            return;

        _reported = state;
        _trouble = state switch
        {
            { HasLeapt: true } =>
                $"The host's clock jumped from {venueTime} to {host.Now}, which is more than {_brokenLimit}. Venue "
                + "time is not following it; correct the host's clock, or accept the leap with `venue ctl clock "
                + "--accept-leap`.",
            { IsFrozen: true } =>
                $"Venue time is frozen at {venueTime}, which is ahead of real time, {_trusted.Time}. Correct the "
                + "host's clock, wait for it to catch up, or start with --clock to continue in simulated time.",
            _ => null,
        };
        if (_trouble is { } trouble)
            log.Error("{Trouble}", trouble);
        else
            log.Information("Venue time follows the host's clock again");
    }
}
