using System.Text.RegularExpressions;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.StandingIn;

/// <summary>Works out how the simulator's reports of one kind must change to be like the recorded ones.</summary>
internal sealed partial class FieldLessons(ReportKind kind, List<Sample> samples, FixNames names, Privacy privacy)
{
    /// <summary>A field that a smaller share of the reports has is taken for an occasional one.</summary>
    private const double Usually = 0.8;

    /// <summary>These follow the order's own state, so the simulator's values stand.</summary>
    private static readonly int[] Computed =
    [
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.OrderID, Tags.ExecID, Tags.ExecRefID, Tags.TransactTime, Tags.Symbol,
        Tags.Side, Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx, Tags.CumQty, Tags.AvgPx, Tags.LeavesQty,
        Tags.LastQty, Tags.LastPx, Tags.TradeDate, Tags.SecondaryExecID, Tags.OrdRejReason, Tags.CxlRejReason,
        Tags.CxlRejResponseTo, Tags.ExpireTime, Tags.ExpireDate, Tags.DayOrderQty, Tags.DayCumQty, Tags.DayAvgPx,
    ];

    /// <summary>The fields that a venue's own field may repeat.</summary>
    private static readonly int[] Sources =
        [
            Tags.OrderID, Tags.ClOrdID, Tags.ExecID, Tags.OrderQty, Tags.Price, Tags.LastQty, Tags.LastPx, Tags.Symbol,
            Tags.Account, Tags.CumQty, Tags.LeavesQty, Tags.AvgPx, Tags.OrdStatus, Tags.Side
        ];

    private readonly List<FixMessage> _simulated = [.. samples.Select(sample => sample.Simulated).OfType<FixMessage>()];

    private bool IsRefusal => kind is ReportKind.Rejected or ReportKind.CancelReject;

    /// <summary>The session writes these, whatever the venue's manner.</summary>
    public static bool IsEnvelope(int tag) => tag is <= 0 or Tags.BeginString or Tags.BodyLength or Tags.MsgType
        or Tags.MsgSeqNum or Tags.SenderCompID or Tags.TargetCompID or Tags.SendingTime or Tags.PossDupFlag
        or Tags.PossResend or Tags.OrigSendingTime or Tags.LastMsgSeqNumProcessed or Tags.CheckSum;

    /// <summary>Whether a value can stand in a line of fields as it is.</summary>
    public static bool IsWritable(string value) =>
        value.Length is > 0 and <= 200
        && value == value.Trim()
        && !value.Any(letter => letter is < ' ' or > '~' or '|' or '{');

    /// <summary>A variable in place of a time or a date, which a constant would leave in the past.</summary>
    public static string? AsTime(string value) =>
        Timestamp().IsMatch(value) ? "{now}" : Date().IsMatch(value) ? "{today}" : null;

    public IEnumerable<Lesson> All()
    {
        var parts = samples.ConvertAll(sample => Groups.Split(sample.Report, names));
        var recorded = parts.SelectMany(part => part.Keys).Distinct().Where(tag => !IsEnvelope(tag)).ToList();
        foreach (var tag in recorded)
        {
            var having = samples.Zip(parts)
                .Where(pair => pair.Second.ContainsKey(tag))
                .Select(pair => (Sample: pair.First, Fields: pair.Second[tag]))
                .ToList();
            if (Learn(tag, having) is { } lesson)
                yield return lesson;
        }

        // The book and the house add these, and the rehearsal meets neither.
        int[] unrehearsed = kind.IsFill() ? [Tags.LastLiquidityInd]
            : kind is ReportKind.Accepted or ReportKind.Cancelled ? [Tags.Text]
            : [];
        var sent = _simulated.SelectMany(report => Groups.Split(report, names).Keys).Concat(unrehearsed);
        foreach (var tag in sent.Distinct()
            .Except(recorded)
            .Where(tag => !IsEnvelope(tag) && samples.TrueForAll(sample => sample.Report[tag] is null)))
            yield return new Lesson(LessonKind.LeaveOut, tag, $"in none of {samples.Count}");
    }

    [GeneratedRegex(@"^\d{8}-\d\d:\d\d:\d\d")]
    private static partial Regex Timestamp();

    [GeneratedRegex(@"^(19|20)\d\d(0[1-9]|1[0-2])([0-2]\d|3[01])$")]
    private static partial Regex Date();

    private static string Member(string value, Sample sample) =>
        value == sample.Report[Tags.Account] ? "{Account}" : AsTime(value) ?? value;

