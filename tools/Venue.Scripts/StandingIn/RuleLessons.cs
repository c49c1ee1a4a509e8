using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Scripts.StandingIn;

/// <summary>A rule that the log calls for.</summary>
internal sealed record LearnedRule(string On, IReadOnlyList<string> Steps, string Evidence);

/// <summary>Works out the order of a venue's answers, and its answers to requests of its own.</summary>
internal sealed class RuleLessons(IReadOnlyList<Exchanged> turns, FixNames names, Privacy privacy)
{
    /// <summary>Fewer orders that fill at once may just have been marketable.</summary>
    private const int FewestToAlwaysFill = 3;
    private const int MostSteps = 5;

    private static readonly string[] Served =
    [
        MsgType.LOGOUT, MsgType.MARKET_DATA_REQUEST, MsgType.SECURITY_LIST_REQUEST, MsgType.SECURITY_DEFINITION_REQUEST,
        MsgType.SECURITY_STATUS_REQUEST, MsgType.ORDER_MASS_CANCEL_REQUEST, MsgType.ORDER_MASS_STATUS_REQUEST,
        MsgType.REQUEST_FOR_POSITIONS, MsgType.TRADE_CAPTURE_REPORT_REQUEST, MsgType.QUOTE_REQUEST,
        MsgType.TRADING_SESSION_STATUS_REQUEST, MsgType.ALLOCATION_INSTRUCTION,
    ];

    public List<string> Unlearned { get; } = [];

    /// <summary>How many orders had a fill for their first answer. It is 0 if a rule fills them all.</summary>
    public int FilledWithoutAck
    {
        get
        {
            var orders = Accepted("order");
            var direct = orders.Count(kinds => FirstDecision(kinds).IsFill());
            return direct < orders.Count
                    ? direct
                    : orders.Count < FewestToAlwaysFill ? direct : 0;
        }
    }

    /// <summary>The word that a rule has for a request's type. Null if it is no order, cancel or replace.</summary>
    public static string? WordFor(string type) =>
        type is MsgType.ORDER_SINGLE or MsgType.NEW_ORDER_MULTILEG ? "order"
        : Roles.IsReplace(type) ? "replace"
        : Roles.IsChange(type) ? "cancel"
        : null;

    public static bool IsPending(ReportKind kind) =>
        kind is ReportKind.PendingNew or ReportKind.PendingCancel or ReportKind.PendingReplace;

    /// <summary>The answers that are about the request's own order.</summary>
    public static List<LoggedMessage> Reports(Exchanged turn) =>
        turn.Answers.FindAll(answer =>
            Roles.IsReport(answer.Type) && turn.Orders.Any(order => order.Messages.Contains(answer)));

    public List<LearnedRule> All() => [.. ForOrders(), .. ForOthers()];

    private static ReportKind FirstDecision(List<ReportKind> kinds) => kinds.Find(kind => !IsPending(kind));

    /// <summary>The kinds of the reports for each such request that was not refused at once.</summary>
    private List<List<ReportKind>> Accepted(string word) =>
    [
        .. turns.Where(turn => WordFor(turn.Request.Type) == word)
            .Select(turn => Reports(turn).ConvertAll(report => Likeness.Told(report.Message, turn.Request.Message)))
            .Where(kinds => kinds is [not (ReportKind.Rejected or ReportKind.CancelReject), ..]),
    ];

    private IEnumerable<LearnedRule> ForOrders()
    {
        List<string> unseen = [];
        foreach (var word in (string[])["order", "cancel", "replace"])
        {
            var accepted = Accepted(word);
            var pending = accepted.Count(kinds => IsPending(kinds[0]));
            string[] first = pending * 2 > accepted.Count ? ["pending"] : [];
            if (accepted.Count == 0)
                unseen.Add(word);
            else if (word == "order"
                && accepted.Count >= FewestToAlwaysFill
                && accepted.TrueForAll(kinds => FirstDecision(kinds) == ReportKind.Filled))
                yield return new(
                    word, [.. first, "fill rest"],
                    $"All {accepted.Count} orders were filled at once. Remove this rule to meet the book.");
            else if (first.Length > 0)
                yield return new(
                    word, [.. first, "book"], $"A pending report came first for {pending} of {accepted.Count}.");
        }

        if (unseen.Count > 0)
            Unlearned.Add(
                $"No {string.Join(" or ", unseen)} was seen to be accepted, so the simulator's own answers stand.");
    }

