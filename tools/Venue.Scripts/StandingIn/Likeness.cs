using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Stories;

namespace Venue.Scripts.StandingIn;

/// <summary>
/// How like the recorded reports a simulator's are. Of an ID, a time or a text, only its presence counts.
/// </summary>
internal sealed class Likeness
{
    private static readonly int[] Unrepeatable =
    [
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.OrderID, Tags.ExecID, Tags.ExecRefID, Tags.SecondaryOrderID,
        Tags.SecondaryExecID, Tags.TrdMatchID, Tags.Text,
    ];

    public Likeness(FixNames names, IReadOnlyList<Exchanged> turns, Dictionary<Exchanged, List<FixMessage>> simulated)
    {
        var compared = 0;
        var alike = 0;
        var inOrder = 0;
        foreach (var turn in turns)
        {
            var recorded = RuleLessons.Reports(turn).ConvertAll(report => report.Message);
            var request = turn.Request.Message;
            var kinds = simulated[turn].Select(report => Told(report, request));
            inOrder += recorded.Select(report => Told(report, request)).SequenceEqual(kinds) ? 1 : 0;
            foreach (var (one, other) in Paired(request, recorded, simulated[turn]))
            {
                var tags = (one?.Fields ?? [])
                    .Concat(other?.Fields ?? [])
                    .Select(field => field.Tag)
                    .Distinct()
                    .Where(tag => !FieldLessons.IsEnvelope(tag))
                    .ToList();
                compared += tags.Count;
                alike += one is null || other is null
                    ? 0
                    : tags.Count(tag => IsAlike(tag, one.Values(tag), other.Values(tag), names));
            }
        }

        Fields = (double)alike / Math.Max(1, compared);
        Order = (double)inOrder / Math.Max(1, turns.Count);
    }

    /// <summary>
    /// The share of the fields, in either report of a pair, that agree. A report with no twin counts against.
    /// </summary>
    public double Fields { get; }

    /// <summary>The share of the requests that got the same kinds of report in the same order.</summary>
    public double Order { get; }

    /// <summary>Each report with the other side's next of its kind, if there is one.</summary>
    public static IEnumerable<(FixMessage? Recorded, FixMessage? Simulated)> Paired(
        FixMessage request, List<FixMessage> recorded, List<FixMessage> simulated)
    {
        var left = simulated.ToList();
        foreach (var report in recorded)
        {
            var twin = left.Find(other => Told(other, request) == Told(report, request));
            left.Remove(twin!);
            yield return (report, twin);
        }

        foreach (var report in left)
            yield return (null, report);
    }

    /// <summary>Some venues mark every report as a status, so only the answer to a status request is one.</summary>
    public static ReportKind Told(FixMessage report, FixMessage request) =>
        report.Kind() is ReportKind.Status && request.Type != MsgType.ORDER_STATUS_REQUEST
        && report[Tags.ExecID] != "0"
            ? report.Event(transaction: null)
            : report.Kind()!.Value;

    private static bool IsAlike(int tag, List<string> one, List<string> other, FixNames names) =>
        one.Count == other.Count && one.Zip(other).All(pair => Unrepeatable.Contains(tag)
            || ValuePattern.AreEqual(pair.First, pair.Second, names.KindOf(tag))
            || (FieldLessons.AsTime(pair.First) is { } time && time == FieldLessons.AsTime(pair.Second)));
}
