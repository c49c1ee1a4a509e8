using System.Diagnostics;
using System.Text;
using Venue.Certifier.Rules;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>The initiator's side of one connection, with every sequence number in the test case's hands.</summary>
internal sealed class ProbeSession(
    FixConnection connection, AcceptorSettings settings, OrderLedger orders, List<string> transcript,
    CancellationToken stop) : IDisposable
{
    private const int MostTranscriptLines = 500;

    private static readonly TimeSpan HangUpWait = TimeSpan.FromMilliseconds(300);

    private int _testRequests;
    private bool _hasSentLogout;
    private bool _hasLoggedOutFirst;

    public long NextSeqNum { get; set; } = 1;

    /// <summary>The highest number that the acceptor has used.</summary>
    public long LastReceived { get; private set; }

    public bool IsLoggedOn { get; private set; }

    public bool IsClosed => connection.IsClosed;

    public FixMessage? LatestResendRequest { get; private set; }

    /// <summary>
    /// An acceptor may wait for the answer to its Logout, or for us to leave after its answer to ours.
    /// </summary>
    private bool MayLinger => LastReceived > 0 && !IsLoggedOn && (!_hasSentLogout || _hasLoggedOutFirst);

    private ClientSettings Client => settings.Client;

    /// <summary>A correct header. With no number given, it takes the next one.</summary>
    public Probe Message(string type, long? seqNum = null) => new Probe(Client.Version.BeginString())
        .Then(Tags.MsgType, type).Then(Tags.MsgSeqNum, seqNum ?? NextSeqNum++)
        .Then(Tags.SenderCompID, Client.Sender)
        .Then(Tags.TargetCompID, Client.Target)
        .Then(Tags.SendingTime, Probe.Time())
        .With([.. Client.Fields.Where(field => field.IsHeader && type != MsgType.LOGON)]);

    public Probe Logon(int? heartbeatSeconds = null)
    {
        var logon = Message(MsgType.LOGON);
        var body = Numbering.Logon(Client with { HeartbeatSeconds = heartbeatSeconds ?? Client.HeartbeatSeconds });
        logon.Fields.AddRange(new FixMessage(body.Written).Fields);
        return logon;
    }

    public Probe TestRequest(long? seqNum = null) =>
        Message(MsgType.TEST_REQUEST, seqNum).Then(Tags.TestReqID, $"TEST-{++_testRequests}");

    public Probe GapFill(long seqNum, long newSeqNum) =>
        Message(MsgType.SEQUENCE_RESET, seqNum).Then(Tags.GapFillFlag, 'Y').Then(Tags.NewSeqNo, newSeqNum);

    public Probe Send(Probe probe)
    {
        _hasSentLogout |= probe[Tags.MsgType] == MsgType.LOGOUT;
        _hasLoggedOutFirst |= _hasSentLogout && IsLoggedOn;
        orders.Sent(probe);
        Write(probe.Framed());
        return probe;
    }

    public void Write(string text)
    {
        var bytes = Encoding.Latin1.GetBytes(text);
        Record("out", FixText.Masked(bytes));
        connection.TryWrite(bytes);
    }

    /// <summary>The next message that is wanted; null if the time runs out or the connection closes.</summary>
    public FixMessage? Receive(Func<FixMessage, bool> isWanted, TimeSpan? patience = null)
    {
        var began = Stopwatch.GetTimestamp();
        var limit = patience ?? settings.Timeout;
        while (Read(limit - Stopwatch.GetElapsedTime(began)) is { } message)
        {
            Follow(message);
            if (isWanted(message))
                return message;
            if (Stopwatch.GetElapsedTime(began) > limit)
                break;
        }

        return null;
    }

    /// <summary>Timers, news and the reports of other orders may come at any time, and answer nothing.</summary>
    public bool IsAnswer(FixMessage message) => message.Type switch
    {
        MsgType.HEARTBEAT => message[Tags.TestReqID] is not null,
        MsgType.TEST_REQUEST => false,
        _ => message.IsSessionLevel || message.Type == MsgType.BUSINESS_MESSAGE_REJECT || orders.Concerns(message),
    };

    /// <summary>The next answer, which must be of one of these types.</summary>
    public FixMessage Expect(params string[] types) => Judge(Receive(IsAnswer), types);

    public FixMessage Judge(FixMessage? answer, params string[] types) =>
        answer is not null && types.Contains(answer.Type)
            ? answer
            : throw Unexpected(string.Join(" or ", types.Select(FixNames.Standard.Mention)), answer);

    public CaseException Unexpected(string expected, FixMessage? answer) => new($"Expected {expected}, but " + (
        answer is not null ? $"got {answer.Words()}."
        : IsClosed ? "the acceptor closed the connection."
        : "none came in time."));

    /// <summary>Shows that the acceptor expects the next number, and has had nothing more to say.</summary>
    public void ExpectInStep() => ExpectAnswered(TestRequest());

    public void ExpectAnswered(Probe testRequest)
    {
        Send(testRequest);
        Judge(Receive(message => IsAnswer(message) && !orders.Concerns(message)), MsgType.HEARTBEAT)
            .Having(Tags.TestReqID, testRequest[Tags.TestReqID]);
    }

    public FixMessage ExpectReject(Probe probe, params int[] reasons) =>
        JudgeReject(Expect(MsgType.REJECT), probe, reasons);

    /// <summary>FIX 4.2 has no code for the later reasons, so there any Reject will do for one of those.</summary>
    public FixMessage JudgeReject(FixMessage reject, Probe probe, params int[] reasons)
    {
        reject.Having(Tags.RefSeqNum, (decimal)probe.SeqNum).Having(Tags.RefMsgType, probe[Tags.MsgType], null);
        return reasons is []
            || (Client.Version == FixVersion.Fix42 && reasons[0] > QuickFix.Fields.SessionRejectReason.INVALID_MSGTYPE)
            ? reject
            : reject.Having(Tags.SessionRejectReason, [.. reasons.Select(reason => (object)(decimal)reason)]);
    }

    /// <summary>The acceptor must hang up, and send nothing first but these. Gives what it sent.</summary>
    public List<FixMessage> ExpectDisconnect(params string[] allowed)
    {
        List<FixMessage> sent = [];
        while (Receive(IsAnswer, settings.Timeout + (MayLinger ? settings.LogoutWait : default)) is { } message)
        {
            if (!allowed.Contains(message.Type) || sent.Exists(earlier => earlier.Type == message.Type))
                throw Unexpected("a disconnect", message);
            sent.Add(message);
        }

        return IsClosed ? sent : throw Unexpected("a disconnect", null);
    }

    /// <summary>Ends the session as politely as its state allows, so that the next Logon finds it free.</summary>
    public void Dispose()
    {
        try
        {
            if (!IsClosed && LastReceived > 0 && !_hasSentLogout)
                Send(Message(MsgType.LOGOUT));
            if (IsLoggedOn)
                Receive(message => message.Type is MsgType.LOGOUT or MsgType.RESEND_REQUEST);
            if (LastReceived > 0 && !IsLoggedOn)
                Receive(_ => false, HangUpWait);
        }
        catch (Exception error) when (error is CaseException or OperationCanceledException)
        {
            // The verdict is in already.
        }

        connection.Dispose();
    }

    private FixMessage? Read(TimeSpan patience)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(patience > TimeSpan.Zero ? patience : TimeSpan.Zero);
        try
        {
            var wasClosed = IsClosed;
            var message = connection.ReadAsync(deadline.Token).GetAwaiter().GetResult();
            if (message is not null || !wasClosed)
                Record("in ", message?.ToString() ?? "(connection closed)");
            return message?.IsGarbled == true
                ? throw new CaseException(
                    "The acceptor sent a garbled message: its BeginString, BodyLength or CheckSum is wrong.")
                : message;
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            return null;
        }
    }

    private void Record(string direction, string text)
    {
        if (transcript.Count < MostTranscriptLines)
            transcript.Add($"{DateTime.UtcNow:HH:mm:ss.fff} {direction} {text}");
    }

    private void Follow(FixMessage message)
    {
        orders.Received(message);
        if (!message.IsPossDup)
        {
            if (IsLoggedOn && message.Type != MsgType.SEQUENCE_RESET)
                message.Having(Tags.MsgSeqNum, LastReceived + 1m);
            LastReceived = message.Type == MsgType.SEQUENCE_RESET ? Whole(Tags.NewSeqNo) - 1 : Whole(Tags.MsgSeqNum);
        }

        if (message.Type == MsgType.RESEND_REQUEST)
            LatestResendRequest = message;
        IsLoggedOn = message.Type == MsgType.LOGON || (IsLoggedOn && message.Type != MsgType.LOGOUT);
        if (message.Type == MsgType.TEST_REQUEST && IsLoggedOn)
            Send(Message(MsgType.HEARTBEAT).Then(Tags.TestReqID, message[Tags.TestReqID] ?? ""));

        long Whole(int tag) => long.TryParse(message[tag], out var number)
            ? number
            : throw new CaseException($"The {message.Words()} has no valid {FixNames.Standard.Label(tag)}.");
    }
}
