using Venue.Certifier.Rules;
using Venue.Scripts.Logs;

namespace Venue.Certifier.Logs;

/// <summary>One message that shows a breach.</summary>
internal sealed record Evidence(string Place, string Text, string Message);

/// <summary>One kind of breach by one side, with its first cases.</summary>
internal sealed class LogFinding(BreachKind kind, string culprit)
{
    public BreachKind Kind { get; } = kind;

    /// <summary>The CompID of the side that is at fault.</summary>
    public string Culprit { get; } = culprit;

    public long Count { get; set; }

    public List<Evidence> First { get; } = [];
}

/// <summary>What the grading of a log has found so far. A note is no breach.</summary>
internal sealed class Findings
{
    private const int CasesKept = 5;
    private const int MostNotes = 100;

    private readonly OrderedDictionary<(BreachKind, string), LogFinding> _breaches = [];
    private readonly OrderedDictionary<string, (string Place, long Count)> _notes = [];
    private readonly Dictionary<string, bool> _isClient = [];

    public IReadOnlyCollection<LogFinding> Breaches => _breaches.Values;

    public IEnumerable<string> Notes => _notes.Select(note =>
        $"{LogPrinter.Safe(note.Key)} ({(note.Value.Count == 1 ? "at" : $"{note.Value.Count:N0} times, first at")} "
        + $"{note.Value.Place})");

    public Action<LogFinding, Evidence>? OnBreach { get; set; }

    public void Add(BreachKind kind, string culprit, LoggedMessage at, string text)
    {
        if (!_breaches.TryGetValue((kind, culprit), out var finding))
            _breaches[(kind, culprit)] = finding = new LogFinding(kind, culprit);
        finding.Count++;

        // A fault that every message has must not hide the others of its kind.
        var safe = LogPrinter.Safe(text);
        if (finding.First.Count == CasesKept || finding.First.Count(first => first.Text == safe) == 2)
            return;

        finding.First.Add(new Evidence(at.Place, safe, LogPrinter.Safe(at.Message.ToString())));
        OnBreach?.Invoke(finding, finding.First[^1]);
    }

    public void Note(LoggedMessage at, string text)
    {
        if (_notes.TryGetValue(text, out var known))
            _notes[text] = known with { Count = known.Count + 1 };
        else if (_notes.Count < MostNotes)
            _notes[text] = (at.Place, 1);
    }

    public void NoteRole(string compId, bool isClient) => _isClient.TryAdd(compId, isClient);

    /// <summary>Such as "A wrong AvgPx, by the venue SRV".</summary>
    public string Title(LogFinding finding)
    {
        var role = _isClient.TryGetValue(finding.Culprit, out var isClient)
            ? (isClient ? "the client " : "the venue ")
            : "";
        return LogPrinter.Safe($"{finding.Kind.Words()}, by {role}{finding.Culprit}");
    }
}
