using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.FixSpec.Wire;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;
using Reason = QuickFix.Fields.SessionRejectReason;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Gaps, resends and sequence resets.</summary>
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
        Mandatory("8", "A ResendRequest gets the reports again, and gap fills for session messages", Resend),
        InSession("10a", "A gap fill whose MsgSeqNum is too high gets a ResendRequest", session =>
        {
            var expected = session.NextSeqNum;
            session.NextSeqNum += 2 * Gap;
            session.Send(session.GapFill(expected + Gap, session.NextSeqNum));
            session.Expect(MsgType.RESEND_REQUEST).Having(Tags.BeginSeqNo, (decimal)expected);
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
        InSession("10e", "A gap fill that would lower the sequence is rejected", session =>
        {
            session.ExpectInStep();
            session.ExpectReject(session.Send(session.GapFill(session.NextSeqNum, session.NextSeqNum - 1)));
        }),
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
        Mandatory("19b", "A new order with PossResend is processed", run =>
        {
            var session = run.LogOn();
            session.Send(run.Requests.Order(session).With(Tags.PossResend, 'Y'));
            var report = session.Expect(MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT);
            if (run.Ledger.Orders[0] is { MayBeLive: false, Filled: 0 })
                run.Note = $"The order was answered, but not accepted: {report.Words()}.";
        }),
        InSession("20", "A ResendRequest is served while the acceptor waits for its own resend", session =>
        {
            var missing = OpenGap(session);
            ExpectResend(session);
            FillGap(session, missing);
        }),
    ];

    /// <summary>Skips some numbers, and gives the first of them once the acceptor has asked for it.</summary>
    public static long OpenGap(ProbeSession session)
    {
        var missing = session.NextSeqNum;
        session.NextSeqNum += Gap;
        session.Send(session.Message(MsgType.HEARTBEAT));
        session.Expect(MsgType.RESEND_REQUEST).Having(Tags.BeginSeqNo, (decimal)missing);
        return missing;
    }

    /// <summary>The acceptor may have asked more than once for the same gap.</summary>
    public static void FillGap(ProbeSession session, long missing)
    {
        session.Send(session.GapFill(missing, session.NextSeqNum).AsPossDup());
        var request = session.Send(session.TestRequest());
        var answer = session.Receive(message => session.IsAnswer(message) && message.Type != MsgType.RESEND_REQUEST);
        session.Judge(answer, MsgType.HEARTBEAT).Having(Tags.TestReqID, request[Tags.TestReqID]);
    }

    private static Probe Reset(ProbeSession session, long seqNum, long newSeqNum) =>
        session.Message(MsgType.SEQUENCE_RESET, seqNum).Then(Tags.NewSeqNo, newSeqNum);

    private static void Resend(CaseRun run)
    {
        var session = run.LogOn();
        session.Send(run.Requests.Order(session));
        var report = session.Expect(MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.REJECT);
        session.ExpectInStep();

        var copy = ExpectResend(session)
            .Find(message => message.Number(Tags.MsgSeqNum) == report.Number(Tags.MsgSeqNum));
        if (report.Type != MsgType.EXECUTION_REPORT)
            run.Note = $"Only gap fills were checked, since the order got {report.Words()}.";
        else if (copy?.Type != report.Type)
            throw new CaseException("The ExecutionReport was gap-filled, and not sent again.");
        else
            copy.Having(Tags.ExecID, report[Tags.ExecID]).Having(Tags.OrigSendingTime, report[Tags.SendingTime]);
        session.ExpectInStep();
    }

    /// <summary>Asks for everything. Each number must come again, in order, or be covered by a gap fill.</summary>
    private static List<FixMessage> ExpectResend(ProbeSession session)
    {
        List<FixMessage> resent = [];
        var last = session.LastReceived;
        session.Send(session.Message(MsgType.RESEND_REQUEST).Then(Tags.BeginSeqNo, 1).Then(Tags.EndSeqNo, 0));
        for (var next = 1m; next <= last;)
        {
            var message = session.Receive(each =>
                each.IsPossDup || each.Type is MsgType.SEQUENCE_RESET or MsgType.LOGOUT or MsgType.REJECT);
            if (message is null
                || (message.IsSessionLevel && message.Type != MsgType.SEQUENCE_RESET && !IsResentReject(message)))
                throw session.Unexpected($"a resend or gap fill of message {next}", message);

            resent.Add(message.Having(Tags.MsgSeqNum, next).Having(Tags.PossDupFlag, 'Y'));
            var after = message.Type == MsgType.SEQUENCE_RESET
                ? message.Having(Tags.GapFillFlag, 'Y').Number(Tags.NewSeqNo)
                : next + 1;
            next = after > next
                ? after.Value
                : throw new CaseException($"The gap fill of message {next} does not advance the sequence number.");
        }

        return resent;

        static bool IsResentReject(FixMessage message) => message.Type == MsgType.REJECT && message.IsPossDup;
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
