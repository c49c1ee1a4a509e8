using Venue.Certifier.Acceptors.Probing;
using static Venue.Tests.Certifier.Tampering;

namespace Venue.Tests.Certifier.Verdicts;

/// <summary>The ways to get the session suite wrong, and the ways that FIX 4.4, volume 2 leaves open.</summary>
internal static class SessionWays
{
    private const string Garbled = "2d 2m 2t 3b 3c 3e";
    private const string BadFields = "14a 14b 14c 14d 14e 14f 14g 14h 14i";
    private const string Connected = "Expected a disconnect, but none came";
    private const string Passed = "Passed";
    private const string Answer = "35=0|112=*";
    private const string ResentReport = "35=8|43=Y";

    public static AcceptorWay[] Wrong => [.. Logons, .. Headers, .. Timers, .. Gaps, .. Resends, .. Rejects];

    public static AcceptorWay[] Allowed =>
    [
        new("2a 4b 5 6", "greets with a TestRequest", Passed, Follows("35=A", "35=1|112=hello")),
        new("2a 2b 2q 4b 13b 14a 19a", "sends Heartbeats between its answers", Passed, Precedes(Answer, "35=0")),
        new("2a 2b 14a 19b", "sends News after its Logon", Passed, Follows("35=A", "35=B|148=Hello|33=1|58=Hello")),
        new("1Sc", "refuses a stranger in silence", Passed, HangsUpAt("35=5|34=1")),
        new("1Sd 17b", "rejects a bad Logon before its Logout", Passed, Precedes("35=5|34=1", "35=3|45=1")),
        new("2c 10d", "hangs up on a low number", Passed, HangsUpAt("35=5")),
        new("12 13a", "hangs up on a low number", "NotAttempted", HangsUpAt("35=5")),
        new("2b 10a", "asks for just the gap", Passed, Sets("35=2", "16=6")),
        new(Garbled, "asks for just the garbled message", Passed, Sets("35=2", "16=2")),
        new("1Sa 2b 10a 20", "writes infinity as FIX 4.1 did", Passed, Sets("35=2", "16=999999")),
        new("2b 10a 3b", "asks twice", Passed, Replaces("35=2", request => [request, request.Copy()])),
        new("2f", "logs out after the Reject", Passed,
            Replaces(Answer, answer => [answer.As("35=5"), null]).After("35=3")),
        new("2g 2k 2o 2q 11c " + BadFields, "leaves out a Reject's optional fields", Passed,
            Sets("35=3", "58=|371=|372=")),
        new("2r", "leaves out RefSeqNum", Passed, Sets("35=j", "45=")),
        new("2n", "gives whole seconds", Passed, Alters("35=*", message => message.With(52, message[52][..17]))),
        new("4a 6", "keeps the agreed interval", Passed, new Tampering()),
        new("8 20", "gives the time of the resend as OrigSendingTime", Passed,
            Alters("43=Y", copy => copy.With(52, Probe.Time(TimeSpan.FromSeconds(2))).With(122, copy[52]))),
        new("8", "resends a report's fields in another order", Passed,
            Alters(ResentReport, copy => copy.Fields.Reverse(copy.Fields.Count - 3, 3))),
        new("8", "adds to the header of a resend", Passed, Sets(ResentReport, "369=3")),
        new("14a", "calls the tag undefined", Passed, Sets("35=3", "373=3")),
        new("14j", "takes the fault for a wrong count", Passed, Sets("35=3", "373=16")),
        new("14m", "sends a BusinessMessageReject", Passed,
            Swaps("35=8|150=8", "35=j|45=2|372=D|380=5")),
        new("19a", "ignores the repeat", Passed, new Tampering
        {
            Reads = message => [message.Has("35=D|97=Y") ? message.As("35=0|97=") : message],
        }),
    ];

