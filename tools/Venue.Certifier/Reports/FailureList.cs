using Venue.Certifier.Grading;
using Venue.FixSpec.Wire;
using static Venue.FixSpec.Reports.HtmlPage;

namespace Venue.Certifier.Reports;

/// <summary>How a scenario or case went. Its id is the anchor of its evidence in the HTML report.</summary>
internal sealed record Finding(string Suite, string Id, Outcome Outcome, string Reason);

/// <summary>The opening of a report: what failed and why, with a link to the evidence.</summary>
internal sealed class FailureList(IEnumerable<Finding> findings)
{
    private readonly ILookup<Outcome, Finding> _findings = findings.ToLookup(finding => finding.Outcome);

    public static FailureList Of(CertificationResult run) => new(run.Scenarios.Select(result =>
        new Finding(result.Scenario.Suite, result.Scenario.Id, result.Outcome, result.Reason)));

    /// <summary>What was not attempted spoils a pass too, so it follows the failures.</summary>
    public string Html() => Section("Failures", Outcome.Failed) + Section("Not attempted", Outcome.NotAttempted);

    /// <summary>Progress is printed as it happens, so this opens the summary that follows it.</summary>
    public void Write(TextWriter output, string htmlPath)
    {
        if (_findings.Contains(Outcome.Failed))
            output.WriteLine("Failures:");
        foreach (var failure in _findings[Outcome.Failed])
        {
            output.WriteLine(FixText.Printable($"  {failure.Suite}/{failure.Id}: {failure.Reason}"));
            output.WriteLine($"    {new Uri(Path.GetFullPath(htmlPath)).AbsoluteUri}{Link(failure)}");
        }
    }

    private static string Link(Finding finding) => $"#{Uri.EscapeDataString(finding.Id)}";

    private static string Item(Finding finding) =>
        $"<li><a href=\"{Link(finding)}\">{Text(finding.Suite)}/{Text(finding.Id)}</a>: {Text(finding.Reason)}</li>";

    private string Section(string heading, Outcome outcome) =>
        _findings.Contains(outcome) ? $"<h2>{heading}</h2>\n<ul>\n{Each(_findings[outcome], Item)}\n</ul>\n" : "";
}