    private static bool NamesItsOrder(FixMessage report, string value) =>
        Array.Exists([Tags.OrderID, Tags.ClOrdID], tag => report[tag] is { Length: > 4 } id && value.Contains(id));

    private bool Same(int tag, string? one, string? other) =>
        one is not null && other is not null && ValuePattern.AreEqual(one, other, names.KindOf(tag));

    private Lesson? Learn(int tag, List<(Sample Sample, List<(int Tag, string Value)> Fields)> having)
    {
        var reports = having.ConvertAll(each => each.Sample);
        var share = $"{having.Count} of {samples.Count}";
        var rehearsed = reports.FindAll(sample => sample.Simulated is not null);
        var isSent = rehearsed.Count(sample => sample.Simulated![tag] is not null) * 2 > rehearsed.Count;
        if (Computed.Contains(tag))
            return isSent || _simulated.Count == 0 ? OwnUse(tag, reports, share) : Unsent(tag, reports, share);
        if (tag == Tags.Text && IsRefusal)
            return null;

        // A group that comes back as it was sent is an echo too.
        var asked = having.Where(each => each.Sample.Asked(tag) is not null).ToList();
        var echoes = asked.Count(each =>
            each.Sample.Requests.Any(request =>
                each.Fields.TrueForAll(field =>
                    request.Values(field.Tag).Exists(value => Same(field.Tag, value, field.Value)))));
        var isEcho = echoes > 0 && echoes >= Usually * asked.Count;
        if (isEcho && !FixFields.IsHeader(tag) && !privacy.IsSecret(tag, ""))
        {
            var twins = asked.Select(each => each.Sample.Simulated).OfType<FixMessage>().ToList();
            var isStandard = names.Dictionary.Messages[MsgType.EXECUTION_REPORT].IsField(tag);
            return (twins.Count == 0 ? isStandard : twins.TrueForAll(twin => twin[tag] is not null))
                ? null
                : new Lesson(LessonKind.Echo, tag, $"{echoes}");
        }

        if (isSent
            && reports.TrueForAll(sample =>
                sample.Simulated is null || Same(tag, sample.Simulated[tag], sample.Report[tag])))
            return null;
        if (having.Count < Usually * samples.Count)
            return isSent ? null : new Lesson(LessonKind.Unlearned, tag, "only on some reports");
        if (having.Exists(each => each.Fields.Exists(field => privacy.IsSecret(field.Tag, field.Value))))
            return new Lesson(
                LessonKind.Set, tag, $"{share}; the value is a secret, and was not copied",
                having[0].Fields.Count > 1 ? "0" : "X");

        return having[0].Fields.Count > 1 ? Group(tag, having, share) : Single(tag, reports, isSent, share);
    }

    /// <summary>Some venues give a report that is no trade the order's price and quantity, or no LeavesQty.</summary>
    private Lesson? OwnUse(int tag, List<Sample> reports, string share)
    {
        if (tag == Tags.ClOrdID
            && reports.TrueForAll(sample => sample.Report[tag] == sample.Requests[0][Tags.OrigClOrdID]))
            return new Lesson(LessonKind.Unlearned, tag, "the venue answers a change under the order's former ID");

        var source = tag switch { Tags.LastQty => Tags.OrderQty, Tags.LastPx => Tags.Price, _ => 0 };
        var isTrade = kind.IsFill() || kind is ReportKind.Bust or ReportKind.Correction;
        if (!isTrade
            && source != 0
            && reports.TrueForAll(sample => Same(source, sample.Report[tag], sample.Asked(source))))
            return new Lesson(LessonKind.Set, tag, $"the order's, in {share}", $"{{{names.Key(source)}}}");

        return tag is Tags.LeavesQty or Tags.AvgPx or Tags.CumQty
            && reports.Count > 1
            && reports.TrueForAll(sample =>
                sample.Report.Number(tag) == 0 && sample.Simulated?.Number(tag) is not (null or 0))
                ? new Lesson(LessonKind.Set, tag, $"in {share}", "0")
                : null;
    }

    /// <summary>An order's own state must never become a constant, so only a copy or a date will do.</summary>
    private Lesson Unsent(int tag, List<Sample> reports, string share) =>
        reports.Count >= Usually * samples.Count
        && Single(tag, reports, isSent: false, share) is { Value: ['{', ..] } lesson
            ? lesson
            : new Lesson(LessonKind.Unlearned, tag, "the simulator has no value for it on some kinds of report");

