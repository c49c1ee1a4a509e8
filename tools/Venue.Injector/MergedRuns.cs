using HdrHistogram;
using Venue.Injector.Plans;
using Venue.Injector.Reports;
using Venue.Injector.Scores;
using Venue.Injector.Timing;

namespace Venue.Injector;

/// <summary>Makes one result of several runs' results. Percentiles come from the sum of their histograms.</summary>
internal static class MergedRuns
{
    /// <exception cref="InvalidDataException">A file holds no result that can be merged.</exception>
    public static LoadResult Of(IReadOnlyList<string> paths, Thresholds thresholds, HistogramLog? log = null)
    {
        var runs = paths.Select(Read).OrderBy(run => run.Result.Started).ToList();
        if (runs.GroupBy(run => run.Result.ToJson()).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InvalidDataException(
                $"{twice.First().Path} and {twice.Last().Path} are the same run; give each run once.");

        var results = runs.ConvertAll(run => run.Result);
        var started = results[0].Started;
        var latency = Sum(runs.Select(run => run.Latency));
        var lag = Sum(runs.Select(run => run.Lag));
        var merged = new LoadResult(Total(run => run.Sent), Total(run => run.Answered), Total(run => run.Rejected))
        {
            Workload = $"{Figures.Count(runs.Count, "run")}: "
                + string.Join("; ", results.Select(run => run.Workload).Distinct()),
            Started = started,
            MeasuredFrom = results.Min(run => run.MeasuredFrom),
            Seconds = Math.Round(results.Max(run => (run.Started - started).TotalSeconds + run.Seconds), 3),
            WarmUp = Total(run => run.WarmUp),
            Fills = Total(run => run.Fills),
            MarketData = Total(run => run.MarketData),
            Skipped = Total(run => run.Skipped),
            SendRate = Rate(runs.Select(run => (run.Result.MeasuredFrom, run.Lag.TotalCount, run.Result.SendRate))),
            AnswerRate = Rate(
                runs.Select(run => (run.Result.MeasuredFrom, run.Latency.TotalCount, run.Result.AnswerRate))),
            InjectorWasBottleneck = results.Exists(run => run.InjectorWasBottleneck),
            RejectReasons = results.SelectMany(run => run.RejectReasons)
                .AggregateBy(reason => reason.Key, 0L, (sum, reason) => sum + reason.Value)
                .OrderByDescending(reason => reason.Value).ToDictionary(),
            FirstReject = results.Select(run => run.FirstReject).FirstOrDefault(reject => reject is not null),
            FirstRejectReason = results.SelectMany(run => run.RejectReasons.Keys).FirstOrDefault(),
            Warning = Joined(runs, run => run.Warning),
            Notes = [.. Apart(results), .. runs.SelectMany(run => run.Result.Notes.Select(run.Named))],
            Error = Joined(runs, run => run.Error),
            Timeline = Timeline(results, started),
        }.With(latency, lag);
        log?.Begin(started);
        log?.Add(0, merged.Seconds, latency);
        return merged with { Missed = [.. thresholds.MissedBy(merged)] };

        long Total(Func<LoadResult, long> count) => results.Sum(count);
    }

    private static Run Read(string path)
    {
        var json = File.ReadLines(path)
            .FirstOrDefault(line => line.StartsWith(HistogramLog.ResultMark, StringComparison.Ordinal))
            ?[HistogramLog.ResultMark.Length..] ?? File.ReadAllText(path);
        if (LoadResult.FromJson(json) is not { Histograms: { } histograms } result
            || HistogramText.Read(histograms.Latency) is not { } latency
            || HistogramText.Read(histograms.InjectorLag) is not { } lag)
            throw new InvalidDataException(
                $"{path} has no result to merge; give what `venue inject` wrote with --json or --histogram.");

        return result.Ramp.Count == 0
            ? new Run(path, result, latency, lag)
            : throw new InvalidDataException($"{path} is a ramp, which cannot be merged; give each run a --rate.");
    }

    private static LongHistogram Sum(IEnumerable<HistogramBase> histograms)
    {
        var sum = Stage.NewHistogram();
        foreach (var value in histograms.SelectMany(histogram => histogram.RecordedValues()))
            sum.RecordValueWithCount(Stage.Recordable(value.ValueIteratedTo), value.CountAtValueIteratedTo);
        return sum;
    }

    /// <summary>
    /// Over the time in which any run was measuring, so rates add up only as far as the runs overlap.
    /// </summary>
    private static double Rate(IEnumerable<(DateTimeOffset From, long Count, double Rate)> runs)
    {
        var requests = 0L;
        var busy = TimeSpan.Zero;
        var reached = DateTimeOffset.MinValue;
        foreach (var (from, count, rate) in runs.Where(run => run.Rate > 0).OrderBy(run => run.From))
        {
            var end = from.AddSeconds(count / rate);
            requests += count;
            if (end <= reached)
                continue;

            busy += end - (from > reached ? from : reached);
            reached = end;
        }

        return busy > TimeSpan.Zero ? Math.Round(requests / busy.TotalSeconds, 1) : 0;
    }

    private static string[] Apart(List<LoadResult> runs) =>
        runs[^1].Started > runs.Min(run => run.Started.AddSeconds(run.Seconds / 2))
            ? ["The runs did not start together, so their rates do not add up; give each the same --start-at."]
            : [];

    private static string? Joined(List<Run> runs, Func<LoadResult, string?> text)
    {
        var found = runs.Where(run => text(run.Result) is not null).Select(run => run.Named(text(run.Result)!));
        return found.Any() ? string.Join(' ', found) : null;
    }

    /// <summary>Each second has the runs' totals, and the worst of their latencies.</summary>
    private static List<Sample> Timeline(List<LoadResult> runs, DateTimeOffset started)
    {
        var changes = runs.SelectMany(run => run.Timeline.Zip(
            run.Timeline.Prepend(Sample.Zero),
            (now, before) => now with
            {
                Seconds = (run.Started - started).TotalSeconds + now.Seconds,
                Sent = now.Sent - before.Sent,
                Answered = now.Answered - before.Answered,
                Rejected = now.Rejected - before.Rejected,
            }));
        List<Sample> samples = [];
        foreach (var second in changes.OrderBy(change => change.Seconds).GroupBy(change => Math.Round(change.Seconds)))
        {
            var before = samples.LastOrDefault(Sample.Zero);
            samples.Add(new Sample(
                Math.Round(second.Last().Seconds, 3),
                before.Sent + second.Sum(change => change.Sent),
                before.Answered + second.Sum(change => change.Answered),
                before.Rejected + second.Sum(change => change.Rejected),
                second.Max(change => change.P50Micros),
                second.Max(change => change.P99Micros),
                second.Max(change => change.MaxMicros)));
        }

        return samples;
    }

    private sealed record Run(string Path, LoadResult Result, HistogramBase Latency, HistogramBase Lag)
    {
        public string Named(string text) => $"{Path}: {text}";
    }
}
