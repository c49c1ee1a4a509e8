using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;

namespace Venue.Certifier.SelfService;

internal sealed record Waiver(string Reason, Stamp Stamp);

/// <summary>
/// A candidate's record in one scenario: every attempt, and the operator's waiver. Each page and report derives from
/// it.
/// </summary>
internal sealed record Standing
{
    /// <summary>So many of the latest attempts keep their messages, as does the one that counts.</summary>
    private const int MostTranscripts = 5;

    /// <summary>
    /// The latest attempt with the first of these outcomes counts. So a pass is never taken back, and a failure gives
    /// way to nothing else that the candidate can bring about.
    /// </summary>
    private static readonly Outcome[] Precedence =
        [Outcome.Passed, Outcome.Failed, Outcome.Waived, Outcome.NotApplicable, Outcome.NotAttempted];

    public static Standing Untried { get; } = new();

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Attempt> Attempts { get; init; } = [];

    public Waiver? Waiver { get; init; }

    /// <summary>A skip keeps the scenario out of a suite's run, and changes no result.</summary>
    public bool IsSkipped { get; init; }

    public Attempt? Latest() => Attempts.Count > 0 ? Attempts[^1] : null;

    public Attempt? Counting() => Precedence
        .Select(outcome => Attempts.LastOrDefault(attempt => attempt.Outcome == outcome))
        .FirstOrDefault(attempt => attempt is not null);

    public int CountAttempts() => Latest()?.Number ?? 0;

    public Outcome Verdict() => IsWaivedByOperator() ? Outcome.Waived : Counting()?.Outcome ?? Outcome.NotAttempted;

    public string State() => Verdict() switch
    {
        Outcome.NotAttempted when IsSkipped => "skipped",
        Outcome.NotAttempted when Attempts.Count == 0 => "never tried",
        var outcome => outcome.Words(),
    };

    public Standing After(ScenarioResult result)
    {
        var all = this with { Attempts = [.. Attempts, Attempt.Of(result, CountAttempts() + 1)] };
        var counting = all.Counting()!.Number;
        var oldestInFull = all.CountAttempts() - MostTranscripts + 1;
        return all with
        {
            IsSkipped = IsSkipped && result.Outcome == Outcome.NotAttempted,
            Attempts =
            [
                .. all.Attempts.Select(attempt => attempt.Number >= oldestInFull || attempt.Number == counting
                    ? attempt
                    : attempt with { Steps = [], Comparison = [], Wire = [] }),
            ],
        };
    }

    public ScenarioResult AsResult(Scenario scenario) =>
        Result(scenario) with { History = [.. Attempts.Select(attempt => attempt.ToString())] };

    private bool IsWaivedByOperator() => Waiver is not null && Counting()?.Outcome != Outcome.Passed;

    private ScenarioResult Result(Scenario scenario)
    {
        if (IsWaivedByOperator())
            return new(scenario, Outcome.Waived, $"Waived by the operator: {Waiver!.Reason}")
            {
                Origin = $"{Waiver.Stamp}"
            };
        if (Counting() is not { } attempt)
            return new(scenario, Outcome.NotAttempted, IsSkipped ? "Skipped, and never tried." : "Never tried.")
            {
                Origin = State()
            };

        var edited = attempt.Fingerprint == Attempt.FingerprintOf(scenario)
            ? ""
            : "; the scenario has been changed since";
        return new ScenarioResult(scenario, attempt.Outcome, attempt.Reason)
        {
            Origin = $"{attempt.Stamp}, attempt {attempt.Number} of {CountAttempts()}{edited}",
            Time = attempt.Time,
            Steps = attempt.Steps,
            Comparison = attempt.Comparison,
            Wire = [.. attempt.Wire.Select(message => message.ToEntry())],
        };
    }
}
