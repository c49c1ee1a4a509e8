using Venue.Certifier.Acceptors.Probing;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>One test of an acceptor. The id of a session case is its number in FIX 4.4, volume 2.</summary>
internal sealed record AcceptorCase(string Suite, string Id, string Title, Action<CaseRun> Play)
{
    public const string SessionSuite = "session";
    public const string OrdersSuite = "orders";

    public bool IsMandatory { get; init; } = true;

    public string Name =>
        Suite == SessionSuite ? $"{Id} ({(IsMandatory ? "mandatory" : "optional")}): {Title}" : $"{Id}: {Title}";

    public static AcceptorCase Mandatory(string number, string title, Action<CaseRun> play) =>
        new(SessionSuite, number, title, play);

    /// <summary>A case that begins with a good Logon.</summary>
    public static AcceptorCase InSession(string number, string title, Action<ProbeSession> play) =>
        Mandatory(number, title, run => play(run.LogOn()));

    public AcceptorCase AsOptional() => this with { IsMandatory = false };
}
