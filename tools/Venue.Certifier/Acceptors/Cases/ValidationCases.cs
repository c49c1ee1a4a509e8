using QuickFix.Fields;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Rules;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;
using Reason = QuickFix.Fields.SessionRejectReason;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>
/// Test cases 14 and 15: the fields of a message. An order is used only where no session message can show the
/// fault.
/// </summary>
internal static class ValidationCases
{
    /// <summary>No version defines it, and it is below the tags that users may define.</summary>
    private const int UndefinedTag = 4999;

    public static AcceptorCase[] All =>
    [
        Rejected("14a", "A tag that is not defined is rejected", UndefinedTag,
            (_, session) => session.TestRequest().Then(UndefinedTag, "X"),
            Reason.INVALID_TAG_NUMBER, Reason.UNDEFINED_TAG),
        Rejected("14b", "A message that lacks a required tag is rejected", Tags.TestReqID,
            (_, session) => session.Message(MsgType.TEST_REQUEST),
            Reason.REQUIRED_TAG_MISSING),
        Rejected("14c", "A tag of another message type is rejected", Tags.Symbol,
            (run, session) => session.TestRequest().Then(Tags.Symbol, run.Settings.Symbol),
            Reason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE),
        Rejected("14d", "A tag with no value is rejected", Tags.TestReqID,
            (_, session) => session.TestRequest().With(Tags.TestReqID, ""),
            Reason.TAG_SPECIFIED_WITHOUT_A_VALUE),
        Rejected("14e", "A value that is not among a field's choices is rejected", Tags.HandlInst,
            (run, session) => run.Requests.Order(session).With(Tags.HandlInst, '9'),
            Reason.VALUE_IS_INCORRECT),
        Rejected("14f", "A value in the wrong format is rejected", Tags.OrderQty,
            (run, session) => run.Requests.Order(session).With(Tags.OrderQty, "many"),
            Reason.INCORRECT_DATA_FORMAT_FOR_VALUE),
        Rejected("14g", "A header field after the body is rejected", Tags.SendingTime,
            (_, session) => session.TestRequest().Without(Tags.SendingTime).Then(Tags.SendingTime, Probe.Time()),
            Reason.TAG_SPECIFIED_OUT_OF_REQUIRED_ORDER),
        Rejected("14h", "A tag that appears twice is rejected", Tags.TestReqID,
            (_, session) => session.TestRequest().Then(Tags.TestReqID, "AGAIN"),
            Reason.TAG_APPEARS_MORE_THAN_ONCE),
        Rejected("14i", "A repeating group with a wrong count is rejected", Tags.NoAllocs,
            (run, session) => run.Requests.Order(session).Then(Tags.NoAllocs, 2).Then(Tags.AllocAccount, "A")
                .Then(Tags.AllocQty, run.Settings.Quantity),
            Reason.INCORRECT_NUMINGROUP_COUNT_FOR_REPEATING_GROUP),
        Mandatory("14j", "A repeating group whose fields are out of order is rejected", GroupOutOfOrder),
        InSession("14k", "A value with a delimiter in it is rejected, or ignored as garbled", EmbeddedDelimiter),
        Mandatory("14m", "A limit order with no price, a conditionally required field, is rejected", MissingPrice),
        InSession("15", "Fields are accepted in any order that the standard allows", session =>
        {
            var probe = session.TestRequest();
            probe.Fields.Reverse(1, 4);
            session.ExpectAnswered(probe);
        }).AsOptional(),
    ];

    private static AcceptorCase Rejected(
        string number, string title, int tag, Func<CaseRun, ProbeSession, Probe> write, params int[] reasons) =>
        Mandatory(number, title, run =>
        {
            var session = run.LogOn();
            session.ExpectReject(session.Send(write(run, session)), reasons).Having(Tags.RefTagID, tag, null);
            session.ExpectInStep();
        });

    /// <summary>An entry that lacks its first field can as well be read as a wrong count or a stray tag.</summary>
    private static void GroupOutOfOrder(CaseRun run)
    {
        var session = run.LogOn();
        var order = run.Requests.Order(session)
            .Then(Tags.NoAllocs, 1).Then(Tags.AllocQty, run.Settings.Quantity).Then(Tags.AllocAccount, "A");
        var reject = session.ExpectReject(
            session.Send(order),
            Reason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER,
            Reason.INCORRECT_NUMINGROUP_COUNT_FOR_REPEATING_GROUP,
            Reason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE,
            Reason.OTHER);
        if (reject.Number(Tags.SessionRejectReason) is { } reason and not Reason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER)
            run.Note = $"The SessionRejectReason(373) is {reason}, where the standard names 15.";
        session.ExpectInStep();
    }

    /// <summary>An engine cannot tell this fault from a bad tag, so any reason will do.</summary>
    private static void EmbeddedDelimiter(ProbeSession session)
    {
        var probe = session.Send(session.TestRequest().With(Tags.TestReqID, $"ONE{Probe.Soh}TWO"));
        session.Send(session.Message(MsgType.HEARTBEAT));
        var answer = session.Expect(MsgType.REJECT, MsgType.RESEND_REQUEST);
        if (answer.Type == MsgType.REJECT)
        {
            session.JudgeReject(answer, probe);
            session.ExpectInStep();
        }
        else
        {
            ResendRules.CheckRequest(answer, probe.SeqNum, probe.SeqNum);
            RecoveryCases.FillGap(session, probe.SeqNum);
        }
    }

    /// <summary>
    /// Volume 1 prefers a message's own refusal to a BusinessMessageReject, and an order's is the ExecutionReport.
    /// </summary>
    private static void MissingPrice(CaseRun run)
    {
        var session = run.LogOn();
        session.Send(run.Requests.Order(session).Without(Tags.Price));
        var answer = session.Expect(MsgType.BUSINESS_MESSAGE_REJECT, MsgType.EXECUTION_REPORT);
        if (answer.Type == MsgType.EXECUTION_REPORT)
            answer.Having(Tags.OrdStatus, OrdStatus.REJECTED).Having(Tags.ExecType, ExecType.REJECTED);
        else
            answer.Having(
                Tags.BusinessRejectReason, (decimal)BusinessRejectReason.CONDITIONALLY_REQUIRED_FIELD_MISSING);
        session.ExpectInStep();
    }
}
