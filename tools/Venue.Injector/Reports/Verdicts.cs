using Venue.Injector.Plans;
using Venue.Injector.Scores;

namespace Venue.Injector.Reports;

/// <summary>Says which thresholds a run has missed.</summary>
internal static class Verdicts
{
    public static IEnumerable<string> MissedBy(this Thresholds limits, LoadResult result)
    {
        (string Flag, TimeSpan? Bound, double? Micros)[] latencies =
        [
            ("--max-p50", limits.MaxP50, result.Latency?.P50),
            ("--max-p99", limits.MaxP99, result.Latency?.P99),
            ("--max-latency", limits.MaxLatency, result.Latency?.Max),
        ];
        foreach (var (flag, bound, micros) in latencies)
        {
            var found = micros is null ? "nothing was measured" : $"it took {Figures.Time(micros)}";
            if (bound?.TotalMicroseconds is { } most && !(micros <= most))
                yield return $"{flag} is {Figures.Time(most)}, but {found}.";
        }

        var rate = result.HighestRate ?? result.AnswerRate;
        if (rate < limits.MinRate)
            yield return $"--min-rate is {limits.MinRate:N0}, but {rate:N0} a second were answered.";
        if (limits.MaxRejected is null && result.Rejected > 0 && result.Rejected == result.Answered)
            yield return $"All {result.Rejected:N0} answers were rejects, the first: {result.FirstRejectReason}";
        if (limits.MaxRejected is null && result is { Warning: not null, HighestRate: not null })
            yield return "The ramp's rate rests on rejects; change the load, or allow them with --max-rejected.";
        if (result.Rejected > limits.MaxRejected)
            yield return $"--max-rejected is {limits.MaxRejected:N0}, but the count was {result.Rejected:N0}.";
        if (result.Unanswered > limits.MaxUnanswered)
            yield return $"--max-unanswered is {limits.MaxUnanswered:N0}, but the count was {result.Unanswered:N0}.";
    }
}
