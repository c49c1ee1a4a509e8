using Venue.Injector.Reports;
using Venue.Injector.Scores;
using Venue.Injector.Timing;

namespace Venue.Injector;

/// <summary>Samples a run each second, for the live progress and for the report.</summary>
internal sealed class Timeline(Scoreboard scores, TextWriter progress, HistogramLog? log)
{
    public List<Sample> Samples { get; } = [];

    /// <summary>Does the sending on a thread of its own, which slow progress output cannot hold up.</summary>
    public async Task FollowAsync(Action send)
    {
        var start = Clock.Now;
        if (log is not null)
            scores.NextInterval();
        var sending = Task.Factory.StartNew(
            send, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (var isDone = false; !isDone;)
        {
            isDone = await Task.WhenAny(sending, Task.Delay(TimeSpan.FromSeconds(1))) == sending;
            var sample = scores.TakeSample((double)(Clock.Now - start) / Clock.Second);
            var before = Samples.LastOrDefault();
            var rate = (sample.Answered - (before?.Answered ?? 0)) / Math.Max(
                0.001, sample.Seconds - (before?.Seconds ?? 0));
            Samples.Add(sample);
            log?.Add(before?.Seconds ?? 0, sample.Seconds, scores.NextInterval()!);
            if (!isDone)
            {
                progress.WriteLine(
                    $"{sample.Seconds,4:F0} s  sent {sample.Sent,9:N0}  answered {sample.Answered,9:N0}  rejected "
                    + $"{sample.Rejected:N0}"
                    + $"  {rate,7:N0}/s  p50 {Figures.Time(sample.P50Micros),8}  p99 "
                    + $"{Figures.Time(sample.P99Micros),8}");
            }
        }

        await sending;
    }
}
