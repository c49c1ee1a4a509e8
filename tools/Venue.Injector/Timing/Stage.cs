using HdrHistogram;

namespace Venue.Injector.Timing;

/// <summary>
/// The figures of one part of a run: the warm-up, the measured part, or a step of a ramp. Times are nanoseconds.
/// </summary>
internal sealed class Stage
{
    private const long Longest = 24 * 3600 * Clock.Second;

    public LongHistogram Latency { get; } = NewHistogram();

    /// <summary>
    /// How late the injector was with each request, leaving out the time that the acceptor held it up.
    /// </summary>
    public LongHistogram Lag { get; } = NewHistogram();

    public bool IsWarmUp { get; init; }

    public long Sent => Lag.TotalCount;

    public long Answered => Latency.TotalCount;

    public long FirstDue { get; private set; }

    public long LastDue { get; private set; }

    public long LastSent { get; private set; }

    public long LastAnswer { get; private set; }

    /// <summary>Whether time ran out while requests that were due had not been sent.</summary>
    public bool WasCutShort { get; set; }

    public double SendRate => Rate(Sent, LastSent);

    public double AnswerRate => Rate(Answered, LastAnswer);

    /// <summary>
    /// Whether the injector's own lateness was noticeable, and made up half the 99th percentile or more.
    /// </summary>
    public bool WasInjectorLate => Answered > 0 && Lag.GetValueAtPercentile(99) is > Clock.Millisecond and var lag
        && 2 * lag >= Latency.GetValueAtPercentile(99);

    /// <summary>Whether sending ended noticeably behind its schedule.</summary>
    public bool FellShort =>
        WasCutShort || LastSent - LastDue > Math.Max((LastDue - FirstDue) / 20, 100 * Clock.Millisecond);

    public static LongHistogram NewHistogram() => new(Longest, numberOfSignificantValueDigits: 3);

    public static long Recordable(long nanos) => Math.Clamp(nanos, 0, Longest);

    public void CountSent(long due, long now, long lag)
    {
        if (Sent == 0)
            FirstDue = due;
        LastDue = due;
        LastSent = now;
        Lag.RecordValue(Recordable(lag));
    }

    public void CountAnswer(long due, long now)
    {
        LastAnswer = Math.Max(LastAnswer, now);
        Latency.RecordValue(Recordable(now - due));
    }

    private double Rate(long count, long last) =>
        count > 1 && last > FirstDue ? Math.Round((count - 1d) * Clock.Second / (last - FirstDue), 1) : 0;
}
