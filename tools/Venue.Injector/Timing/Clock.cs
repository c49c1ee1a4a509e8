using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Venue.Injector.Timing;

/// <summary>Monotonic nanoseconds, and sleeps shorter than the millisecond that .NET offers.</summary>
internal static class Clock
{
    public const long Microsecond = 1000;
    public const long Millisecond = 1000 * Microsecond;
    public const long Second = 1000 * Millisecond;

    private static readonly long Origin = Stopwatch.GetTimestamp();
    private static readonly double NanosPerTick = (double)Second / Stopwatch.Frequency;

    public static long Now => (long)((Stopwatch.GetTimestamp() - Origin) * NanosPerTick);

    public static long Nanos(this TimeSpan span) => span.Ticks * TimeSpan.NanosecondsPerTick;

    /// <summary>
    /// Sleeps for about this long, which is under a second. Windows cannot sleep briefly, and yields.
    /// </summary>
    public static void Nap(long nanos)
    {
        if (!OperatingSystem.IsWindows())
            _ = NanoSleep([0, (nint)nanos], 0);
        else
            Thread.Sleep(nanos > 20 * Millisecond ? 1 : 0);
    }

    [DllImport("libc", EntryPoint = "nanosleep")]
    private static extern int NanoSleep(in nint secondsAndNanos, nint remaining);

    private static int NanoSleep(ReadOnlySpan<nint> time, nint remaining) => NanoSleep(in time[0], remaining);
}