    private IEnumerable<LearnedRule> ForOthers()
    {
        var others = turns.Where(turn =>
            !Roles.IsOrderRequest(turn.Request.Type) && !Served.Contains(turn.Request.Type));
        foreach (var same in others.GroupBy(turn => turn.Request.Type)
            .Where(same => same.Key.All(char.IsAsciiLetterOrDigit)))
        {
            var isLogon = same.Key == MsgType.LOGON;
            var cases = same.Where(turn => !isLogon || turn.Answers is [{ Type: MsgType.LOGON }, ..])
                .Select(turn => (turn.Request, Answers: turn.Answers.FindAll(IsOwnAnswer)))
                .ToList();
            var shapes = cases.Select(each => string.Join(' ', each.Answers.Select(answer => answer.Type).Distinct()))
                .Distinct()
                .ToList();
            var name = names.Value(Tags.MsgType, same.Key) ?? same.Key;
            if (shapes is [not ""]
                && cases[0].Answers.Take(MostSteps).All(answer => answer.Type.All(char.IsAsciiLetterOrDigit)))
                yield return Rule(name, cases);
            else if (!isLogon)
                Unlearned.Add(
                    $"{name} got {(shapes is [""] ? "no answer" : "answers of several kinds")}, so it has no rule.");
        }
    }

    private static bool IsOwnAnswer(LoggedMessage answer) =>
        !answer.Message.IsSessionLevel && !Roles.IsReport(answer.Type);

    private LearnedRule Rule(string name, List<(LoggedMessage Request, List<LoggedMessage> Answers)> cases)
    {
        var (request, answers) = cases[0];
        List<string> constants = [];
        var steps = answers.Take(MostSteps).Select(answer =>
        {
            var fields = answer.Message.Fields
                .Where(field => !FieldLessons.IsEnvelope(field.Tag) && !FixFields.IsHeader(field.Tag))
                .Select(field =>
                    Value(answer.Type, field.Tag, field.Value) is { } value ? $"{field.Tag}={value}" : null);
            return $"send {answer.Type} {string.Join(" | ", fields.OfType<string>())}".TrimEnd();
        }).ToList();
        var warning = constants.Count > 0
            ? $" These may identify someone: {string.Join(", ", constants.Distinct())}."
            : "";
        return new LearnedRule(name, steps, $"Answered so in {cases.Count} of {cases.Count}.{warning}");

        string? Value(string type, int tag, string value)
        {
            var all = cases.ConvertAll(each =>
                (each.Request, Answer: each.Answers.Find(answer => answer.Type == type)!));
            var source = request.Message.Fields.OrderBy(field => field.Tag != tag).FirstOrDefault(field =>
                field.Value == value && !privacy.IsSecret(field.Tag, "") && (field.Tag == tag || value.Length > 3)
                && all.TrueForAll(each => each.Answer[tag] == each.Request[field.Tag]));
            if (source.Tag != 0)
                return $"{{{source.Tag}}}";
            if (privacy.IsSecret(tag, value) || !FieldLessons.IsWritable(value))
                return null;
            if (FieldLessons.AsTime(value) is { } time)
                return time;
            if (all.Count > 1 && value.Length > 3 && names.KindOf(tag) != Engine.Values.ValueKind.Number
                && all.DistinctBy(each => each.Answer[tag]).Count() == all.Count)
                return "{id}";

            if (privacy.MayIdentify(tag, value))
                constants.Add($"{tag}");
            return value;
        }
    }
}
