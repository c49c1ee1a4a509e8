using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;
using Venue.FixSpec;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Reports;

/// <summary>Progress as plain lines, which read as well in a CI log as in a terminal.</summary>
internal sealed class TextProgress(TextWriter output) : IProgressView
{
    private string? _lastNote;

    /// <summary>Every instruction of these scenarios, for someone who prepares a client.</summary>
    public void List(IEnumerable<Scenario> scenarios)
    {
        foreach (var scenario in scenarios)
        {
            var versions = scenario.Versions.Count < FixVersions.All.Count
                ? $" ({string.Join(", ", scenario.Versions.Select(version => version.Name()))})"
                : "";
            Write($"{scenario.Suite}/{scenario.Id}: {scenario.Title}{versions}");
            foreach (var words in scenario.Steps.Select(step => step.Say).OfType<string>())
                Ask(words);
        }
    }

    public void Begin(Scenario scenario, int number, int count) =>
        Write($"[{number}/{count}] {scenario.Suite}/{scenario.Id}: {scenario.Title}");

    public void Ask(string words) => Write($"  > {words}");

    /// <summary>An initiator that is refused tries again and again, so a note is not repeated.</summary>
    public void Note(string words)
    {
        if (words != _lastNote)
            Write($"  ! {_lastNote = words}");
    }

    public void End(ScenarioResult result)
    {
        Write($"  {result.Outcome.Words().ToUpperInvariant()}{(result.Reason.Length > 0 ? ": " : "")}{result.Reason}");
        foreach (var line in SideBySide(result))
            Write($"    {line}");
    }

    /// <summary>The fields that the failed step asks about, in columns. A mark stands by each that is wrong.</summary>
    public static List<string> SideBySide(ScenarioResult result)
    {
        var rows = result.Comparison.Where(check => check.Expected is not null)
            .Select(check =>
                (Name: $"{(check.IsMet ? ' ' : 'x')} {check.Name}", Expected: check.Expected!, check.Received))
            .Prepend((Name: "  Field", Expected: "Expected", Received: "Received")).ToList();
        var first = rows.Max(row => row.Name.Length);
        var second = rows.Max(row => row.Expected.Length);
        return rows.Count == 1
            ? []
            : rows.ConvertAll(row => $"{row.Name.PadRight(first)}  {row.Expected.PadRight(second)}  {row.Received}");
    }

    private void Write(string line) => output.WriteLine(FixText.Printable(line));
}
