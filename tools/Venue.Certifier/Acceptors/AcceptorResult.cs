using Venue.Certifier.Acceptors.Cases;
using Venue.Certifier.Grading;

namespace Venue.Certifier.Acceptors;

/// <summary>The reason of a pass is a note, if there is one.</summary>
internal sealed record CaseResult(AcceptorCase Case, Outcome Outcome, string Reason)
{
    public IReadOnlyList<string> Transcript { get; init; } = [];

    /// <summary>The ClOrdIDs of orders that could not be seen to end.</summary>
    public IReadOnlyList<string> OrdersLeft { get; init; } = [];

    public TimeSpan Time { get; init; }
}

internal sealed record AcceptorResult(string Acceptor, DateTime Began, IReadOnlyList<CaseResult> Cases)
{
    private static readonly Outcome[] Counted =
        [Outcome.Passed, Outcome.Failed, Outcome.NotAttempted, Outcome.NotApplicable];

    public bool IsPass =>
        Count(Outcome.Passed) > 0 && Count(Outcome.Failed) + Count(Outcome.NotAttempted) == 0 && Warning is null;

    public string Summary => string.Join(", ", Counted.Select(outcome => $"{Count(outcome)} {outcome.Words()}"));

    public string? Warning => Cases.SelectMany(each => each.OrdersLeft).ToList() is [_, ..] left
        ? $"These orders may still be live; have them cancelled: {string.Join(", ", left)}."
        : null;

    public int Count(Outcome outcome) => Cases.Count(each => each.Outcome == outcome);
}
