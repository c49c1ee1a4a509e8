using HdrHistogram;
using Venue.Injector;
using Venue.Injector.Plans;
using Venue.Injector.Reports;
using Venue.Injector.Scores;
using Venue.Injector.Timing;
using Venue.Tests.Support;

namespace Venue.Tests.Injector;

internal sealed class MergedRunTests
{
    [Test]
    public void A_run_waits_for_its_start_and_logs_what_it_measured()
    {
        using var folder = new ScratchFolder();
        using var acceptor = new MockAcceptor();
        var start = DateTimeOffset.UtcNow.AddMilliseconds(300);
        var plan = Load.On(acceptor.Settings) with { StartAt = start, WarmUp = null };
        LoadResult result;
        using (var file = File.CreateText(folder["run.hlog"]))
        {
            var log = new HistogramLog(file);
            result = LoadRun.RunAsync(plan, TextWriter.Null, default, log).Result;
            log.End(result);
        }

        using var written = new HistogramLogReader(File.OpenRead(folder["run.hlog"]));
        Assert.That(result.Started, Is.AtLeast(start));
        Assert.That(written.ReadHistograms().Sum(second => second.TotalCount), Is.EqualTo(180));
        Assert.That(MergedRuns.Of([folder["run.hlog"]], new Thresholds()).Latency, Is.EqualTo(result.Latency));
    }

    [TestCase(0, 1000)]
    [TestCase(60, 500)]
    public void Histograms_are_added_and_rates_only_where_runs_overlap(int secondsApart, double rate)
    {
        using var folder = new ScratchFolder();
        string[] files =
        [
            folder.Write("fast.json", Run(900, Clock.Microsecond, 0)),
            folder.Write("slow.json", Run(100, 2 * Clock.Microsecond, secondsApart)),
        ];

        var merged = MergedRuns.Of(files, new Thresholds { MaxRejected = 1 });

        Assert.That(merged.Counts(), Is.EqualTo((1000, 1000, 2, 0)));
        Assert.That((merged.Latency.P90, merged.Latency.P99, merged.AnswerRate), Is.EqualTo((1, 2, rate)));
        Assert.That(merged.Missed, Is.EqualTo(["--max-rejected is 1, but the count was 2."]));
        Assert.That(() => MergedRuns.Of([files[0], files[0]], new()), Throws.Exception.Message.Contains("same run"));
        Assert.That(
            () => MergedRuns.Of([folder.Write("other.json", "{}")], new()),
            Throws.Exception.Message.Contains("has no result"));
    }

    /// <summary>A run of one second.</summary>
    private static string Run(int requests, long latency, int startSeconds)
    {
        var histogram = Stage.NewHistogram();
        histogram.RecordValueWithCount(latency, requests);
        return new LoadResult(requests, requests, 1)
        {
            Workload = "a test",
            RejectReasons = new Dictionary<string, long> { ["No."] = 1 },
            Started = DateTimeOffset.UnixEpoch.AddSeconds(startSeconds),
            MeasuredFrom = DateTimeOffset.UnixEpoch.AddSeconds(startSeconds),
            Seconds = 1,
            AnswerRate = requests,
        }.With(histogram, histogram).ToJson();
    }
}
