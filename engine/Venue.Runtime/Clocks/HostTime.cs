using System.Runtime.InteropServices;

namespace Venue.Runtime.Clocks;

/// <summary>The host's two clocks.</summary>
internal interface IHostTime
{
    /// <summary>The time of day to the millisecond, which anyone may set.</summary>
    Instant Now { get; }

    /// <summary>Time that nobody can set. It runs on while the host sleeps, so that waking is no leap.</summary>
    Duration Uptime { get; }
}

internal sealed partial class HostTime : IHostTime
{
    private const int LinuxBootTime = 7, MacMonotonic = 6;

    public Instant Now => Instant.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());

    public Duration Uptime => Duration.FromMilliseconds(
        !OperatingSystem.IsWindows()
            && ReadClock(OperatingSystem.IsLinux() ? LinuxBootTime : MacMonotonic, out var time) == 0
            ? ((long)time.Seconds * NodaConstants.MillisecondsPerSecond)
                + (time.Nanoseconds / NodaConstants.NanosecondsPerMillisecond)
            : Environment.TickCount64);

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static partial int ReadClock(int clock, out TimeSpec time);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
