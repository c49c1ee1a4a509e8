using System.Buffers;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

/// <summary>
/// An initiator's session. It numbers what it sends and answers TestRequests and Logouts while it is being read.
/// Heartbeats and the closing of gaps are turned on by those who want them. What is virtual is where a client can go
/// wrong.
/// </summary>
internal class FixSession(ClientSettings settings) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Lock _gate = new();
    private readonly Queue<FixMessage> _due = [];
    private readonly ArrayBufferWriter<byte> _frame = new();
    private FixConnection? _connection;
    private Heartbeats _heartbeats = new(0);
    private Timer? _timer;
    private bool _isLoggedOn;

    public ClientSettings Settings { get; } = settings;

    public Numbering Numbering { get; } = new(settings);

    public FixConnection Connection =>
        _connection ?? throw new InvalidOperationException("The session has not connected.");

    public bool SendsHeartbeats { get; init; }

    /// <summary>Without it, messages are taken as they come and none is sent again.</summary>
    public GapRecovery? Recovery { get; init; }

    /// <summary>Starts a new sequence, and waits for the acceptor's Logon.</summary>
    /// <exception cref="ClientException">There is no listener, or it does not accept the Logon in time.</exception>
    public static async Task<FixSession> LogOnAsync(
        ClientSettings settings, CancellationToken cancel, bool sendsHeartbeats = false)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Patience);
        var session = new FixSession(settings) { SendsHeartbeats = sendsHeartbeats };
        try
        {
            await session.ConnectAsync(resets: true, settings.HeartbeatSeconds, deadline.Token);
            var answer = await session.ReceiveAsync(deadline.Token) ?? throw new ClientException(
                $"{settings.Host}:{settings.Port} closed the connection at the Logon; {settings.Sender} may be unknown "
                + "there or logged on already, so try another --sender, or the port may need --tls or --tls-cert.");
            return answer.Type == MsgType.LOGON
                ? session
                : throw new ClientException(
                    $"The Logon was refused: {FixText.Printable(answer[Tags.Text] ?? "no reason was given.")}");
        }
        catch (Exception error)
        {
            session.Dispose();
            if (error is OperationCanceledException && !cancel.IsCancellationRequested)
                throw new ClientException(
                    $"{settings.Host}:{settings.Port} did not answer the Logon within {Patience.TotalSeconds} "
                        + "seconds.");
            throw;
        }
    }

    /// <summary>Opens a new connection, and sends a Logon on it.</summary>
    public async Task ConnectAsync(bool resets, int heartbeatSeconds, CancellationToken cancel)
    {
        var connection = await FixConnection.OpenAsync(Settings, cancel);
        connection.Stream.WriteTimeout = (int)Patience.TotalMilliseconds;
        lock (_gate)
        {
            _connection?.Dispose();
            _connection = connection;
            _isLoggedOn = false;
            _heartbeats = new Heartbeats(heartbeatSeconds);
            _timer ??= SendsHeartbeats ? new Timer(_ => KeepAlive(), state: null, Tick, Tick) : null;
            Recovery?.OnLogon(resets);
            if (resets)
                Numbering.Next = 1;
            Send(MsgType.LOGON, Numbering.Logon(Settings with { HeartbeatSeconds = heartbeatSeconds }, resets));
        }
    }

    public void Send(string type, FixWriter body) => Send(Draft.Of(type, body));

    /// <summary>A message that cannot be written is lost, and the reader then finds the connection closed.</summary>
    public virtual void Send(Draft draft)
    {
        lock (_gate)
        {
            Recovery?.OnSent(Numbering.Next, draft);
            Write(draft, Numbering.Next++);
        }
    }

    public void LogOut()
    {
        lock (_gate)
        {
            _isLoggedOn = false;
            Send(new Draft(MsgType.LOGOUT));
        }
    }

    /// <summary>The next message but a TestRequest, or null once the connection has closed.</summary>
    public async Task<FixMessage?> ReceiveAsync(CancellationToken cancel)
    {
        while (true)
        {
            while (_due.TryDequeue(out var due))
            {
                if (due.Type == MsgType.LOGOUT && _isLoggedOn)
                    LogOut();
                if (due.Type != MsgType.TEST_REQUEST)
                    return due;
                Send(new Draft(MsgType.HEARTBEAT, (Tags.TestReqID, due[Tags.TestReqID])));
            }

            var message = await Connection.ReadAsync(cancel);
            lock (_gate)
            {
                _isLoggedOn &= message is not null;
                if (message is null)
                    return null;
                Sequence(message);
            }
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        _connection?.Dispose();
    }

    protected virtual Turn TurnOf(FixMessage message) =>
        Recovery?.TurnOf(message) ?? (message.IsFramed && message.Type != "" ? Turn.Now : Turn.Ignore);

    /// <summary>Passes on a message whose turn has come.</summary>
    protected virtual void Deliver(FixMessage message) => _due.Enqueue(message);

    protected virtual void Write(Draft draft, long seqNum)
    {
        var fields = new FixWriter().AddFields(draft.Type == MsgType.LOGON ? [] : Numbering.UserHeader);
        _frame.ResetWrittenCount();
        Numbering.Write(_frame, draft.Type, seqNum, FixTime.Now, draft.AddTo(fields).Written);
        Settings.Log?.Write(Settings.Sender, isInbound: false, _frame.WrittenSpan);
        _heartbeats.OnSent();
        Connection.TryWrite(_frame.WrittenSpan);
    }

    private void KeepAlive()
    {
        lock (_gate)
        {
            if (_isLoggedOn && _heartbeats.TakeDue() is { } due)
                Send(due);
        }
    }

    private void Sequence(FixMessage message)
    {
        Settings.Log?.Write(Settings.Sender, isInbound: true, message.Bytes);
        _heartbeats.OnHeard();
        _isLoggedOn |= message.Type == MsgType.LOGON;
        var turn = TurnOf(message);

        // Answered even out of turn, or two sides with a gap each would wait for each other.
        if (turn != Turn.Ignore && message.Type == MsgType.RESEND_REQUEST)
            Resend(message.Whole(Tags.BeginSeqNo), message.Whole(Tags.EndSeqNo));
        if (turn == Turn.Later && Recovery?.Hold(message) is { } request)
            Send(request);
        if (turn == Turn.Now)
            (Recovery?.Accept(message) ?? [message]).ForEach(Deliver);
    }

    private void Resend(long first, long last)
    {
        var newest = Numbering.Next - 1;
        foreach (var (seqNum, draft) in Recovery?.Resends(first, last == 0 ? newest : Math.Min(last, newest)) ?? [])
            Write(draft, seqNum);
    }
}
