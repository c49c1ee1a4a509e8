using Venue.FixSpec.Wire;

namespace Venue.Certifier.Rules;

/// <summary>The latest ExecIDs of one session, none of which may come again.</summary>
internal sealed class ExecIds
{
    private const int HalfRemembered = 100_000;

    private HashSet<string> _newer = [];
    private HashSet<string> _older = [];

    /// <summary>Null if the message is no report, or its ExecID is right.</summary>
    public string? WhyWrong(FixMessage message)
    {
        if (message.Kind() is null or ReportKind.CancelReject or ReportKind.Status || message[Tags.PossResend] == "Y")
            return null;
        if (message[Tags.ExecID] is not { Length: > 0 } id)
            return "A report has no ExecID(17).";

        if (_newer.Count == HalfRemembered)
        {
            _older = _newer;
            _newer = [];
        }

        return _newer.Add(id) && !_older.Contains(id) ? null : $"Two reports have the ExecID(17) {id}.";
    }
}
