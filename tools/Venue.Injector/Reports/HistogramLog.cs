using HdrHistogram;
using Venue.Injector.Scores;
using Venue.Injector.Timing;

namespace Venue.Injector.Reports;

/// <summary>Latencies in HdrHistogram's log format, in nanoseconds, with the run's result in a last comment.</summary>
internal sealed class HistogramLog(TextWriter file)
{
    public const string ResultMark = "#Result: ";

    public void Begin(DateTimeOffset started)
    {
        var seconds = started.ToUnixTimeMilliseconds() / 1000m;
        file.WriteLine("#[Histogram log format version 1.3]");
        file.WriteLine($"#[StartTime: {seconds:F3} (seconds since epoch), {started.UtcDateTime:O}]");
        file.WriteLine($"#[BaseTime: {seconds:F3} (seconds since epoch)]");
        file.WriteLine("\"StartTimestamp\",\"Interval_Length\",\"Interval_Max\",\"Interval_Compressed_Histogram\"");
    }

    /// <summary>The two times are seconds from the start.</summary>
    public void Add(double from, double to, HistogramBase nanos)
    {
        if (nanos.TotalCount == 0)
            return;

        var longest = (double)nanos.GetMaxValue() / Clock.Millisecond;
        file.WriteLine($"{from:F3},{to - from:F3},{longest:F3},{HistogramText.Of(nanos)}");
        file.Flush();
    }

    public void End(LoadResult result) => file.WriteLine(ResultMark + result.ToJson());
}
