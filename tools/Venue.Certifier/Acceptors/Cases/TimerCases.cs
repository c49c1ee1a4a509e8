using System.Diagnostics;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using static Venue.Certifier.Acceptors.Cases.AcceptorCase;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Test cases 4 to 6: Heartbeats and TestRequests.</summary>
internal static class TimerCases
{
    private const int LongestInterval = 300;

    /// <summary>The standard allows a fifth of the interval for transmission.</summary>
    private const double Allowance = 1.2;

    /// <summary>For a TestRequest the fifth is only a suggestion, and some engines wait for half.</summary>
    private const double LongestAllowance = 1.5;

    public static AcceptorCase[] All =>
    [
        Mandatory("4a", "An idle acceptor sends a Heartbeat", IdleHeartbeats),
        InSession("4b", "A TestRequest gets a Heartbeat with its TestReqID", session =>
            session.ExpectAnswered(session.TestRequest().With(Tags.TestReqID, "Are you there?"))),
        InSession("5", "A Heartbeat is accepted", session =>
        {
            session.Send(session.Message(MsgType.HEARTBEAT));
            session.Send(session.Message(MsgType.HEARTBEAT));
            session.ExpectInStep();
        }),
        Mandatory("6", "A silent initiator gets a TestRequest, and its answer keeps the session", SilentInitiator),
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

    private static void IdleHeartbeats(CaseRun run)
    {
        var (session, interval) = LogOn(run);
        var limit = (interval * Allowance) + run.Settings.TimerSlack;

        // One Heartbeat could be a greeting; the second shows a timer.
        for (var beats = 0; beats < 2; beats++)
        {
            var idle = Stopwatch.StartNew();
            FixMessage? answer = null;
            while (answer is null && !session.IsClosed && idle.Elapsed < limit)
            {
                session.Send(session.Message(MsgType.HEARTBEAT));
                answer = session.Receive(
                    message => message.Type == MsgType.HEARTBEAT || session.IsAnswer(message), interval / 4);
            }

            JudgeTimer(session, answer, MsgType.HEARTBEAT, interval, limit);
        }
    }

    private static void SilentInitiator(CaseRun run)
    {
        var (session, interval) = LogOn(run);
        var limit = (interval * LongestAllowance) + run.Settings.TimerSlack;
        var answer = session.Receive(
            message => message.Type == MsgType.TEST_REQUEST || session.IsAnswer(message), limit);
        var request = JudgeTimer(session, answer, MsgType.TEST_REQUEST, interval, limit);
        AnswerChecks.Require(request[Tags.TestReqID] is [_, ..], "The TestRequest has no TestReqID(112).");
        session.ExpectInStep();
    }

    private static FixMessage JudgeTimer(
        ProbeSession session, FixMessage? answer, string type, TimeSpan interval, TimeSpan limit)
    {
        AnswerChecks.Require(
            answer is not null || session.IsClosed,
            $"No {FixNames.Standard.Mention(type)} came within {limit.TotalSeconds:0.#} s, though HeartBtInt(108) is "
            + $"{interval.TotalSeconds}.");
        return session.Judge(answer, type);
    }
}
