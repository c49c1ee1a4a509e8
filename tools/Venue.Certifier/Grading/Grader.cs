using System.Globalization;
using QuickFix.Fields;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.Client;

namespace Venue.Certifier.Grading;

/// <summary>Decides which of the client's messages answers a step, and compares it with what the step expects.</summary>
internal static class Grader
{
    private const string Absent = "(absent)";

    /// <summary>The TestReqID that the venue's own timer uses.</summary>
    private const string TimerRequest = "TEST";

    /// <summary>Whether the message is the upkeep of a session, which may come at any time, and not the step's answer.</summary>
    public static bool IsUpkeep(FixMessage message, Expectation? step)
    {
        if (message.IsGarbled())
            return false;
        if (message.IsPossDup() || message.Type == MsgType.SEQUENCE_RESET)
            return step is null || !(step.Needs(Tags.PossDupFlag) || step.Type == MsgType.SEQUENCE_RESET);
        if (message.Type == MsgType.HEARTBEAT && step?.Type == MsgType.HEARTBEAT)
        {
            return message[Tags.TestReqID] is null or TimerRequest
                ? step.Needs(Tags.TestReqID)
                : message[Tags.TestReqID]!.StartsWith(Switchboard.SyncPrefix, StringComparison.Ordinal);
        }

        return message.Type != step?.Type && message.Type switch
        {
            MsgType.HEARTBEAT or MsgType.TEST_REQUEST or MsgType.RESEND_REQUEST => true,

            // A client need not take what it never asked for.
            MsgType.REJECT => message[Tags.RefMsgType] == MsgType.NEWS,
            MsgType.BUSINESS_MESSAGE_REJECT => message[Tags.RefMsgType] is MsgType.NEWS or MsgType.SECURITY_STATUS
                && message.Whole(Tags.BusinessRejectReason) == BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE,
            _ => false,
        };
    }

    /// <summary>The step's fields first, and then the others that were received.</summary>
    public static List<FieldCheck> Compare(Expectation? step, FixMessage? message, Variables variables)
    {
        List<FieldRule> rules = [new(Tags.MsgType, [step?.Type]), .. step?.Fields ?? []];
        var others = (message?.Fields ?? []).Where(field => field.Tag is not (Tags.BodyLength or Tags.CheckSum or Tags.RawDataLength))
            .Where(field => !rules.Exists(rule => rule.Tag == field.Tag))
            .Select(field => new FieldCheck(field.Tag, Expected: null, FixNames.Standard.Shown(field.Tag, field.Value), IsMet: true));
        return [.. rules.Select(rule => Check(rule.Tag, [.. rule.Choices.Select(variables.Resolve)], message)), .. others];
    }

    private static FieldCheck Check(int tag, List<string?> choices, FixMessage? message)
    {
        // In a repeating group, any one entry may meet the rule.
        List<string> values = [.. (message?.Fields ?? []).Where(field => field.Tag == tag).Select(field => field.Value)];
        var isMet = message is not null
            && choices.Exists(choice => choice is null ? values.Count == 0 : values.Exists(value => IsSame(tag, choice, value)));
        var expected = choices.Select(
            choice => choice switch { null => Absent, FieldRule.Any => "any value", _ => FixNames.Standard.Shown(tag, choice) });
        var received = message is null ? "(nothing)"
            : values.Count == 0 ? Absent : string.Join(", ", values.Select(each => FixNames.Standard.Shown(tag, each)));
        return new FieldCheck(tag, string.Join(" or ", expected), received, isMet);
    }

    /// <summary>Numbers and times are the same whatever zeros they trail; anything else must match to the letter.</summary>
    private static bool IsSame(int tag, string expected, string received) => expected == FieldRule.Any || expected == received
        || (expected == FieldRule.Positive && Number(received) > 0)
        || FixNames.DataTypeOf(tag) switch
        {
            "PRICE" or "QTY" or "AMT" or "FLOAT" or "INT" or "SEQNUM" or "NUMINGROUP" or "PRICEOFFSET" =>
                Number(expected) is { } number && number == Number(received),
            "UTCTIMESTAMP" => WholeSeconds(expected) == WholeSeconds(received),
            _ => false,
        };

    private static decimal? Number(string text) =>
        decimal.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, null, out var number) ? number : null;

    private static string WholeSeconds(string time) => time.Contains('.') ? time.TrimEnd('0').TrimEnd('.') : time;
}