    private static AcceptorWay[] Logons =>
    [
        new("1Sa", "answers as someone else", "SenderCompID(49)", Sets("35=A", "49=OTHER")),
        new("1Sa", "leaves out HeartBtInt", "HeartBtInt(108)", Sets("35=A", "108=")),
        new("1Sa", "answers with another HeartBtInt", "HeartBtInt(108)", Sets("35=A", "108=77")),
        new("1Sa", "does not confirm the reset", "ResetSeqNumFlag(141)", Sets("35=A", "141=")),
        new("1Sa", "keeps its own numbers at a reset", "MsgSeqNum(34) of the Logon",
            Alters("35=*", message => message.With(34, message.SeqNum + 40))),
        new("1Sb", "lets the second connection in", "got Logon", Misreads("35=A|141=", "49=TWIN|34=1|141=Y")),
        new("1Sb", "logs the second connection out", "got Logout", Misreads("35=A|141=", "49=TWIN2|56=NOBODY")),
        new("1Sc", "answers to any TargetCompID", "got Logon", Misreads("35=A", "56=VENUE")),
        new("1Sd", "assumes a HeartBtInt", "got Logon", Misreads("35=A", "108=30")),
        new("1Sd", "hangs up with no Logout", "Expected Logout", HangsUpAt("35=5|34=1")),
        new("2S", "takes any first message for a Logon", "got Logon", Misreads("35=0", "35=A|98=0|108=30|141=Y")),
        new("1Sb 1Sc 1Sd 2S 2c 2i 2k 2o 10d 12 13a 13b 17b", "stays connected", Connected, NeverHangsUp),
        new("12 13a", "goes on after a low number", "Expected Logout", Swaps("35=5", "35=3|45=2")),
        new("13a 13b", "logs out twice", "Expected a disconnect, but got Logout", Follows("35=5", "35=5")),
        new("13b", "hangs up with no answer", "Expected Logout", HangsUpAt("35=5")),
        new("17a", "answers with another EncryptMethod", "EncryptMethod(98)", Sets("35=A", "98=1")),
        new("17b", "ignores EncryptMethod", "got Logon", Misreads("35=A", "98=0")),
    ];

    private static AcceptorWay[] Headers =>
    [
        new("2a 2l 3a 3d 15", "rejects a good message", "got Reject", Swaps(Answer, "35=3|45=2")),
        new("2a 5", "skips a number", "MsgSeqNum(34)", Sets(Answer, "34=9")),
        new("2c", "takes a low number", "got Heartbeat", Misreads("35=1|112=TEST-2", "34=3")),
        new("2e 10c", "ignores PossDupFlag", "got Logout", Misreads("43=Y", "43=|122=")),
        new("2e", "acts on a duplicate", "TestReqID(112)", Misreads("35=1|43=Y", "34=3")),
        new("2f 2g", "ignores OrigSendingTime", "Expected Reject", Misreads("35=1|43=Y", "43=|122=")),
        new("2f", "rejects the message and acts on it", "TestReqID(112)", Follows("35=3", "35=0|112=TEST-1")),
        new("2f", "logs out and stays connected", Connected,
            Swaps(Answer, "35=5").After("35=3").And(NeverHangsUp)),
        new("2h", "answers in another version", "BeginString(8)",
            Alters(Answer, answer => answer.BeginString = "FIX.4.2")),
        new("2i 2k 2o", "hangs up with no Logout", "Expected Logout", HangsUpAt("35=5")),
        new("2j", "answers someone else", "TargetCompID(56)", Sets(Answer, "56=OTHER")),
        new("2k", "does not check CompIDs", "Expected Reject", Misreads("35=1", "56=VENUE")),
        new("2n", "gives local time", "SendingTime(52)",
            Alters(Answer, answer => answer.With(52, Probe.Time(TimeSpan.FromHours(1))))),
        new("2p 5", "does not count Heartbeats", "got ResendRequest", Ignores("35=0")),
        new("2r", "sends a session Reject", "Expected BusinessMessageReject", Swaps("35=j", "35=3|45=2|373=11")),
        new("2r", "gives another reason", "BusinessRejectReason(380)", Sets("35=j", "380=0")),
        new("2r", "names another type", "RefMsgType(372)", Sets("35=j", "372=D")),
        new("2s", "puts MsgType fourth", "MsgType(35)", Alters(Answer, answer => answer.Fields.Reverse(0, 2))),
        new(Garbled, "hangs up on a garbled message", "closed the connection", HangsUpAt("35=2")),
        new(Garbled, "rejects a garbled message", "got Reject", Swaps("35=2", "35=3|45=2")),
        new(Garbled, "counts a garbled message", "BeginSeqNo(7)", Sets("35=2", "7=3")),
    ];

    private static AcceptorWay[] Timers =>
    [
        new("4a 6", "agrees to a short interval and keeps one of 9 s", "HeartBtInt",
            Misreads("35=A", "108=9").And(Sets("35=A", "108=1"))) { IsSlow = true },
        new("4a", "sends one Heartbeat and no more", "HeartBtInt",
            Replaces("35=0|112=", _ => []).After("35=0|112=")),
        new("4b", "makes up a TestReqID", "TestReqID(112)", Sets(Answer, "112=other")),
        new("4b", "leaves out the TestReqID", "none came", Sets(Answer, "112=")),
        new("6", "hangs up without asking", "closed the connection", HangsUpAt("35=1")),
        new("6", "asks with no TestReqID", "TestReqID(112)", Sets("35=1", "112=").And(Misreads("35=0", "112=TEST"))),
        new("6", "logs out in spite of the answer", "got Logout", Swaps(Answer, "35=5").After("35=1")),
    ];

