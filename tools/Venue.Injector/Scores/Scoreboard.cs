using HdrHistogram;
using Venue.Injector.Plans;
using Venue.Injector.Timing;

namespace Venue.Injector.Scores;

/// <summary>The totals of a run, which every session's reader adds to.</summary>
internal sealed class Scoreboard
{
    private const int MostReasons = 20;

    private readonly Lock _lock = new();
    private readonly LongHistogram _recent = Stage.NewHistogram();
    private readonly (long Answered, long Rejected)[] _byKind =
        new (long, long)[Enum.GetValues<LoadRequestKind>().Length];
    private readonly Dictionary<string, long> _reasons = [];
    private LongHistogram? _interval;
    private long _sent;
    private long _answered;
    private long _fills;
    private long _marketData;
    private string? _failure;

    public long Sent => Volatile.Read(ref _sent);

    public long Answered => Volatile.Read(ref _answered);

    public long Fills => Volatile.Read(ref _fills);

    public long MarketData => Volatile.Read(ref _marketData);

    public long Rejected { get; private set; }

    public string? FirstReject { get; set; }

    /// <summary>Why the run cannot go on, if it cannot.</summary>
    public string? Failure => Volatile.Read(ref _failure);

    /// <summary>To be read once the sessions have ended.</summary>
    public IReadOnlyDictionary<string, long> Reasons => _reasons;

    public long AnsweredOf(LoadRequestKind kind) => _byKind[(int)kind].Answered;

    public long RejectedOf(LoadRequestKind kind) => _byKind[(int)kind].Rejected;

    public void Fail(string cause) => Interlocked.CompareExchange(ref _failure, cause, null);

    public void CountSent() => Volatile.Write(ref _sent, _sent + 1);

    public void CountFill() => Interlocked.Increment(ref _fills);

    public void CountMarketData() => Interlocked.Increment(ref _marketData);

    public void CountAnswer(in OpenRequests.Entry request, long now, string? rejection)
    {
        lock (_lock)
        {
            request.Stage.CountAnswer(request.Due, now);
            _recent.RecordValue(Stage.Recordable(now - request.Due));
            if (!request.Stage.IsWarmUp)
                _interval?.RecordValue(Stage.Recordable(now - request.Due));
            _byKind[(int)request.Kind].Answered++;
            if (rejection is not null)
            {
                var reason = _reasons.Count < MostReasons || _reasons.ContainsKey(rejection)
                    ? rejection
                    : "Other reasons.";
                _reasons[reason] = _reasons.GetValueOrDefault(reason) + 1;
                _byKind[(int)request.Kind].Rejected++;
                Rejected++;
            }

            Volatile.Write(ref _answered, _answered + 1);
        }
    }

    /// <summary>Looks at a stage while late answers may still be added to it.</summary>
    public T Read<T>(Func<T> read)
    {
        lock (_lock)
            return read();
    }

    /// <summary>Gives the latencies since the call before, without the warm-up's, and starts on the next.</summary>
    public LongHistogram? NextInterval()
    {
        var next = Stage.NewHistogram();
        lock (_lock)
            return Interlocked.Exchange(ref _interval, next);
    }

    /// <summary>The totals now, with the latency since the last sample.</summary>
    public Sample TakeSample(double seconds)
    {
        lock (_lock)
        {
            var latency = Percentiles.Of(_recent);
            _recent.Reset();
            return new Sample(
                Math.Round(seconds, 3), Sent, Answered, Rejected, latency?.P50, latency?.P99, latency?.Max);
        }
    }
}
