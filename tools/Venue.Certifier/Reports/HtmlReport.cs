using Venue.Certifier.Grading;
using Venue.Certifier.Wire;
using Venue.FixSpec.Names;
using Venue.FixSpec.Reports;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
using static Venue.FixSpec.Reports.HtmlPage;

namespace Venue.Certifier.Reports;

/// <summary>A client's certification as a page.</summary>
internal static class HtmlReport
{
    public static string Of(CertificationResult run)
    {
        var client = run.Client?.ToString() ?? "No client logged on";
        var suites = run.Scenarios.GroupBy(result => result.Scenario.Suite).ToList();
        var facts =
            $"{client} · {run.Began:yyyy-MM-dd HH:mm:ss} UTC · Venue {CertificationResult.VenueVersion} · "
            + $"{run.Summary}";
        return HtmlPage.Of($"Certification: {client}", $"""
            <h1>Certification {Verdict(run.IsPass)}</h1>
            <p class="quiet">{Text(facts)}</p>
            {FailureList.Of(run).Html()}
            <table class="overview">{Each(suites, Overview)}</table>
            {Each(suites, suite => $"<h2>{Text(suite.Key)}</h2>\n{Each(suite, Scenario)}")}
            """);
    }

    private static string Overview(IGrouping<string, ScenarioResult> suite) =>
        $"<tr><th>{Text(suite.Key)}</th><td>{suite.Count(result => result.Outcome == Outcome.Passed)} of "
        + $"{suite.Count()} passed</td><td>"
        + Each(suite, result =>
            $"<a class=\"badge {result.Outcome}\" title=\"{result.Outcome.Words()}\" "
            + $"href=\"#{Text(result.Scenario.Id)}\">{Text(result.Scenario.Id)}</a>")
        + "</td></tr>";

    private static string Scenario(ScenarioResult result) => $"""
        <details id="{Text(result.Scenario.Id)}"{(result.Outcome is Outcome.Failed or Outcome.Waived ? " open" : "")}>
        <summary><span class="badge outcome {result.Outcome}">{result.Outcome.Words()}</span>
        <b>{Text(result.Scenario.Id)}</b> {Text(result.Scenario.Title)}
        <span class="quiet time">{Text(When(result))}</span></summary>
        {Reason(result.Reason)}
        <ol class="{result.Outcome}-steps">{Each(result.Steps, step => $"<li>{Text(step)}</li>")}</ol>
        {Comparison(result.Comparison)}
        {Wire(result.Wire, isOpen: result.Outcome == Outcome.Failed)}
        {Each(result.History, attempt => $"<p class=\"quiet\">{Text(attempt)}</p>")}
        </details>
        """;

    private static string When(ScenarioResult result) =>
        result.Origin.Length > 0 ? result.Origin : $"{result.Time.TotalSeconds:F1} s";

    private static string Comparison(IReadOnlyList<FieldCheck> checks) => checks.Count == 0 ? "" : $"""
        <table class="fields"><tr><th>Field</th><th>Expected</th><th>Received</th></tr>
        {Each(checks, check => $"<tr class=\"{(!check.IsMet ? "wrong" : check.Expected is null ? "quiet" : "right")}\">"
            + $"<td>{Text(check.Name)}</td><td>{Text(check.Expected)}</td><td>{Text(check.Received)}</td></tr>")}
        </table>
        """;

    private static string Wire(IReadOnlyList<WireEntry> wire, bool isOpen) => wire.Count == 0 ? "" : $"""
        <details class="wire"{(isOpen ? " open" : "")}>
        <summary>What crossed the wire
        ({(wire.Count == Transcript.MostEntries ? "the first " : "")}{wire.Count})</summary>
        <table>{Each(wire, Entry)}</table>
        </details>
        """;

    private static string Entry(WireEntry entry)
    {
        var client = entry.Session == SessionRole.Trading ? "client" : "drop copy";
        var (who, what) = entry.Message is null
            ? (client, "(connection closed)")
            : (entry.IsFromClient ? $"{client} → venue" : $"venue → {client}",
                FixNames.Standard.Mention(entry.Message.Type));
        var fields = entry.Message is null ? "" : Fields(entry.Message);
        return "<tr "
            + $"class=\"{(entry.IsFromClient ? "client" : "venue")}\"><td>{entry.Time:HH:mm:ss.fff}</td><td>{who}</td>"
            + $"<td>{Text(what)}</td><td><code>{fields}</code></td></tr>";
    }

    /// <summary>A | inside a value is written as a control character would be, so that it ends no field.</summary>
    private static string Fields(FixMessage message) => string.Join(
        "|<wbr>",
        FixText.Masked(message.Bytes, separator: '\n').Split('\n').Select(field => Text(field.Replace("|", @"\x7C"))));
}
