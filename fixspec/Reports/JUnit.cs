using System.Xml.Linq;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Reports;

internal enum JUnitVerdict
{
    Passed,
    Failure,
    Error,
    Skipped,
}

internal sealed record JUnitCase(
    string Suite, string Name, TimeSpan Time, JUnitVerdict Verdict, string Reason, IEnumerable<string> Account)
{
    /// <summary>The tool's own word for a verdict other than a pass.</summary>
    public string Kind { get; init; } = "failed";
}

/// <summary>Writes the XML that CI servers read.</summary>
internal static class JUnit
{
    public static string Of(string name, DateTimeOffset began, IReadOnlyList<JUnitCase> cases)
    {
        var suites = cases.GroupBy(each => each.Suite).Select(suite => new XElement(
            "testsuite", Totals(suite.Key, [.. suite]), new XAttribute("timestamp", $"{began:s}"), suite.Select(Case)));
        return "<?xml version=\"1.0\" "
            + $"encoding=\"utf-8\"?>\n{new XElement("testsuites", Totals(name, cases), suites)}\n";
    }

    private static XAttribute[] Totals(string name, IReadOnlyList<JUnitCase> cases) =>
    [
        new("name", FixText.Printable(name)),
        new("tests", cases.Count),
        new("failures", cases.Count(each => each.Verdict == JUnitVerdict.Failure)),
        new("errors", cases.Count(each => each.Verdict == JUnitVerdict.Error)),
        new("skipped", cases.Count(each => each.Verdict == JUnitVerdict.Skipped)),
        new("time", $"{cases.Sum(each => each.Time.TotalSeconds):F3}"),
    ];

    private static XElement Case(JUnitCase each) => new(
        "testcase",
        new XAttribute("classname", FixText.Printable(each.Suite)),
        new XAttribute("name", FixText.Printable(each.Name)),
        new XAttribute("time", $"{each.Time.TotalSeconds:F3}"),
        each.Verdict == JUnitVerdict.Passed ? null : new XElement(
            each.Verdict.ToString().ToLowerInvariant(),
            new XAttribute("message", FixText.Printable(each.Reason)),
            new XAttribute("type", each.Kind),
            string.Join('\n', each.Account.Select(FixText.Printable))));
}
