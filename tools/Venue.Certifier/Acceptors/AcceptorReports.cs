using Venue.Certifier.Acceptors.Cases;
using Venue.Certifier.Grading;
using Venue.Certifier.Reports;
using Venue.FixSpec.Reports;
using static Venue.FixSpec.Reports.HtmlPage;

namespace Venue.Certifier.Acceptors;

internal static class AcceptorReports
{
    /// <summary>
    /// Orders that are left make an error of their own, so that a CI server agrees with the exit code.
    /// </summary>
    public static string Xml(AcceptorResult run) => JUnit.Of("venue certify --acceptor", run.Began,
    [
        .. run.Cases.Select(Test),
        .. new[] { run.Warning }.OfType<string>()
            .Select(warning => new JUnitCase("cleanup", "No order is left", default, JUnitVerdict.Error, warning, [])),
    ]);

    public static string Html(AcceptorResult run) => HtmlPage.Of($"Certification: {run.Acceptor}", $"""
        <h1>Certification of an acceptor {HtmlPage.Verdict(run.IsPass)}</h1>
        <p class="quiet">{Text(run.Acceptor)} · {run.Began:yyyy-MM-dd HH:mm:ss} UTC · {run.Summary} ·
        Venue {CertificationResult.VenueVersion}</p>
        {Reason(run.Warning)}
        {Failures(run).Html()}
        {Each(run.Cases.GroupBy(each => each.Case.Suite), Suite)}
        """);

    public static FailureList Failures(AcceptorResult run) =>
        new(run.Cases.Select(each => new Finding(each.Case.Suite, each.Case.Id, each.Outcome, each.Reason)));

    private static JUnitCase Test(CaseResult each) =>
        new(each.Case.Suite, each.Case.Name, each.Time, Verdict(each.Outcome), each.Reason, each.Transcript)
        {
            Kind = each.Outcome.Words(),
        };

    private static JUnitVerdict Verdict(Outcome outcome) => outcome switch
    {
        Outcome.Passed => JUnitVerdict.Passed,
        Outcome.Failed => JUnitVerdict.Failure,
        Outcome.NotAttempted => JUnitVerdict.Error,
        _ => JUnitVerdict.Skipped,
    };

    private static string Suite(IGrouping<string, CaseResult> suite) => $"""
        <h2>{suite.Key}</h2>
        {(suite.Key == AcceptorCase.SessionSuite ? $"<p class=\"quiet\">{AcceptorSuites.Scope}</p>" : "")}
        {string.Join('\n', suite.Select(Case))}
        """;

    private static string Case(CaseResult result) => $"""
        <details id="{result.Case.Id}"{(result.Outcome is Outcome.Failed or Outcome.NotAttempted ? " open" : "")}>
        <summary><span class="badge outcome {result.Outcome}">{result.Outcome.Words()}</span> {Text(result.Case.Name)}
        <span class="quiet time">{result.Time.TotalSeconds:F1} s</span></summary>
        {Reason(result.Reason)}
        <div class="wire">{Each(result.Transcript, line => $"<div><code>{Text(line)}</code></div>")}</div>
        </details>
        """;
}
