using Venue.Certifier.Grading;
using Venue.FixSpec.Reports;

namespace Venue.Certifier.Reports;

/// <summary>
/// For a CI server. A scenario that was not attempted is an error, since a skipped test would leave it green.
/// </summary>
internal static class JUnitReport
{
    public static string Of(CertificationResult run) =>
        JUnit.Of("venue certify", run.Began, [.. run.Scenarios.Select(Case)]);

    private static JUnitCase Case(ScenarioResult result)
    {
        var verdict = result.Outcome switch
        {
            Outcome.Passed => JUnitVerdict.Passed,
            Outcome.Failed => JUnitVerdict.Failure,
            Outcome.NotAttempted => JUnitVerdict.Error,
            _ => JUnitVerdict.Skipped,
        };
        var account = result.Steps.Concat(TextProgress.SideBySide(result))
            .Append(result.Origin)
            .Concat(result.History)
            .Where(line => line.Length > 0);
        return new JUnitCase(result.Scenario.Suite, result.Scenario.Id, result.Time, verdict, result.Reason, account)
        {
            Kind = result.Outcome.Words(),
        };
    }
}
