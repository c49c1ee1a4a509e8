using System.Text;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Stories;

namespace Venue.Scripts.StandingIn;

/// <summary>What a log has taught of its venue, and the configuration that says so.</summary>
internal sealed class Manner
{
    /// <summary>With fewer reports of a kind, the file says that the evidence is thin.</summary>
    private const int FewReports = 3;
    private const string Warning = "; may identify someone";

    private readonly FixNames _names;
    private readonly Privacy _privacy;
    private readonly IReadOnlyList<Exchanged> _turns;
    private readonly RuleLessons _order;
    private readonly SortedDictionary<ReportKind, Seen> _kinds = [];

    public Manner(IReadOnlyList<Exchanged> turns, IEnumerable<Sample> samples, FixNames names, Privacy privacy)
    {
        _turns = turns;
        _names = names;
        _privacy = privacy;
        _order = new RuleLessons(turns, names, privacy);
        Rules = _order.All();
        foreach (var same in samples.GroupBy(sample => sample.Kind).Where(same => same.Key != ReportKind.Other))
            _kinds[same.Key] = new([.. same], [.. new FieldLessons(same.Key, [.. same], names, privacy).All()]);

        // A field that one kind echoes comes back on all, so the others must leave it out.
        var echoed = Of(LessonKind.Echo).Select(lesson => lesson.Tag).Distinct().ToList();
        foreach (var same in samples.GroupBy(sample => sample.Kind).Where(same => _kinds.ContainsKey(same.Key)))
        {
            var lessons = _kinds[same.Key].Lessons;
            lessons.AddRange(echoed
                .Where(tag =>
                    same.All(sample => sample.Report[tag] is null) && same.Any(sample => sample.Asked(tag) is not null)
                        && !lessons.Exists(lesson => lesson.Tag == tag))
                .Select(tag => new Lesson(LessonKind.LeaveOut, tag, ""))
                .ToList());
        }
    }

    public List<LearnedRule> Rules { get; }

