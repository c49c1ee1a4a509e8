using System.Xml.Linq;
using Venue.Certifier.Grading;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Reports;

/// <summary>For a CI server. A scenario that was not attempted is an error, since a skipped test would leave it green.</summary>
internal static class JUnitReport
{
    public static string Of(CertificationResult run)
    {
        var suites = run.Scenarios.GroupBy(result => result.Scenario.Suite).Select(suite => new XElement(
            "testsuite", Totals(suite.Key, [.. suite]), new XAttribute("timestamp", $"{run.Began:s}"), suite.Select(Case)));
        var root = new XElement("testsuites", Totals("venue certify", run.Scenarios), suites);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root}\n";
    }

    private static XAttribute[] Totals(string name, IReadOnlyList<ScenarioResult> results) =>
    [
        new("name", FixText.Printable(name)),
        new("tests", results.Count),
        new("failures", results.Count(result => result.Outcome == Outcome.Failed)),
        new("errors", results.Count(result => result.Outcome == Outcome.NotAttempted)),
        new("skipped", results.Count(result => result.Outcome == Outcome.NotApplicable)),
        new("time", $"{results.Sum(result => result.Time.TotalSeconds):F3}"),
    ];

    private static XElement Case(ScenarioResult result) => new(
        "testcase",
        new XAttribute("classname", FixText.Printable(result.Scenario.Suite)),
        new XAttribute("name", result.Scenario.Id),
        new XAttribute("time", $"{result.Time.TotalSeconds:F3}"),
        result.Outcome == Outcome.Passed ? null : new XElement(
            result.Outcome switch { Outcome.Failed => "failure", Outcome.NotAttempted => "error", _ => "skipped" },
            new XAttribute("message", FixText.Printable(result.Reason)),
            new XAttribute("type", result.Outcome.Words()),
            string.Join('\n', result.Steps.Concat(TextProgress.SideBySide(result)).Select(FixText.Printable))));
}
