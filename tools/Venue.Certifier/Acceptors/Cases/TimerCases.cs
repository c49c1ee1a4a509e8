using System.Diagnostics;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.FixSpec.Wire;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Test cases 4 to 6: Heartbeats and TestRequests.</summary>
internal static class TimerCases
{
    private const int LongestInterval = 300;

    /// <summary>The standard allows a fifth of the interval for transmission.</summary>
    private const double Allowance = 1.2;

    public static AcceptorCase[] All =>
    [
        Mandatory("4a", "An idle acceptor sends a Heartbeat", IdleHeartbeat),
        InSession("4b", "A TestRequest gets a Heartbeat with its TestReqID", session =>
            session.ExpectAnswered(session.TestRequest().With(Tags.TestReqID, "Are you there?"))),
        InSession("5", "A Heartbeat is accepted", session =>
        {
            session.Send(session.Message(MsgType.HEARTBEAT));
            session.Send(session.Message(MsgType.HEARTBEAT));
            session.ExpectInStep();
        }),
        Mandatory("6", "A silent initiator gets a TestRequest, and its answer keeps the session", run =>
        {
            var (session, interval) = LogOn(run);
            var request = session.Receive(
                message => message.Type == MsgType.TEST_REQUEST || session.IsAnswer(message),
                (interval * Allowance) + run.Settings.Timeout);
            session.Judge(request, MsgType.TEST_REQUEST);
            session.ExpectInStep();
        }),
    ];

    private static (ProbeSession Session, TimeSpan Interval) LogOn(CaseRun run)
    {
        var (session, _, answer) = run.LogOn(session => session.Logon(run.Settings.ShortHeartbeatSeconds));
        if (answer.Number(Tags.HeartBtInt) is not { } seconds || seconds is <= 0 or > LongestInterval)
            throw new CaseException(
                $"This case needs a HeartBtInt(108) of 1 to {LongestInterval} seconds.", Outcome.NotAttempted);

        // Some acceptors greet with a TestRequest, which is no sign of a timer.
        session.ExpectInStep();
        return (session, TimeSpan.FromSeconds((double)seconds));
    }

    private static void IdleHeartbeat(CaseRun run)
    {
        var (session, interval) = LogOn(run);
        var idle = Stopwatch.StartNew();
        FixMessage? answer = null;
        while (answer is null && !session.IsClosed && idle.Elapsed < interval + run.Settings.Timeout)
        {
            session.Send(session.Message(MsgType.HEARTBEAT));
            answer = session.Receive(
                message => message.Type == MsgType.HEARTBEAT || session.IsAnswer(message), interval / 4);
        }

        session.Judge(answer, MsgType.HEARTBEAT);
    }
}
