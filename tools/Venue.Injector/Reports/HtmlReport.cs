using Venue.FixSpec.Reports;
using Venue.Injector.Scores;
using static Venue.FixSpec.Reports.HtmlPage;

namespace Venue.Injector.Reports;

/// <summary>A result as one page that loads nothing else.</summary>
internal static class HtmlReport
{
    public static string Of(LoadResult result) => HtmlPage.Of("Load test", $"""
        <h1>Load test{(result.Passed ? "" : ": failed")}</h1>
        <p class="quiet">{Text(result.Workload)}<br>
        {result.Started:yyyy-MM-dd HH:mm:ss} UTC, for {result.Seconds:0.0} s.
        Latency counts from when a request was due. {Scope(result)}</p>
        {Paragraphs("failed", [result.Warning, result.Error, .. result.Missed])}{Paragraphs("note", result.Notes)}
        <dl>{string.Concat(Headlines(result).Select(tile =>
            $"<div><dt>{tile.Name}</dt><dd>{tile.Value:N0}</dd></div>"))}</dl>
        {Latency(result)}
        {Ramp(result.Ramp)}
        {OverTime(result.Timeline)}
        {Table("Rejects", ["Reason", "Requests"],
            result.RejectReasons.Select(reason => new[] { reason.Key, $"{reason.Value:N0}" }))}
        """);

    private static string Scope(LoadResult result) => result.Ramp.Count == 0
        ? $"The percentiles leave out {result.WarmUp:N0} requests of warm-up."
        : $"The percentiles are those of the step at {result.HighestRate ?? result.Ramp[^1].Rate:N0} a second.";

    private static (string Name, double Value)[] Headlines(LoadResult result) =>
    [
        ("Sent", result.Sent), ("Answered", result.Answered), ("Rejected", result.Rejected),
        ("Unanswered", result.Unanswered),
        ("Fills", result.Fills),
        result.HighestRate is { } highest ? ("Highest rate", highest) : ("Answers a second", result.AnswerRate),
    ];

    private static string Latency(LoadResult result)
    {
        if (result is not { Latency: { } latency, InjectorLag: { } lag })
            return "";

        var nines = Enumerable.Range(0, (int)Math.Ceiling(result.Curve[^1].Nines) + 1)
            .Select(count => new Chart.Tick(count, $"{100 - (100 / Math.Pow(10, count)):0.########}%"))
            .Append(new Chart.Tick(Math.Log10(2), "50%")).OrderBy(tick => tick.At);
        var chart = new Chart(
            "Latency by percentile", [.. nines], Chart.Decades(result.Curve.Select(point => point.Micros)));
        return chart.Draw(("latency", result.Curve.Select(point => (point.Nines, Chart.Log(point.Micros)))))
            + Table(
                null, ["", .. Figures.Named(latency).Select(at => at.Name)],
                [Row("Latency", latency), Row("Injector lag", lag)]);

        static string[] Row(string name, Percentiles of) =>
            [name, .. Figures.Named(of).Select(at => Figures.Time(at.Micros))];
    }

    private static string Ramp(IReadOnlyList<RampStep> steps) => Table(
        "Ramp",
        ["Requests a second", "Answers a second", "p99", "Result"],
        steps.Select(step =>
            new[] { $"{step.Rate:N0}", $"{step.AnswerRate:N0}", Figures.Time(step.P99Micros), step.Verdict }));

    private static string OverTime(IReadOnlyList<Sample> samples)
    {
        var timed = samples.Where(sample => sample.MaxMicros is not null).ToList();
        if (timed.Count < 2)
            return "";

        // A last sample that covers only a moment would show a rate that means nothing.
        var seconds = Chart.Steps(samples[^1].Seconds, " s");
        var rates = samples.Zip(samples.Prepend(Sample.Zero))
            .Select(pair => (Now: pair.First, Before: pair.Second, Length: pair.First.Seconds - pair.Second.Seconds))
            .Where(span => span.Length > 0.2)
            .Select(span => (span.Now.Seconds,
                Sent: (span.Now.Sent - span.Before.Sent) / span.Length,
                Answered: (span.Now.Answered - span.Before.Answered) / span.Length))
            .ToList();
        var decades = Chart.Decades(
            timed.SelectMany(sample => new[] { sample.P50Micros!.Value, sample.MaxMicros!.Value }));
        return new Chart("Latency in each second", seconds, decades)
                .Draw(
                    ("p50", Line(at => at.P50Micros)), ("p99", Line(at => at.P99Micros)),
                    ("max", Line(at => at.MaxMicros)))
            + new Chart(
                "Requests a second", seconds, Chart.Steps(rates.Max(rate => Math.Max(rate.Sent, rate.Answered)), ""))
                .Draw(("sent", rates.Select(rate => (rate.Seconds, rate.Sent))),
                    ("answered", rates.Select(rate => (rate.Seconds, rate.Answered))));

        IEnumerable<(double, double)> Line(Func<Sample, double?> micros) =>
            timed.Select(sample => (sample.Seconds, Chart.Log(micros(sample)!.Value)));
    }

    private static string Table(string? title, string[] headings, IEnumerable<string[]> rows) => rows.Any()
        ? $"{(title is null ? "" : $"<h2>{title}</h2>")}"
            + $"<table class='figures'>{Row("th", headings)}{string.Concat(rows.Select(row => Row("td", row)))}</table>"
        : "";

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Text(cell)}</{tag}>"))}</tr>";

    private static string Paragraphs(string kind, IEnumerable<string?> lines) =>
        string.Concat(lines.OfType<string>().Select(line => $"<p class='{kind}'>{Text(line)}</p>"));
}
