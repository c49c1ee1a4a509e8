using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;
using BusinessRejectReason = QuickFix.Fields.BusinessRejectReason;
using Reason = QuickFix.Fields.SessionRejectReason;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Test cases 2 and 3: the standard header and trailer.</summary>
internal static class HeaderCases
{
    private const int NudgeCount = 6;

    private static readonly TimeSpan Skew = TimeSpan.FromMinutes(10);

    public static AcceptorCase[] All =>
    [
        InSession("2a", "The expected MsgSeqNum is accepted", session =>
        {
            session.ExpectInStep();
            session.ExpectInStep();
        }),
        InSession("2b", "A MsgSeqNum that is too high gets a ResendRequest", session =>
            RecoveryCases.FillGap(session, RecoveryCases.OpenGap(session))),
        InSession("2c", "A MsgSeqNum that is too low, with no PossDupFlag, ends the session", session =>
        {
            session.ExpectInStep();
            session.Send(session.TestRequest(session.NextSeqNum - 1));
            session.ExpectDisconnect(MsgType.LOGOUT);
        }),
        Garbled("2d", "A message with no BeginString is ignored", probe => probe.Framed().Split(Probe.Soh, 2)[1]),
        InSession("2e", "A possible duplicate that was already received is ignored", session =>
        {
            session.ExpectInStep();
            session.Send(session.TestRequest(session.NextSeqNum - 1).AsPossDup());
            session.ExpectInStep();
        }),
        InSession("2f", "An OrigSendingTime later than the SendingTime is rejected", LateOrigSendingTime),
        InSession("2g", "A possible duplicate with no OrigSendingTime is rejected", session =>
        {
            var probe = session.Send(session.TestRequest().With(Tags.PossDupFlag, 'Y'));
            session.ExpectReject(probe, Reason.REQUIRED_TAG_MISSING);
            session.ExpectInStep();
        }),
        Answered("2h", "The expected BeginString is accepted, and used in the answer", (run, answer) =>
            answer.Having(Tags.BeginString, run.Settings.Client.Version.BeginString())),
        InSession("2i", "Another BeginString gets a Logout and a disconnect", session =>
        {
            var probe = session.TestRequest();
            probe.BeginString = (probe.BeginString == FixVersion.Fix42.Name() ? FixVersion.Fix44 : FixVersion.Fix42)
                .Name();
            session.Send(probe);
            ExpectLogout(session);
        }),
        Answered("2j", "The expected CompIDs are accepted, and reversed in the answer", (run, answer) =>
            answer.Having(Tags.SenderCompID, run.Settings.Client.Target)
                .Having(Tags.TargetCompID, run.Settings.Client.Sender)),
        InSession("2k", "A wrong CompID gets a Reject, a Logout and a disconnect", session =>
        {
            session.ExpectReject(
                session.Send(session.TestRequest().With(Tags.TargetCompID, LogonCases.Stranger)),
                Reason.COMPID_PROBLEM);
            ExpectLogout(session);
        }),
        InSession("2l", "A correct BodyLength is accepted", session =>
            session.ExpectAnswered(session.TestRequest().With(Tags.TestReqID, "10=000"))),
        Garbled("2m", "A message with a wrong BodyLength is ignored", probe =>
            Probe.WithCheckSum(probe.WithoutTrailer(lengthError: -5))),
        Answered(
            "2n", "A SendingTime within two minutes is accepted, and the acceptor's own is as accurate", (_, answer) =>
                AnswerChecks.Require(
                    IsNow(answer[Tags.SendingTime]),
                    $"SendingTime(52) is {answer[Tags.SendingTime]}; UTC is {Probe.Time()}.")),
        InSession("2o", "A SendingTime that is ten minutes old gets a Reject, a Logout and a disconnect", session =>
        {
            var probe = session.Send(session.TestRequest().With(Tags.SendingTime, Probe.Time(-Skew)));
            session.ExpectReject(probe, Reason.SENDINGTIME_ACCURACY_PROBLEM);
            ExpectLogout(session);
        }),
        InSession("2p", "A valid MsgType is accepted", session =>
        {
            session.Send(session.Message(MsgType.HEARTBEAT));
            session.ExpectInStep();
        }),
        InSession("2q", "An invalid MsgType is rejected", session =>
        {
            session.ExpectReject(session.Send(session.Message("*")), Reason.INVALID_MSGTYPE);
            session.ExpectInStep();
        }),
        Mandatory("2r", "A valid MsgType that is not supported gets a BusinessMessageReject", UnsupportedType),
        Answered(
            "2s", "BeginString, BodyLength and MsgType come first, in the answer too",
            (_, answer) => AnswerChecks.Require(
                answer.Fields is [(Tags.BeginString, _), (Tags.BodyLength, _), (Tags.MsgType, _), ..],
                "MsgType(35) is not the third field of the answer.")),
        Garbled("2t", "A message whose third field is not MsgType is ignored", probe =>
        {
            probe.Fields.Reverse(0, 2);
            return probe.Framed();
        }),
        InSession("3a", "A valid CheckSum is accepted", session => session.ExpectInStep()),
        Garbled("3b", "A message with a wrong CheckSum is ignored", probe =>
            Probe.WithCheckSum(probe.WithoutTrailer(), error: 1)),
        Garbled("3c", "A message that is cut short is ignored", probe => probe.WithoutTrailer()[..^5] + Probe.Soh),
        InSession("3d", "A CheckSum that is padded to three digits is accepted", PaddedCheckSum),
        Garbled("3e", "A message whose last field is not CheckSum is ignored", probe =>
        {
            probe.Fields.Insert(probe.Fields.Count - 1, (Tags.CheckSum, "000"));
            return probe.WithoutTrailer();
        }),
    ];

