using System.Text.RegularExpressions;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Scripts.Searching;

/// <summary>Compares two runs order by order. Of an ID or a time it compares only whether it is there.</summary>
internal sealed partial class LogDiff(FixNames names, IReadOnlySet<int> ignored)
{
    private static readonly int[] Identifiers =
    [
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.OrderID, Tags.ExecID, Tags.ExecRefID, Tags.SecondaryOrderID,
        Tags.SecondaryClOrdID, Tags.SecondaryExecID, Tags.TrdMatchID, Tags.TradeID, Tags.ListID, Tags.QuoteID,
        Tags.RefSeqNum, Tags.BusinessRejectRefID, Tags.OrdStatusReqID, Tags.MassStatusReqID, Tags.ClOrdLinkID,
        Tags.TradeDate, Tags.SettlDate, Tags.ExpireDate,
    ];

    private static readonly int[] Terms =
        [Tags.MsgType, Tags.Symbol, Tags.SecurityID, Tags.Side, Tags.OrderQty, Tags.Price];

    /// <summary>A line for each order that differs, and under it one for each difference.</summary>
    public IEnumerable<(string Order, List<string> Differences)> Between(List<KeptStory> old, List<KeptStory> @new)
    {
        foreach (var (before, after) in Paired(old, @new))
        {
            if (before is null || after is null)
                yield return (
                    Title((before ?? after)!), [$"Only the {(after is null ? "old" : "new")} run has this order."]);
            else if (Differences(before, after).ToList() is [_, ..] differences)
                yield return (Title(before), differences);
        }
    }

    /// <summary>Orders with the same terms go together first, so that one order more does not shift the rest.</summary>
    private static IEnumerable<(KeptStory?, KeptStory?)> Paired(List<KeptStory> old, List<KeptStory> @new)
    {
        var waiting = @new.GroupBy(TermsOf).ToDictionary(same => same.Key, same => new Queue<KeptStory>(same));
        var twins = old.ConvertAll(story =>
            waiting.GetValueOrDefault(TermsOf(story))?.TryDequeue(out var twin) == true ? twin : null);
        var rest = new Queue<KeptStory>(@new.Except(twins.OfType<KeptStory>()));
        foreach (var (story, twin) in old.Zip(twins))
            yield return (story, twin ?? (rest.TryDequeue(out var next) ? next : null));
        foreach (var story in rest)
            yield return (null, story);
    }

    private static string TermsOf(KeptStory story) =>
        string.Join(
            '|',
            Terms.Select(tag =>
                $"{story.Messages[0].Message.Number(tag):G29}" is [_, ..] number ? number : story.Messages[0][tag]));

    [GeneratedRegex(@"^\d{4}-?\d\d-?\d\d[-T ]\d\d:\d\d")]
    private static partial Regex Timestamp();

    private static bool IsSameKind(LoggedMessage one, LoggedMessage other) =>
        one.Type == other.Type && one.Message.Kind() == other.Message.Kind();

    /// <summary>A Text may quote the order's IDs.</summary>
    private static string WithoutNames(string text, KeptStory story) => story.Names.Aggregate(
        text, (left, name) => Regex.Replace(left, $@"(?<![\w.]){Regex.Escape(name.Id)}(?!\w|\.\d)", "<ID>"));

    private string Title(KeptStory story)
    {
        var first = story.Messages[0];
        var side = names.Meaning(Tags.Side, first[Tags.Side] ?? "");
        var terms = $"{side} {first[Tags.OrderQty]} {first[Tags.Symbol] ?? first[Tags.SecurityID]}".Trim();
        return $"Order {first[Tags.ClOrdID] ?? first[Tags.OrderID]}, {terms}";
    }

    private string Name(LoggedMessage logged) => logged.Type == MsgType.EXECUTION_REPORT
        ? $"ExecutionReport ({logged.Message.Kind()!.Value.Word()})"
        : names.Mention(logged.Type);

    /// <summary>Requests and answers are compared apart, since timing alone can interleave them differently.</summary>
    private IEnumerable<string> Differences(KeptStory old, KeptStory @new) =>
        Differences(old, @new, ofRequests: true).Concat(Differences(old, @new, ofRequests: false));

    private IEnumerable<string> Differences(KeptStory old, KeptStory @new, bool ofRequests)
    {
        var before = new Queue<LoggedMessage>(
            old.Messages.Where(each => Roles.IsOrderRequest(each.Type) == ofRequests));
        var after = new Queue<LoggedMessage>(
            @new.Messages.Where(each => Roles.IsOrderRequest(each.Type) == ofRequests));
        while (before.Count + after.Count > 0)
        {
            if (before.Count > 0
                && after.Count > 0
                && (before.Count == after.Count || IsSameKind(before.Peek(), after.Peek())))
            {
                var one = before.Dequeue();
                var other = after.Dequeue();
                foreach (var field in Fields(one.Message, old, other.Message, @new))
                    yield return $"{Name(one)}, old {one.Place}, new {other.Place}: {field}";
                continue;
            }

            var isOld = before.Count > after.Count;
            var extra = (isOld ? before : after).Dequeue();
            yield return $"{Name(extra)}, {(isOld ? "old" : "new")} {extra.Place}: the other run has no such message";
        }
    }

    private IEnumerable<string> Fields(FixMessage one, KeptStory old, FixMessage other, KeptStory @new)
    {
        foreach (var tag in one.Fields.Concat(other.Fields).Select(field => field.Tag).Distinct().Where(IsCompared))
        {
            var before = one.Values(tag);
            var after = other.Values(tag);
            if (before.Count != after.Count || !before.Zip(after).All(pair => IsAlike(tag, pair.First, pair.Second)))
                yield return $"{names.Label(tag)} was {Shown(tag, before)}, and is {Shown(tag, after)}";
        }

        bool IsAlike(int tag, string was, string now) => Identifiers.Contains(tag)
            || ValuePattern.AreEqual(was, now, names.KindOf(tag))
            || (Timestamp().IsMatch(was) && Timestamp().IsMatch(now))
            || (names.KindOf(tag) != ValueKind.Number && !names.HasOneLetter(tag)
                && WithoutNames(was, old) == WithoutNames(now, @new));
    }

    private bool IsCompared(int tag) => tag == Tags.MsgType
        || !(FixFields.IsHeader(tag)
            || names.Dictionary.IsTrailerField(tag)
            || FixText.IsSecret(tag)
            || ignored.Contains(tag));

    private string Shown(int tag, List<string> values) =>
        string.Join(", ", values.Select(value => names.Shown(tag, value)).DefaultIfEmpty("absent"));
}
