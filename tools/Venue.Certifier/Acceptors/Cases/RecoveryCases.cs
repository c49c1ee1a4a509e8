using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec.Wire;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;
using Reason = QuickFix.Fields.SessionRejectReason;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Gaps, repeated orders and sequence resets.</summary>
internal static class RecoveryCases
{
    public const int Gap = 5;

    public static AcceptorCase[] All =>
    [
        InSession("7", "A Reject is counted, and the session continues", session =>
        {
            session.Send(session.Message(MsgType.REJECT).Then(Tags.RefSeqNum, session.LastReceived));
            session.ExpectInStep();
        }),
        InSession("10a", "A gap fill whose MsgSeqNum is too high gets a ResendRequest", session =>
        {
            var expected = session.NextSeqNum;
            session.NextSeqNum += 2 * Gap;
            session.Send(session.GapFill(expected + Gap, session.NextSeqNum));
            ResendRules.CheckRequest(session.Expect(MsgType.RESEND_REQUEST), expected, expected + Gap - 1);
            FillGap(session, expected);
        }),
        InSession("10b", "A gap fill with the expected MsgSeqNum advances the sequence number", session =>
        {
            session.Send(session.GapFill(session.NextSeqNum, session.NextSeqNum += Gap));
            session.ExpectInStep();
        }),
        InSession("10c", "A gap fill that is too low, and a possible duplicate, is ignored", session =>
        {
            session.ExpectInStep();
            session.Send(session.GapFill(session.NextSeqNum - 1, session.NextSeqNum + Gap).AsPossDup());
            session.ExpectInStep();
        }),
        InSession("10d", "A gap fill that is too low, with no PossDupFlag, ends the session", session =>
        {
            session.ExpectInStep();
            session.Send(session.GapFill(session.NextSeqNum - 1, session.NextSeqNum + Gap));
            session.ExpectDisconnect(MsgType.LOGOUT);
        }),
        Mandatory("10e", "A gap fill that would lower the sequence is rejected", BackwardGapFill),
        InSession("11a", "A reset to a higher number is accepted, whatever its MsgSeqNum", session =>
        {
            session.Send(Reset(session, seqNum: 1, session.NextSeqNum += Gap));
            session.ExpectInStep();
        }),
        InSession("11b", "A reset to the expected number is accepted, whatever its MsgSeqNum", session =>
        {
            session.Send(Reset(session, session.NextSeqNum + Gap, session.NextSeqNum));
            session.ExpectInStep();
        }),
        InSession("11c", "A reset to a lower number is rejected, and changes nothing", session =>
        {
            session.ExpectInStep();
            session.ExpectReject(
                session.Send(Reset(session, seqNum: 1, session.NextSeqNum - 1)), Reason.VALUE_IS_INCORRECT);
            session.ExpectInStep();
        }),
        Mandatory("19a", "An order that is sent again with PossResend is not entered twice", KnownPossResend),
        Mandatory("19b", "A new order with PossResend is processed", NewPossResend),
    ];

    /// <summary>Skips some numbers, and gives the first of them once the acceptor has asked for it.</summary>
    public static long OpenGap(ProbeSession session)
    {
        var missing = session.NextSeqNum;
        session.NextSeqNum += Gap;
        session.Send(session.Message(MsgType.HEARTBEAT));
        ResendRules.CheckRequest(session.Expect(MsgType.RESEND_REQUEST), missing, missing + Gap - 1);
        return missing;
    }

    /// <summary>The acceptor may have asked more than once for the same gap.</summary>
    public static void FillGap(ProbeSession session, long missing)
    {
        session.Send(session.GapFill(missing, session.NextSeqNum).AsPossDup());
        var request = session.Send(session.TestRequest());
        var answer = session.Receive(message =>
            session.IsAnswer(message) && message.Type != MsgType.RESEND_REQUEST && !message.IsPossDup);
        session.Judge(answer, MsgType.HEARTBEAT).Having(Tags.TestReqID, request[Tags.TestReqID]);
    }

    private static Probe Reset(ProbeSession session, long seqNum, long newSeqNum) =>
        session.Message(MsgType.SEQUENCE_RESET, seqNum).Then(Tags.NewSeqNo, newSeqNum);

    /// <summary>
    /// The standard rejects a gap fill to its own number too. QuickFIX does not, and nothing is lost, so that is a
    /// note.
    /// </summary>
    private static void BackwardGapFill(CaseRun run)
    {
        var session = run.LogOn();
        session.ExpectInStep();
        session.ExpectReject(session.Send(session.GapFill(session.NextSeqNum, session.NextSeqNum - 1)));
        run.Disconnect();

        session = run.LogOn();
        session.Send(session.GapFill(session.NextSeqNum, session.NextSeqNum));
        session.Send(session.TestRequest());
        if (session.Receive(session.IsAnswer)?.Type != MsgType.REJECT)
            run.Note = "A gap fill whose NewSeqNo(36) is its own MsgSeqNum got no Reject, which the standard asks for.";
    }

    private static void NewPossResend(CaseRun run)
    {
        var session = run.LogOn();
        if (Refusal(run.Requests.Order(session).With(Tags.PossResend, 'Y')) is not { } refusal)
            return;

        AnswerChecks.Require(
            Refusal(run.Requests.Order(session)) is not null,
            $"The order with PossResend(97) got {refusal.Words()}, but one without it was accepted.");
        run.Note = $"The order was answered, but not accepted: {refusal.Words()}.";

        FixMessage? Refusal(Probe order)
        {
            session.Send(order);
            var answer = session.Expect(MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT);
            return run.Ledger.Orders[^1] is { MayBeLive: false, Filled: 0 } ? answer : null;
        }
    }

    /// <summary>
    /// The order state matrices let an acceptor answer with the order's status, so only a second order fails.
    /// </summary>
    private static void KnownPossResend(CaseRun run)
    {
        var session = run.LogOn();
        var order = session.Send(run.Requests.Order(session));
        var report = session.Expect(MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.REJECT);
        if (run.Ledger.Orders[0] is { MayBeLive: false, Filled: 0 })
            throw new CaseException(
                $"This case needs an order that is accepted, but got {report.Words()}.", Outcome.NotAttempted);

        session.Send(run.Requests.Order(session).With(Tags.ClOrdID, order[Tags.ClOrdID]!).With(Tags.PossResend, 'Y'));

        // A gateway may answer a TestRequest before its orders, but it answers orders in turn.
        var later = session.Send(run.Requests.Order(session));
        session.Judge(
            session.Receive(message => message[Tags.ClOrdID] == later[Tags.ClOrdID]), MsgType.EXECUTION_REPORT);
        var entries = run.Ledger.Orders.FindAll(each => each.Entry == order);
        AnswerChecks.Require(
            entries is [var only] && only.Reports.Sum(each => each.Number(Tags.LastQty)) <= run.Settings.Quantity,
            "The order was entered a second time.");
    }
}