    private static AcceptorWay[] Gaps =>
    [
        new("1Sa 2b 10a 20", "does not notice a gap", "Expected ResendRequest", Withholds("35=2")),
        new("1Sa 2b 10a 20", "asks from the wrong number", "BeginSeqNo(7)", Sets("35=2", "7=5")),
        new("1Sa 2b 10a 20 " + Garbled, "asks with no EndSeqNo", "EndSeqNo(16)", Sets("35=2", "16=")),
        new("1Sa 2b 10a 20", "asks for part of the gap", "EndSeqNo(16)",
            Alters("35=2", request => request.With(16, request[7]))),
        new("7", "does not count a Reject", "got ResendRequest", Ignores("35=3")),
        new("10b 11a", "ignores a SequenceReset", "got ResendRequest", Ignores("35=4")),
        new("10d", "takes a low gap fill", Connected, Ignores("35=4")),
        new("10e 11c", "lowers its number without a word", "Expected Reject", Withholds("35=3")),
        new("11b", "checks the number of a reset", "got ResendRequest", Misreads("35=4", "123=Y|36=99")),
        new("19a", "enters the order again", "a second time", Misreads("35=D|97=Y", "97=|11=AGAIN").And(new Tampering
        {
            Sends = (message, earlier) => [message.Has("11=AGAIN") ? message.With(11, earlier[1][11]) : message],
        })),
        new("19b", "drops whatever has PossResend", "none came", Ignores("97=Y")),
        new("19b", "rejects whatever has PossResend", "PossResend", Misreads("97=Y", "38=0")),
    ];

    private static AcceptorWay[] Resends =>
    [
        new("8 20", "does not resend", "a resend or gap fill", Ignores("35=2")),
        new("8 20", "resets in place of a gap fill", "GapFillFlag(123)", Sets("35=4", "123=N")),
        new("8 20", "fills a gap with no PossDupFlag", "PossDupFlag(43)", Sets("35=4", "43=")),
        new("8 20", "resends its Logon", "got Logon", Sets("35=4|34=1", "35=A|36=|123=")),
        new("8 20", "fills numbers that it has not used", "NewSeqNo(36)", Sets("35=4|34=3", "36=99")
            .And(Sets("35=4|34=1", "36=99").After("35=2"))),
        new("8", "fills the gap of a report", "gap-filled", Swaps(ResentReport, "35=4|123=Y|36=3")),
        new("8", "resends another quantity", "OrderQty(38)", Sets(ResentReport, "38=999")),
        new("8", "resends another ExecID", "ExecID(17)", Sets(ResentReport, "17=other")),
        new("8", "resends less", "Price(44)", Sets(ResentReport, "44=")),
        new("8", "resends more", "Text(58)", Sets(ResentReport, "58=again")),
        new("8", "resends with no OrigSendingTime", "OrigSendingTime(122)", Sets(ResentReport, "122=")),
        new("8", "makes up an OrigSendingTime", "OrigSendingTime(122)", Sets(ResentReport, "122=20200101-00:00:00")),
        new("20", "does not ask again", "ResendRequest", Withholds("35=2").After("35=2")),
    ];

    private static AcceptorWay[] Rejects =>
    [
        new("2q 14j " + BadFields, "lets the fault through", "Expected Reject", Swaps("35=3", "35=0|112=TEST-1")),
        new("2f 2g 2k 2o 2q 11c 14j " + BadFields, "gives the wrong reason", "SessionRejectReason(373)",
            Sets("35=3", "373=7")),
        new("2q 10e 14j " + BadFields, "names another message", "RefSeqNum(45)", Sets("35=3", "45=77")),
        new("14a 14e", "names another type", "RefMsgType(372)", Sets("35=3", "372=A")),
        new(BadFields, "blames another tag", "RefTagID(371)", Sets("35=3", "371=98")),
        new("2g 2q 14j " + BadFields, "does not count what it rejects", "got ResendRequest",
            Swaps(Answer, "35=2|7=2|16=0").After("35=3")),
        new("14k", "hangs up", "closed the connection", HangsUpAt("35=3").And(HangsUpAt("35=2"))),
        new("14m", "assumes a price", "OrdStatus(39)", Misreads("35=D", "44=100")),
        new("14m", "acknowledges the order that it rejects", "ExecType(150)", Sets("150=8", "150=0")),
    ];
}
