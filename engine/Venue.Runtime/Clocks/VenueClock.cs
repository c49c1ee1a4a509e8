using System.Diagnostics;
using Venue.Engine.Values;

namespace Venue.Runtime.Clocks;

/// <summary>
/// Venue time, to the millisecond: the wall clock, or a simulated one that runs at any speed or stands still.
/// </summary>
internal sealed class VenueClock
{
    /// <summary>Symbols have two-digit years, and a simulated clock must not run off the calendar.</summary>
    public static readonly Interval Range = new(Instant.FromUtc(1971, 1, 1, 0, 0), Instant.FromUtc(9000, 1, 1, 0, 0));

    private const double FastestSpeed = 1_000_000;

    private readonly RealTime? _realTime;
    private volatile Simulation? _simulation;

    private VenueClock(RealTime? realTime, Simulation? simulation)
    {
        _realTime = realTime;
        _simulation = simulation;
    }

    public bool IsSimulated => _simulation is not null;

    public double Speed => _simulation?.Speed ?? 1;

    public Instant Now => _realTime?.Read() ?? Instant.FromUnixTimeMilliseconds(_simulation!.Millis);

    /// <summary>Why a venue on real time does not keep the host's time, or null.</summary>
    public string? Trouble => _realTime?.Trouble;

    public static VenueClock Real(RealTime time) => new(time, null);

    public static VenueClock Simulated(Instant start, double speed) => new(null, new Simulation(start, speed));

    /// <summary>Brings <see cref="Trouble"/> up to date with the core's time.</summary>
    public void Review(Instant venueTime) => _realTime?.Review(venueTime);

    public void AcceptLeap() =>
        (_realTime
            ?? throw new RefusedException("A simulated clock does not follow the host's clock.", Refusal.Conflict))
            .AcceptLeap();

    /// <summary>Sets a simulated clock, which runs on from there.</summary>
    public void Set(Instant time, double speed)
    {
        if (!IsSimulated)
            throw new RefusedException(
                "The venue follows real time; start it with --clock to move its time.", Refusal.Conflict);
        _simulation = new Simulation(time, speed);
    }

    public TimeSpan RealTimeUntil(Instant time, TimeSpan atMost) => Speed == 0
        ? atMost
        : TimeSpan.FromMilliseconds(
            Math.Clamp(Math.Ceiling((time - Now).TotalMilliseconds / Speed), 1, atMost.TotalMilliseconds));

    private sealed record Simulation(Instant Start, double Speed)
    {
        public double Speed { get; } =
            Speed is >= 0 and <= FastestSpeed
                ? Speed
                : throw new RefusedException($"The speed must be from 0 to {FastestSpeed}.");

        private readonly long _startMillis = Start.ToUnixTimeMilliseconds();
        private readonly long _began = Stopwatch.GetTimestamp();

        public long Millis => Math.Min(
            Range.End.ToUnixTimeMilliseconds(),
            _startMillis + (long)(Stopwatch.GetElapsedTime(_began).TotalMilliseconds * Speed));
    }
}
