using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec.Reports;
using static Venue.FixSpec.Reports.HtmlPage;

namespace Venue.Certifier.Logs;

/// <summary>A graded log, for the terminal, a browser and a CI server.</summary>
internal sealed class LogReports(string log, LogGrader grader)
{
    private readonly Findings _findings = grader.Findings;

    public bool IsPass => _findings.Breaches.Count == 0;

    public string Summary =>
        $"{Counted(grader.Messages, "message", "messages")}, {Counted(grader.Orders, "order", "orders")}, "
        + Counted(_findings.Breaches.Sum(each => each.Count), "breach", "breaches");

    public void Write(TextWriter output)
    {
        foreach (var finding in _findings.Breaches)
        {
            output.WriteLine(Heading(finding));
            finding.First.ForEach(evidence => output.WriteLine($"  {evidence.Place}: {evidence.Text}"));
        }

        foreach (var note in _findings.Notes)
            output.WriteLine($"Note: {note}");
    }

    /// <summary>Each kind of breach is a test, so that a CI server also shows what held.</summary>
    public string Xml() => JUnit.Of("venue certify --log", DateTimeOffset.UtcNow,
    [
        .. _findings.Breaches.Select(finding => new JUnitCase(
            "log", _findings.Title(finding), default, JUnitVerdict.Failure, finding.First[0].Text,
            finding.First.Select(evidence => $"{evidence.Place}: {evidence.Text} {evidence.Message}"))),
        .. Held().Select(kind => new JUnitCase("log", kind.Words(), default, JUnitVerdict.Passed, "", [])),
    ]);

    public string Html() => HtmlPage.Of($"Certification: {log}", $"""
        <h1>Certification of a log {Verdict(IsPass)}</h1>
        <p class="quiet">{Text(log)} · {Summary} · Venue {CertificationResult.VenueVersion}</p>
        {Each(_findings.Breaches, Section)}
        {List("Notes", [.. _findings.Notes])}
        {List("Looked for, and not found", [.. Held().Select(kind => kind.Words())])}
        """);

    private static string List(string heading, List<string> items) =>
        items.Count == 0 ? "" : $"<h2>{heading}</h2>\n<ul>{Each(items, item => $"<li>{Text(item)}</li>")}</ul>";

    private static string Case(Evidence evidence) => $"""
        {Reason($"{evidence.Place}: {evidence.Text}")}
        <div class="wire"><div><code>{Text(evidence.Message)}</code></div></div>
        """;

    private IEnumerable<BreachKind> Held() =>
        Enum.GetValues<BreachKind>().Except(_findings.Breaches.Select(finding => finding.Kind));

    private string Heading(LogFinding finding) =>
        $"{_findings.Title(finding)}: {(finding.Count == 1 ? "once" : $"{finding.Count:N0} times")}";

    private string Section(LogFinding finding) => $"<h2>{Text(Heading(finding))}</h2>\n{Each(finding.First, Case)}";

    private static string Counted(long count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";
}
