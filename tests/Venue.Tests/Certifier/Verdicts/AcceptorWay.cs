namespace Venue.Tests.Certifier.Verdicts;

/// <summary>
/// One habit of an acceptor, the cases that meet it, and words that each of their verdicts must have.
/// </summary>
internal sealed record AcceptorWay(string Cases, string Habit, string Verdict, Tampering Switch)
{
    /// <summary>It is late, not silent, so a short timeout would catch it for the wrong reason.</summary>
    public bool IsSlow { get; init; }

    public string[] Ids => Cases.Split(' ');
}