    /// <summary>
    /// The next message must show a gap at the garbled one's number. A parser may lose good messages with the bad
    /// bytes, so Heartbeats follow until it asks.
    /// </summary>
    private static AcceptorCase Garbled(string number, string title, Func<Probe, string> garble) =>
        Mandatory(number, title, run =>
        {
            var session = run.LogOn();
            var probe = session.TestRequest();
            session.Write(garble(probe));
            FixMessage? answer = null;
            for (var nudge = 0; nudge < NudgeCount && answer is null && !session.IsClosed; nudge++)
            {
                session.Send(session.Message(MsgType.HEARTBEAT));
                answer = session.Receive(session.IsAnswer, run.Settings.Timeout / Math.Pow(2, NudgeCount - nudge));
            }

            ResendRules.CheckRequest(session.Judge(answer, MsgType.RESEND_REQUEST), probe.SeqNum, probe.SeqNum);
            RecoveryCases.FillGap(session, probe.SeqNum);
        });

    private static AcceptorCase Answered(string number, string title, Action<CaseRun, FixMessage> judge) =>
        Mandatory(number, title, run =>
        {
            var session = run.LogOn();
            session.Send(session.TestRequest());
            judge(run, session.Expect(MsgType.HEARTBEAT));
        });

    private static bool IsNow(string? time) =>
        DateTime.TryParseExact(time?.Split('.')[0], "yyyyMMdd-HH:mm:ss", null, default, out var sent)
        && (DateTime.UtcNow - sent).Duration() <= TimeSpan.FromMinutes(2);

    private static void ExpectLogout(ProbeSession session)
    {
        session.Expect(MsgType.LOGOUT);
        ConfirmLogout(session);
    }

    private static void ConfirmLogout(ProbeSession session)
    {
        session.Send(session.Message(MsgType.LOGOUT));
        session.ExpectDisconnect(MsgType.LOGOUT, MsgType.REJECT);
    }

    /// <summary>The acceptor may go on, or log out.</summary>
    private static void LateOrigSendingTime(ProbeSession session)
    {
        var probe = session.Send(session.TestRequest().AsPossDup().With(Tags.OrigSendingTime, Probe.Time(Skew)));
        session.ExpectReject(probe, Reason.SENDINGTIME_ACCURACY_PROBLEM);
        var request = session.Send(session.TestRequest());
        var answer = session.Expect(MsgType.HEARTBEAT, MsgType.LOGOUT);
        if (answer.Type == MsgType.LOGOUT)
            ConfirmLogout(session);
        else
            answer.Having(Tags.TestReqID, request[Tags.TestReqID]);
    }

    /// <summary>A ListExecute for a list that does not exist is valid in every version, and can do no harm.</summary>
    private static void UnsupportedType(CaseRun run)
    {
        var session = run.LogOn();
        var probe = session.Send(
            session.Message(MsgType.LIST_EXECUTE)
                .Then(Tags.ListID, run.Ledger.NewId())
                .Then(Tags.TransactTime, Probe.Time()));
        var answer = session.Receive(message => session.IsAnswer(message) || message.Type == MsgType.LIST_STATUS);
        if (answer?.Type == MsgType.LIST_STATUS
            || answer?.Number(Tags.BusinessRejectReason) == BusinessRejectReason.UNKNOWN_ID)
            throw new CaseException("The acceptor supports ListExecute, which this case sends.", Outcome.NotApplicable);

        session.Judge(answer, MsgType.BUSINESS_MESSAGE_REJECT)
            .Having(Tags.BusinessRejectReason, (decimal)BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE)
            .Having(Tags.RefMsgType, MsgType.LIST_EXECUTE).Having(Tags.RefSeqNum, (decimal)probe.SeqNum, null);
        session.ExpectInStep();
    }

    private static void PaddedCheckSum(ProbeSession session)
    {
        var probe = session.TestRequest();
        while (probe.Framed()[^4] != '0')
            probe.With(Tags.TestReqID, probe[Tags.TestReqID] + "A");
        session.ExpectAnswered(probe);
    }
}
