using Venue.Injector.Reports;

namespace Venue.Injector;

/// <summary>What a run must achieve to pass.</summary>
internal sealed record Thresholds
{
    public TimeSpan? MaxP50 { get; init; }

    public TimeSpan? MaxP99 { get; init; }

    public TimeSpan? MaxLatency { get; init; }

    public double? MinRate { get; init; }

    public long? MaxRejected { get; init; }

    public long? MaxUnanswered { get; init; }

    public IEnumerable<string> MissedBy(LoadResult result)
    {
        (string Flag, TimeSpan? Bound, double? Micros)[] latencies =
        [
            ("--max-p50", MaxP50, result.Latency?.P50),
            ("--max-p99", MaxP99, result.Latency?.P99),
            ("--max-latency", MaxLatency, result.Latency?.Max),
        ];
        foreach (var (flag, bound, micros) in latencies)
        {
            var found = micros is null ? "nothing was measured" : $"it took {Figures.Time(micros)}";
            if (bound?.TotalMicroseconds is { } most && !(micros <= most))
                yield return $"{flag} is {Figures.Time(most)}, but {found}.";
        }

        if ((result.HighestRate ?? result.AnswerRate) is var rate && rate < MinRate)
            yield return $"--min-rate is {MinRate:N0}, but {rate:N0} a second were answered.";
        if (MaxRejected is null && result.Rejected > 0 && result.Rejected == result.Answered)
            yield return $"All {result.Rejected:N0} answers were rejects, the first: {result.FirstRejectReason}";
        if (result.Rejected > MaxRejected)
            yield return $"--max-rejected is {MaxRejected:N0}, but the count was {result.Rejected:N0}.";
        if (result.Unanswered > MaxUnanswered)
            yield return $"--max-unanswered is {MaxUnanswered:N0}, but the count was {result.Unanswered:N0}.";
    }
}
