using QuickFix.Fields;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Grading;

/// <summary>
/// Decides which of the client's messages answers a step, and compares it with what the step expects.
/// </summary>
internal static class Grader
{
    private const string Absent = "(absent)";

    /// <summary>The TestReqID that the venue's own timer uses.</summary>
    private const string TimerRequest = "TEST";

    /// <summary>
    /// Whether the message is the upkeep of a session, which may come at any time, and not the step's answer.
    /// </summary>
    public static bool IsUpkeep(FixMessage message, Expectation? step)
    {
        if (message.IsGarbled)
            return false;
        if (message.IsPossDup || message.Type == MsgType.SEQUENCE_RESET)
            return step is null || !(step.Needs(Tags.PossDupFlag) || step.Type == MsgType.SEQUENCE_RESET);
        if (message.Type == MsgType.HEARTBEAT && step?.Type == MsgType.HEARTBEAT)
        {
            return message[Tags.TestReqID] is null or TimerRequest
                ? step.Needs(Tags.TestReqID)
                : message[Tags.TestReqID]!.StartsWith(SessionRelay.SyncPrefix, StringComparison.Ordinal);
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
        var names = FixNames.Standard;
        List<FieldRule> rules = [new(Tags.MsgType, [step?.Type]), .. step?.Fields ?? []];
        var others =
            from field in message?.Fields ?? []
            where field.Tag is not (Tags.BodyLength or Tags.CheckSum or Tags.RawDataLength)
                && !rules.Exists(rule => rule.Tag == field.Tag)
            select new FieldCheck(field.Tag, Expected: null, names.Shown(field.Tag, field.Value), IsMet: true);
        return [.. rules.Select(rule => Check(variables.PatternOf(rule), message, names)), .. others];
    }

    private static FieldCheck Check(FieldPattern pattern, FixMessage? message, FixNames names)
    {
        if (message is null)
            return new FieldCheck(pattern.Tag, pattern.Describe(names), "(nothing)", IsMet: false);

        var values = message.Values(pattern.Tag);
        var received = string.Join(
            ", ", values.Select(value => names.Shown(pattern.Tag, value)).DefaultIfEmpty(Absent));
        return new FieldCheck(
            pattern.Tag, pattern.Describe(names), received, pattern.HoldsFor(values, names.KindOf(pattern.Tag)));
    }
}