    public string ToToml()
    {
        var text = new StringBuilder("[session_defaults]\n");
        WriteKeys(text);
        WriteLogon(text);
        var common = Common();
        var executions = _kinds.Where(kind => kind.Key != ReportKind.CancelReject).Sum(kind => kind.Value.Count);
        WriteKind(
            text, "all", $"What the {executions} ExecutionReports have in common.", common,
            "on no report, or only where it is kept below");
        foreach (var (kind, seen) in _kinds)
        {
            var own = kind == ReportKind.CancelReject ? seen.Lessons : Beside(common, seen);
            var heading = seen.Count < FewReports ? $"Only {seen.Count} in the log, so check these." : null;
            WriteKind(text, kind.Word(), heading, own, $"in none of {seen.Count}");
        }

        foreach (var rule in Rules)
            text.Append(
                $"\n# {rule.Evidence}\n[[rule]]\non = {Quoted(rule.On)}\nsteps = "
                    + $"[{string.Join(", ", rule.Steps.Select(Quoted))}]\n");
        return text.Append($"\n# Not learned:\n{string.Concat(Unlearned().Select(line => $"# - {line}\n"))}")
            .ToString();
    }

    private static string Quoted(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static (LessonKind, int, string) Gist(Lesson lesson) => (lesson.Kind, lesson.Tag, lesson.Value);

    private static void Line(StringBuilder text, string line, string evidence) =>
        text.Append($"{line,-44}  # {evidence}\n");

    private IEnumerable<Lesson> Of(LessonKind kind) =>
        _kinds.Values.SelectMany(each => each.Lessons).Where(lesson => lesson.Kind == kind);

    private string List(IEnumerable<int> tags) =>
        $"[{string.Join(", ", tags.Select(_names.Key).Select(key => char.IsAsciiDigit(key[0]) ? key : Quoted(key)))}]";

    /// <summary>What most kinds of ExecutionReport have in common.</summary>
    private List<Lesson> Common()
    {
        var kinds = _kinds.Where(kind => kind.Key != ReportKind.CancelReject).Select(kind => kind.Value).ToList();
        return kinds.Count < 2 ? [] : [.. kinds.SelectMany(kind => kind.Lessons).DistinctBy(Gist).Where(IsCommon)];

        bool IsCommon(Lesson lesson) => lesson.Tag switch
        {
            Tags.ExecType or Tags.OrdStatus or Tags.Text or Tags.LastQty or Tags.LastPx or Tags.LeavesQty => false,
            _ when lesson.Kind == LessonKind.LeaveOut && kinds.TrueForAll(kind => !kind.Has(lesson.Tag)) => true,
            _ => lesson.Kind is LessonKind.Set or LessonKind.LeaveOut
                && kinds.Count(kind => kind.Lessons.Exists(other => Gist(other) == Gist(lesson))) * 3 > kinds.Count * 2,
        };
    }

    /// <summary>A kind's own lessons, and where it is an exception to the common ones.</summary>
    private List<Lesson> Beside(List<Lesson> common, Seen kind)
    {
        var own = kind.Lessons.FindAll(lesson => !common.Exists(other => Gist(other) == Gist(lesson)));
        var undecided = common.Where(lesson => !kind.Lessons.Exists(other =>
            other.Tag == lesson.Tag && other.Kind is LessonKind.Set or LessonKind.LeaveOut));
        foreach (var lesson in undecided)
        {
            if (lesson.Kind == LessonKind.Set && !kind.Has(lesson.Tag))
                own.Add(new Lesson(LessonKind.LeaveOut, lesson.Tag, ""));
            else if (lesson.Kind == LessonKind.LeaveOut && kind.Has(lesson.Tag))
                own.Add(new Lesson(LessonKind.Set, lesson.Tag, "kept on these", $"{{{_names.Key(lesson.Tag)}}}"));
        }

        return own;
    }

    private void WriteKeys(StringBuilder text)
    {
        var echoes = Of(LessonKind.Echo).GroupBy(lesson => lesson.Tag, lesson => int.Parse(lesson.Evidence)).ToList();
        if (echoes.Count > 0)
            Line(
                text, $"echo = {List(echoes.Select(echo => echo.Key))}",
                $"equal to the request's in {string.Join(", ", echoes.Select(echo => echo.Sum()))} reports");
        if (_order.FilledWithoutAck is > 0 and var direct)
            Line(text, "ack_before_fill = false", $"a fill was the first answer to {direct} of the orders");

        var types = _turns.SelectMany(turn => turn.Answers).ToLookup(answer => answer.Type);
        var snapshots = types[MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH].ToList();
        if (!types.Contains(MsgType.MARKET_DATA_INCREMENTAL_REFRESH)
            && snapshots.Count > snapshots
                .DistinctBy(each => (each[Tags.MDReqID], each[Tags.Symbol], each[Tags.SecurityID]))
                .Count())
            Line(text, "market_data = \"snapshots\"", $"{snapshots.Count} snapshots, and no increment");
    }

    /// <summary>The fields beyond the standard's own that every Logon of the venue had.</summary>
    private void WriteLogon(StringBuilder text)
    {
        int[] usual =
        [
            Tags.EncryptMethod, Tags.HeartBtInt, Tags.ResetSeqNumFlag, Tags.DefaultApplVerID, Tags.NextExpectedMsgSeqNum
        ];
        var logons = _turns.SelectMany(turn => turn.Answers).Where(answer => answer.Type == MsgType.LOGON).ToList();
        var parts = logons.Take(1).SelectMany(logon => Groups.Split(logon.Message, _names).Values);
        foreach (var (tag, value) in parts.Where(part => part.Count == 1).Select(part => part[0]))
        {
            var isPlain = !FixFields.IsHeader(tag) && !FieldLessons.IsEnvelope(tag) && !usual.Contains(tag)
                && FieldLessons.IsWritable(value) && !_privacy.IsSecret(tag, value)
                && _names.Dictionary.FieldsByTag.GetValueOrDefault(tag)?.HasTypeOf(value) != false
                && _names.GroupOf(tag, MsgType.LOGON) is null;
            if (isPlain && logons.TrueForAll(logon => logon[tag] == value))
                Line(
                    text, $"add.Logon.{_names.Key(tag)} = {Quoted(value)}",
                    $"in {logons.Count} of {logons.Count}{(_privacy.MayIdentify(tag, value) ? Warning : "")}");
        }
    }

    private void WriteKind(StringBuilder text, string word, string? heading, List<Lesson> lessons, string whyAbsent)
    {
        var lines = new StringBuilder();
        if (lessons.FindAll(lesson => lesson.Kind == LessonKind.LeaveOut) is [_, ..] absent)
            Line(lines, $"without = {List(absent.Select(lesson => lesson.Tag))}", whyAbsent);
        foreach (var lesson in lessons.Where(lesson => lesson.Kind == LessonKind.Set))
        {
            // Under its tag, a field may have a value that is not among its codes.
            var key = lesson.Value.Length > 1
                && lesson.Value[0] != '{'
                && _names.NearestValue(lesson.Tag, lesson.Value) is not null
                && !lesson.Value.Contains('|')
                ? $"{lesson.Tag}"
                : _names.Key(lesson.Tag);
            var evidence = word == "all" ? "on every kind of report, unless said below" : lesson.Evidence;
            Line(lines, $"{key} = {Quoted(lesson.Value)}", evidence + (lesson.MayIdentify ? Warning : ""));
        }

        if (lines.Length > 0)
            text.Append($"\n[session_defaults.reports.{word}]{(heading is null ? "" : $"  # {heading}")}\n{lines}");
    }

    private IEnumerable<string> Unlearned()
    {
        ReportKind[] expected =
        [
            ReportKind.Accepted, ReportKind.Rejected, ReportKind.PartialFill, ReportKind.Filled, ReportKind.Cancelled,
            ReportKind.Replaced
        ];
        if (expected.Where(kind => !_kinds.ContainsKey(kind)).Select(kind => kind.Word()).ToList() is [_, ..] unseen)
            yield return $"No order in the log got these reports: {string.Join(", ", unseen)}.";
        foreach (var same in Of(LessonKind.Unlearned).GroupBy(lesson => lesson.Evidence))
            yield return $"{string.Join(", ", same.Select(lesson => _names.Key(lesson.Tag)).Distinct())}: {same.Key}.";
        foreach (var line in _order.Unlearned)
            yield return line;
        yield return "Why the venue rejects an order, and when it fills one. The simulator decides both.";
    }

    /// <summary>The recorded reports of one kind.</summary>
    private sealed record Seen(List<Sample> Samples, List<Lesson> Lessons)
    {
        public int Count => Samples.Count;

        public bool Has(int tag) => Samples.Exists(sample => sample.Report[tag] is not null);
    }
}
