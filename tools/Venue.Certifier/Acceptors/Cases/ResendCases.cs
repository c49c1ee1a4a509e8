using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Rules;
using Venue.FixSpec.Wire;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;
using static Venue.Certifier.Acceptors.Cases.RecoveryCases;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Test cases 8 and 20: the acceptor sends its messages again.</summary>
internal static class ResendCases
{
    public static AcceptorCase[] All =>
    [
        Mandatory("8", "A ResendRequest gets the reports again, and gap fills for session messages", Resend),
        InSession("20", "A ResendRequest is served while the acceptor waits for its own resend", Simultaneous),
    ];

    private static void Resend(CaseRun run)
    {
        var session = run.LogOn();
        session.Send(run.Requests.Order(session));
        var report = session.Expect(MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.REJECT);
        session.ExpectInStep();

        var resent = ExpectResend(session);
        var copy = resent.Find(message => message.SeqNum == report.SeqNum);
        if (report.Type != MsgType.EXECUTION_REPORT)
            run.Note = $"Only gap fills were checked, since the order got {report.Words()}.";
        else if (copy?.Type != report.Type)
            throw new CaseException("The ExecutionReport was gap-filled, and not sent again.");
        else
            ResendRules.CheckCopy(copy, report);
        session.ExpectInStep();
        CheckLastGapFill(resent[^1], session);
    }

    /// <summary>
    /// The acceptor must ask again "if a gap still exists". Our ResendRequest comes behind a second gap, and only the
    /// first is filled. It may ask at once, or when the next message shows the gap again.
    /// </summary>
    private static void Simultaneous(ProbeSession session)
    {
        var firstGap = OpenGap(session);
        var secondGap = session.NextSeqNum;
        session.NextSeqNum += Gap;
        var lastMissing = session.NextSeqNum - 1;
        var firstRequest = session.LatestResendRequest;
        var resent = ExpectResend(session);

        // The Heartbeat between the gaps is filled on its own, since the acceptor may have kept it.
        session.Send(session.GapFill(firstGap, secondGap - 1).AsPossDup());
        session.Send(session.GapFill(secondGap - 1, secondGap).AsPossDup());
        session.Send(session.Message(MsgType.HEARTBEAT));
        if (!HasAskedAgain())
            session.Receive(message => HasAskedAgain() || message.Type == MsgType.LOGOUT);
        if (!HasAskedAgain())
            throw session.Unexpected($"another ResendRequest, for messages {secondGap} to {lastMissing}", null);

        FillGap(session, secondGap);
        CheckLastGapFill(resent[^1], session);

        bool HasAskedAgain() => session.LatestResendRequest is { } request && request != firstRequest
            && request.Number(Tags.BeginSeqNo) <= secondGap && ResendRules.Reaches(request, lastMissing);
    }

    /// <summary>A gap fill that overshoots makes the acceptor's next message too low.</summary>
    private static void CheckLastGapFill(FixMessage resent, ProbeSession session) => AnswerChecks.Require(
        resent.Whole(Tags.NewSeqNo) <= session.LastReceived,
        $"NewSeqNo(36) of the gap fill is {resent[Tags.NewSeqNo]}, but message {session.LastReceived} followed it.");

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
}
