using Venue.Certifier.Grading;

namespace Venue.Certifier.Rules;

/// <summary>Ends a test case that the acceptor has not passed.</summary>
internal sealed class CaseException(string reason, Outcome outcome = Outcome.Failed) : Exception(reason)
{
    public Outcome Outcome { get; } = outcome;
}
