using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Logging on and out.</summary>
internal static class LogonCases
{
    public const string Stranger = "NO-SUCH-COMP";

    private const int NoSuchEncryptMethod = 99;

    public static AcceptorCase[] All =>
    [
        Mandatory("1Sa", "A valid Logon is answered, with a ResendRequest if its MsgSeqNum is too high", ValidLogon),
        Mandatory("1Sb", "A second connection with the same identity is closed without a message", DuplicateIdentity),
        Mandatory("1Sc", "A Logon with an unknown identity is disconnected", UnknownIdentity),
        Mandatory("1Sd", "An invalid Logon gets a Logout and a disconnect", run =>
            ExpectRefused(run, session => session.Logon().Without(Tags.HeartBtInt))),
        Mandatory("2S", "A first message that is not a Logon is disconnected", run =>
        {
            var session = run.Connect();
            session.Send(session.Message(MsgType.HEARTBEAT));
            session.ExpectDisconnect(MsgType.REJECT, MsgType.LOGOUT);
        }),
        InSession("12", "After its own Logout, the acceptor disconnects even if no answer comes", session =>
        {
            ProvokeLogout(session);
            session.ExpectDisconnect();
        }),
        InSession("13a", "The answer to its own Logout is followed by a disconnect and nothing else", session =>
        {
            ProvokeLogout(session);
            session.Send(session.Message(MsgType.LOGOUT));
            session.ExpectDisconnect();
        }),
        InSession("13b", "A Logout is answered with a Logout", session =>
        {
            session.Send(session.Message(MsgType.LOGOUT));
            session.Expect(MsgType.LOGOUT);
            session.ExpectDisconnect();
        }),
        Mandatory("17a", "A supported EncryptMethod is repeated in the answer", run =>
        {
            var (_, logon, answer) = run.LogOn(session => session.Logon());
            answer.Having(Tags.EncryptMethod, logon[Tags.EncryptMethod]);
        }).AsOptional(),
        Mandatory("17b", "An invalid EncryptMethod gets a Logout and a disconnect", run =>
            ExpectRefused(run, session => session.Logon().With(Tags.EncryptMethod, NoSuchEncryptMethod))).AsOptional(),
    ];

    private static void ValidLogon(CaseRun run)
    {
        var client = run.Settings.Client;
        var (first, logon, answer) = run.LogOn(session => session.Logon());
        answer.Having(Tags.BeginString, client.Version.BeginString())
            .Having(Tags.SenderCompID, client.Target).Having(Tags.TargetCompID, client.Sender);
        answer.Having(Tags.HeartBtInt, logon.Number(Tags.HeartBtInt));
        if (logon[Tags.ResetSeqNumFlag] == "Y")
            answer.Having(Tags.ResetSeqNumFlag, 'Y').Having(Tags.MsgSeqNum, 1m);
        run.Disconnect();

        var (second, early, _) = run.LogOn(session =>
        {
            session.NextSeqNum = first.NextSeqNum + RecoveryCases.Gap;
            return session.Logon().Without(Tags.ResetSeqNumFlag);
        });

        // An acceptor that starts again at every connection asks from 1.
        var request = second.Expect(MsgType.RESEND_REQUEST).Having(Tags.BeginSeqNo, (decimal)first.NextSeqNum, 1m);
        var missing = request.Whole(Tags.BeginSeqNo);
        ResendRules.CheckRequest(request, missing, early.SeqNum - 1);
        RecoveryCases.FillGap(second, missing);
    }

    private static void DuplicateIdentity(CaseRun run)
    {
        var first = run.LogOn();
        var second = run.Connect();
        second.NextSeqNum = first.NextSeqNum;
        second.Send(second.Logon().Without(Tags.ResetSeqNumFlag));
        second.ExpectDisconnect();
        first.ExpectInStep();
    }

    /// <summary>
    /// The test case asks for silence, but the standard's chapter on the Logon allows a Logout that says why.
    /// </summary>
    private static void UnknownIdentity(CaseRun run)
    {
        var session = run.Connect();
        session.Send(session.Logon().With(Tags.TargetCompID, Stranger));
        if (session.ExpectDisconnect(MsgType.LOGOUT) is not [])
            run.Note = "A Logout came first, which the standard allows. ";

        // Which senders are known is the acceptor's own configuration, and that may be all of them.
        session = run.Connect();
        session.Send(session.Logon().With(Tags.SenderCompID, Stranger));
        if (session.Receive(session.IsAnswer)?.Type == MsgType.LOGON)
            run.Note += $"A wrong TargetCompID is refused, but the SenderCompID {Stranger} was accepted.";
        else
            session.ExpectDisconnect();
        run.Note = run.Note.TrimEnd();
    }

    private static void ExpectRefused(CaseRun run, Func<ProbeSession, Probe> logon)
    {
        var (session, _, answer) = run.SendFirst(logon);
        session.Judge(answer?.Type == MsgType.REJECT ? session.Receive(session.IsAnswer) : answer, MsgType.LOGOUT);
        session.ExpectDisconnect();
    }

    /// <summary>A number that is too low is the plainest way to make an acceptor log out.</summary>
    private static void ProvokeLogout(ProbeSession session)
    {
        session.ExpectInStep();
        session.Send(session.Message(MsgType.HEARTBEAT, session.NextSeqNum - 1));
        var answer = session.Receive(session.IsAnswer);
        if (answer is null && session.IsClosed)
            throw new CaseException(
                "This case needs the acceptor's Logout, but it hung up on a low MsgSeqNum, as case 2c allows.",
                Outcome.NotAttempted);

        session.Judge(answer, MsgType.LOGOUT);
    }
}
