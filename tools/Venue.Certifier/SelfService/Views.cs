using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.Gateway.Dialects;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.SelfService;

internal sealed record SessionView(
    string CompId, string Version, string BeginString, string? DefaultApplVerId, bool IsDropCopy, bool HasPassword,
    bool IsLoggedOn)
{
    public static List<SessionView> Of(Candidate candidate) =>
    [
        .. candidate.Sessions.Select(session => new SessionView(
            session.Key.CompId, session.Key.Version.Name(), session.Key.Version.BeginString(),
            session.Key.Version.ApplVerId(), session.Role == SessionRole.DropCopy, session.Password is not null,
            candidate.ScenarioQueue?.Certification.IsLoggedOn(session.Role) ?? false)),
    ];
}

internal sealed record ConnectionView(int Port, string TargetCompId, bool UsesTls, bool NeedsCertificate);

internal sealed record AttemptView(int Number, DateTime Time, string Outcome, string Reason, bool Counts);

/// <summary>The reason and the comparison are those of the latest attempt that was graded.</summary>
internal sealed record ScenarioView(
    string Id, string Suite, string Title, string State, int Attempts, IEnumerable<string> Instructions,
    string? Waiver, string? Reason, IEnumerable<FieldCheck> Comparison, bool IsSkipped,
    IEnumerable<AttemptView> History)
{
    public static ScenarioView Of(Candidate candidate, Scenario scenario)
    {
        // In this order, a scenario that has just ended never shows its earlier state.
        var live = candidate.ScenarioQueue?.StateOf(scenario);
        var standing = candidate[scenario];
        var graded = standing.Attempts.LastOrDefault(attempt => attempt.Outcome != Outcome.NotAttempted)
            ?? standing.Latest();
        var counting = standing.Counting()?.Number;
        return new ScenarioView(
            scenario.Id, scenario.Suite, scenario.Title, live ?? standing.State(), standing.CountAttempts(),
            scenario.Steps.Select(step => step.Say).OfType<string>().Select(Variables.Preview), standing.Waiver?.Reason,
            graded?.Outcome == Outcome.Passed ? null : graded?.Reason,
            graded?.Comparison.Where(check => check.Expected is not null) ?? [], standing.IsSkipped,
            standing.Attempts.Where(attempt => attempt.Number > 0).Select(attempt => new AttemptView(
                attempt.Number, attempt.Stamp.Time, attempt.Outcome.Words(), attempt.Reason,
                attempt.Number == counting)));
    }
}

internal sealed record FieldView(string Name, string Value);

internal sealed record MessageView(
    long Number, string Time, bool IsFromClient, bool IsDropCopy, string Name, List<FieldView> Fields)
{
    public static MessageView Of(long number, StoredMessage stored, UserDictionary? dictionary)
    {
        var message = stored.ToEntry().Message;
        var names = FixNames.For(FixVersion.Fix44, dictionary);
        var fields = (message?.Fields ?? [])
            .ConvertAll(field => new FieldView(names.Label(field.Tag), names.Shown(field.Tag, field.Value)));
        var name = message is null ? "(connection closed)" : names.Mention(message.Type);
        return new(
            number, $"{stored.Time:HH:mm:ss.fff}", stored.IsFromClient, stored.Session == SessionRole.DropCopy, name,
            fields);
    }
}

/// <summary>All of one candidate's page. It has the messages that came after the one that the page names.</summary>
internal sealed record CandidateView(
    string Name, ConnectionView Connection, List<SessionView> Sessions, string? Instruction, string? Notice,
    bool IsPass,
    List<ScenarioView> Scenarios, List<MessageView> Messages)
{
    public static CandidateView Of(Candidate candidate, ConnectionView port, long after)
    {
        var dialect = candidate.Trading.Dialect;
        return new CandidateView(
            candidate.Trading.Firm,
            dialect.VenueCompId is null or Dialect.AnyCompId ? port : port with { TargetCompId = dialect.VenueCompId },
            SessionView.Of(candidate),
            candidate.Feed.Instruction,
            candidate.Feed.Notice,
            HasPassed(candidate),
            [.. candidate.Scenarios.Select(scenario => ScenarioView.Of(candidate, scenario))],
            candidate.Feed.After(after)
                .ConvertAll(each => MessageView.Of(each.Number, each.Message, dialect.Dictionary)));
    }

    public static bool HasPassed(Candidate candidate) => new CertificationResult(
        candidate.Trading.Key, default,
        [.. candidate.Scenarios.Select(each => new ScenarioResult(each, candidate[each].Verdict()))]).IsPass;
}

/// <summary>One row of the operator's page.</summary>
internal sealed record ProgressView(
    string Id, string Name, string Token, bool IsConfigured, List<SessionView> Sessions, string? Running, bool IsPass,
    Dictionary<string, int> States)
{
    public static ProgressView Of(Candidate candidate, CandidateList roster) => new(
        candidate.Id, candidate.Trading.Firm, candidate.Token, roster.IsConfigured(candidate),
        SessionView.Of(candidate),
        candidate.Scenarios.FirstOrDefault(scenario => candidate.ScenarioQueue?.StateOf(scenario) == "running")?.Id,
        CandidateView.HasPassed(candidate),
        candidate.Scenarios.CountBy(scenario => candidate[scenario].State()).ToDictionary());
}
