using Venue.FixSpec;
using Venue.Injector.Plans;
using Venue.Injector.Scores;

namespace Venue.Injector.Reports;

/// <summary>A result in words, for the terminal and the HTML report alike.</summary>
internal static class Figures
{
    public static string Time(double? micros) => micros switch
    {
        null => "-",
        < 1000 => $"{micros:0.#} us",
        < 1_000_000 => $"{micros / 1000:0.##} ms",
        _ => $"{micros / 1_000_000:#,0.##} s",
    };

    public static string Workload(LoadPlan plan)
    {
        var to = plan.Connection;
        var pace = plan.RampBound is { } bound
            ? $"a ramp from {plan.Rate:N0} a second with p99 within {Time(bound.TotalMicroseconds)}"
            : plan.Rate > 0 ? $"{plan.Rate:#,0.##} a second"
            : "flat out";
        var flow = plan.ReplayFile is { } file
            ? $"{Path.GetFileName(file)} {(plan.Speed > 0 ? $"at speed {plan.Speed}" : "flat out")}"
            : $"{string.Join(',', plan.Symbols)}, {pace}{(plan.Burst > 1 ? $" in bursts of {plan.Burst}" : "")}, "
                + $"{plan.Mix}, {plan.CrossPercent}% crossing, seed {plan.Seed}"
                + (plan.Depth == LoadPlan.DefaultDepth ? "" : $", depth {plan.Depth}");
        return $"{to.Host}:{to.Port}, {to.Version.Name()}, {Count(plan.Sessions, "session")}, "
            + $"{(plan.Subscribers > 0 ? $"{Count(plan.Subscribers, "subscriber")}, " : "")}{flow}";
    }

    public static (string Name, double Micros)[] Named(Percentiles of) =>
        [("p50", of.P50), ("p90", of.P90), ("p99", of.P99), ("p99.9", of.P999), ("p99.99", of.P9999), ("max", of.Max)];

    public static IEnumerable<string> Summary(LoadResult result)
    {
        if (result.Warning is { } warning)
            yield return $"WARNING       {warning}";
        yield return result.Workload;
        yield return $"Requests      {result.Sent:N0} sent ({result.WarmUp:N0} as warm-up), {result.Answered:N0} "
            + $"answered, {result.Rejected:N0} rejected, {result.Unanswered:N0} unanswered";
        yield return $"Also received {Count(result.Fills, "fill")}, {Count(result.MarketData, "market data message")}";
        yield return $"Rate          {result.SendRate:N0} sent and {result.AnswerRate:N0} answered a second";
        foreach (var (title, percentiles) in new[]
        {
            ("Latency", result.Latency), ("Injector lag", result.InjectorLag)
        })
        {
            if (percentiles is not null)
                yield return $"{title,-14}"
                    + string.Join(", ", Named(percentiles).Select(at => $"{at.Name} {Time(at.Micros)}"));
        }

        if (result.HighestRate is { } highest)
            yield return $"Highest rate  {highest:N0} a second within the bound";
        foreach (var (reason, count) in result.RejectReasons.Take(5))
            yield return $"Rejected      {count:N0}: {reason}";
        foreach (var note in result.Notes)
            yield return $"Note          {note}";
        foreach (var missed in result.Missed)
            yield return $"FAILED        {missed}";
    }

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