    private Lesson? Single(int tag, List<Sample> reports, bool isSent, string share)
    {
        var values = reports.Select(sample => sample.Report[tag]!)
            .CountBy(value => value)
            .OrderByDescending(each => each.Value)
            .ToList();
        var (commonest, count) = values[0];
        if (tag is Tags.ExecType or Tags.OrdStatus && (values.Count > 1 || !IsOwnCode(tag, commonest)))
            return null;

        int[] sources = tag switch
        {
            Tags.DayOrderQty => [Tags.OrderQty],
            Tags.DayCumQty => [Tags.CumQty],
            Tags.DayAvgPx => [Tags.AvgPx],
            _ => values.Count > 1 || commonest.Length > 4 ? Sources : [],
        };
        var source = Array.Find(sources, source => source != tag
            && reports.TrueForAll(sample => Same(source, sample.Report[tag], sample.Report[source])));
        if (source != 0)
            return new Lesson(LessonKind.Set, tag, $"the same in {share}", $"{{{names.Key(source)}}}");
        if (values.TrueForAll(each => AsTime(each.Key) is not null))
            return isSent ? null : new Lesson(LessonKind.Set, tag, $"a time or date in {share}", AsTime(commonest)!);
        if (Computed.Contains(tag) || (tag == Tags.Text && values.Count > 1))
            return null;
        if (values.Count == 1 && reports.Exists(sample => NamesItsOrder(sample.Report, commonest)))
            return new Lesson(LessonKind.Unlearned, tag, "its value names one order");
        if (values.Count > 1 && isSent)
            return new Lesson(LessonKind.Unlearned, tag, "its value varies, and the request's stands in");

        // A value that never comes in two orders is an identifier.
        var orders = reports.Select(sample => (sample.Order, Value: sample.Report[tag])).Distinct().ToList();
        if (values.Count > 1
            && orders.Count == values.Count
            && commonest.Length > 3
            && names.KindOf(tag) != ValueKind.Number)
        {
            var isOfOrder = count > 1 || kind == ReportKind.CancelReject;
            return new Lesson(LessonKind.Set, tag, $"a new value in {share}", isOfOrder ? "{OrderID}" : "{ExecID}");
        }

        var evidence = values.Count == 1
            ? $"in {share}"
            : $"the commonest of {values.Count} values, in {count} of {samples.Count}";
        return IsWritable(commonest)
            ? new Lesson(LessonKind.Set, tag, evidence, commonest) { MayIdentify = privacy.MayIdentify(tag, commonest) }
            : new Lesson(LessonKind.Unlearned, tag, "its value cannot be written here");
    }

    /// <summary>
    /// Whether a code tells the kind of report, rather than the state that these orders happened to have.
    /// </summary>
    private bool IsOwnCode(int tag, string code) => kind switch
    {
        _ when kind.IsFill() => tag == Tags.ExecType || _simulated.Count > 0,
        _ when _simulated.Count == 0 => false,
        ReportKind.Status or ReportKind.Bust or ReportKind.Correction or ReportKind.Restated
            or ReportKind.CancelReject => tag == Tags.ExecType && (kind != ReportKind.Status || code == "I"),
        ReportKind.Replaced or ReportKind.PendingCancel or ReportKind.PendingReplace =>
            tag == Tags.ExecType || code is not ("0" or "1" or "2"),
        _ => true,
    };

    /// <summary>The commonest group. A value in it that is the order's account follows the order.</summary>
    private Lesson Group(int tag, List<(Sample Sample, List<(int Tag, string Value)> Fields)> having, string share)
    {
        var (line, count) = having.Where(each => each.Fields.TrueForAll(field => IsWritable(field.Value)))
            .CountBy(each => string.Join(" | ", each.Fields.Select((field, index) =>
                index == 0
                    ? field.Value
                    : $"{field.Tag}={Member(field.Value, each.Sample)}")))
            .OrderByDescending(each => each.Value)
            .FirstOrDefault();
        return line is null
            ? new Lesson(LessonKind.Unlearned, tag, "its value cannot be written here")
            : new Lesson(
                LessonKind.Set, tag,
                count == having.Count ? $"in {share}" : $"the commonest, in {count} of {samples.Count}", line)
            {
                MayIdentify = having[0].Fields.Exists(field => privacy.MayIdentify(field.Tag, field.Value)),
            };
    }
}
