using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.FixSpec.Names;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Grading;

internal enum Outcome
{
    Passed,
    Failed,
    NotAttempted,
    NotApplicable,
    Waived,
}

/// <summary>One field, side by side. A field that the step does not ask about has nothing expected.</summary>
internal sealed record FieldCheck(int Tag, string? Expected, string Received, bool IsMet)
{
    public string Name => FixNames.Standard.Label(Tag);
}

internal sealed record ScenarioResult(Scenario Scenario, Outcome Outcome, string Reason = "")
{
    /// <summary>What each step said or did, as far as the scenario got.</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    public IReadOnlyList<FieldCheck> Comparison { get; init; } = [];

    public IReadOnlyList<WireEntry> Wire { get; init; } = [];

    public TimeSpan Time { get; init; }

    /// <summary>When the result was reached and by which version of Venue, where a report adds up many runs.</summary>
    public string Origin { get; init; } = "";

    /// <summary>A line for each attempt, where a report adds up many runs.</summary>
    public IReadOnlyList<string> History { get; init; } = [];
}

internal sealed record CertificationResult(SessionKey? Client, DateTime Began, IReadOnlyList<ScenarioResult> Scenarios)
{
    public static string VenueVersion { get; } = typeof(CertificationResult).Assembly.GetName().Version!.ToString(3);

    /// <summary>A scenario that is waived, or that the client's version cannot do, counts neither way.</summary>
    public bool IsPass => Count(Outcome.Passed) > 0 && Count(Outcome.Failed) + Count(Outcome.NotAttempted) == 0;

    public string Summary => string.Join(", ", Enum.GetValues<Outcome>()
        .Where(outcome => outcome != Outcome.Waived || Count(outcome) > 0)
        .Select(outcome => $"{Count(outcome)} {outcome.Words()}"));

    public int Count(Outcome outcome) => Scenarios.Count(result => result.Outcome == outcome);
}

internal static class Outcomes
{
    public static string Words(this Outcome outcome) => outcome switch
    {
        Outcome.Passed => "passed",
        Outcome.Failed => "failed",
        Outcome.NotAttempted => "not attempted",
        Outcome.Waived => "waived",
        _ => "not applicable",
    };
}

/// <summary>Ends a scenario that the client has not passed.</summary>
internal sealed class ScenarioException(string reason, IReadOnlyList<FieldCheck>? comparison = null) : Exception(reason)
{
    public IReadOnlyList<FieldCheck> Comparison { get; } = comparison ?? [];

    public Outcome Outcome { get; init; } = Outcome.Failed;
}
