using System.Net;
using System.Reflection;
using Venue.Certifier.Acceptors.Cases;
using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;
using Venue.Client;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors;

internal static class AcceptorReports
{
    private static string? Version =>
        typeof(AcceptorReports).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;

    /// <summary>Orders that are left make an error of their own, so that a CI server agrees with the exit code.</summary>
    public static string Xml(AcceptorResult run) => JUnit.Of("venue certify --acceptor", run.Began,
    [
        .. run.Cases.Select(Test),
        .. new[] { run.Warning }.OfType<string>()
            .Select(warning => new JUnitCase("cleanup", "No order is left", default, JUnitVerdict.Error, warning, [])),
    ]);

    /// <summary>One page with no script. Every value passes through <see cref="Text"/>.</summary>
    public static string Html(AcceptorResult run) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>Certification: {Text(run.Acceptor)}</title>
        <style>{ScenarioLibrary.Resource("report.css")}</style>
        </head>
        <body>
        <h1>Certification of an acceptor <span class="badge {(run.IsPass ? "Passed\">passed" : "Failed\">not passed")}</span></h1>
        <p class="quiet">{Text(run.Acceptor)} · {run.Began:yyyy-MM-dd HH:mm:ss} UTC · {run.Summary} · Venue {Text(Version)}</p>
        {Reason(run.Warning)}
        {string.Join('\n', run.Cases.GroupBy(each => each.Case.Suite).Select(Suite))}
        </body>
        </html>

        """;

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

    private static string Text(string? text) => WebUtility.HtmlEncode(FixText.Printable(text ?? ""));

    private static string Reason(string? text) => string.IsNullOrEmpty(text) ? "" : $"<p class=\"reason\">{Text(text)}</p>";

    private static string Suite(IGrouping<string, CaseResult> suite) => $"""
        <h2>{suite.Key}</h2>
        {(suite.Key == AcceptorCase.SessionSuite ? $"<p class=\"quiet\">{AcceptorSuites.Scope}</p>" : "")}
        {string.Join('\n', suite.Select(Case))}
        """;

    private static string Case(CaseResult result) => $"""
        <details id="{result.Case.Id}"{(result.Outcome == Outcome.Failed ? " open" : "")}>
        <summary><span class="badge outcome {result.Outcome}">{result.Outcome.Words()}</span> {Text(result.Case.Name)}
        <span class="quiet time">{result.Time.TotalSeconds:F1} s</span></summary>
        {Reason(result.Reason)}
        <div class="wire">{string.Join('\n', result.Transcript.Select(line => $"<div><code>{Text(line)}</code></div>"))}</div>
        </details>
        """;
}
