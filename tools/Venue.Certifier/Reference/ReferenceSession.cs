using System.Buffers;
using System.Net.Sockets;
using Venue.Certifier.Wire;
using Venue.Client;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;

namespace Venue.Certifier.Reference;

internal enum Turn
{
    /// <summary>Garbled, or seen already.</summary>
    Ignore,
    Now,

    /// <summary>Ahead of a gap.</summary>
    Later,
}

/// <summary>
/// A complete FIX session for the reference client: sequence numbers, resends, timers and reconnection. What is
/// virtual is where a client can go wrong. Everything but <see cref="RunAsync"/> runs under the gate.
/// </summary>
internal class ReferenceSession(ClientSettings settings, Lock gate)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<long, (Draft Draft, long Time)> _sent = [];
    private readonly SortedList<long, FixMessage> _early = [];
    private Socket? _socket;
    private long _nextOutbound = 1;
    private long _nextInbound = 1;
    private long _interval;
    private long _lastSent;
    private long _lastHeard;
    private bool _isLoggedOn;
    private bool _hasProbed;

    public ClientSettings Settings { get; } = settings;

    public Action<FixMessage>? Received { get; set; }

    /// <summary>Starts both sequences again at the next Logon.</summary>
    public bool ResetsNext { get; set; }

    /// <summary>The HeartBtInt of the next Logon only.</summary>
    public int? NextHeartbeatSeconds { get; set; }

    /// <summary>Keeps the session connected until it is stopped.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            try
            {
                await socket.ConnectAsync(Settings.Host, Settings.Port, stop);
                await ConverseAsync(socket, stop);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                await Task.Delay(Tick, CancellationToken.None);
            }
        }
    }

    public virtual void Send(Draft draft)
    {
        _sent[_nextOutbound] = (draft, FixClient.Now);
        Write(draft, _nextOutbound++);
    }

    public void LogOut()
    {
        _isLoggedOn = false;
        Send(new Draft(MsgType.LOGOUT));
    }

    protected void HangUp() => _socket?.Dispose();

    protected virtual Turn TurnOf(FixMessage message, long expected) =>
        message.IsGarbled() ? Turn.Ignore
        : message.SeqNum() > expected ? Turn.Later
        : message.SeqNum() == expected || message.Whole(Tags.NewSeqNo) > expected ? Turn.Now
        : Turn.Ignore;

    protected virtual void Take(FixMessage message)
    {
        if (message.Type == MsgType.TEST_REQUEST)
            Send(new Draft(MsgType.HEARTBEAT, (Tags.TestReqID, message[Tags.TestReqID])));
        else if (message.Type == MsgType.LOGOUT && _isLoggedOn)
            LogOut();
        else if (!MessageFacts.IsSessionMessage(message.Type))
            Received?.Invoke(message);
    }

    protected virtual void Write(Draft draft, long seqNum)
    {
        var header = new FixWriter().Add(Tags.MsgType, draft.Type).Add(Tags.MsgSeqNum, seqNum).Add(Tags.SenderCompID, Settings.Sender)
            .Add(Tags.TargetCompID, Settings.Target).AddTime(Tags.SendingTime, FixClient.Now);
        var body = new FixWriter();
        foreach (var (tag, value) in draft.Fields)
            (tag is Tags.PossDupFlag or Tags.OrigSendingTime ? header : body).Add(tag, value?.ToString());

        var frame = new ArrayBufferWriter<byte>();
        FixWriter.Frame(frame, Settings.Version.BeginString(), header.Written, body.Written);
        _lastSent = Environment.TickCount64;
        try
        {
            _socket?.Send(frame.WrittenSpan);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // It is stored, and the venue will ask for it on the next connection.
        }
    }

    public static string Timestamp(long unixMillis) => $"{DateTimeOffset.FromUnixTimeMilliseconds(unixMillis):yyyyMMdd-HH:mm:ss.fff}";

    private async Task ConverseAsync(Socket socket, CancellationToken stop)
    {
        await using var closing = stop.Register(socket.Dispose);
        lock (gate)
            LogOn(socket);
        await using var timer = new Timer(_ => KeepAlive(), state: null, Tick, Tick);
        for (var reader = new FrameReader(socket); await reader.NextAsync() is { } message;)
        {
            lock (gate)
                Receive(message);
        }

        lock (gate)
            _isLoggedOn = false;
    }

    private void LogOn(Socket socket)
    {
        var (resets, seconds) = (ResetsNext, NextHeartbeatSeconds ?? Settings.HeartbeatSeconds);
        (_socket, _interval, ResetsNext, NextHeartbeatSeconds) = (socket, seconds * 1000L, false, null);
        _early.Clear();
        if (resets)
        {
            _sent.Clear();
            (_nextOutbound, _nextInbound) = (1, 1);
        }

        Send(new Draft(
            MsgType.LOGON, (Tags.EncryptMethod, 0), (Tags.HeartBtInt, seconds), (Tags.ResetSeqNumFlag, resets ? 'Y' : null),
            (Tags.DefaultApplVerID, Settings.Version.ApplVerId())));
    }

    private void KeepAlive()
    {
        lock (gate)
        {
            if (!_isLoggedOn)
                return;

            // Heartbeats go early, so that a busy machine cannot make one late.
            var (idle, silence) = (Environment.TickCount64 - _lastSent, Environment.TickCount64 - _lastHeard);
            if (silence > _interval * 6 / 5 && !_hasProbed)
            {
                _hasProbed = true;
                Send(new Draft(MsgType.TEST_REQUEST, (Tags.TestReqID, _nextOutbound)));
            }
            else if (idle > _interval / 4)
            {
                Send(new Draft(MsgType.HEARTBEAT));
            }
        }
    }

    private void Receive(FixMessage message)
    {
        (_lastHeard, _hasProbed) = (Environment.TickCount64, false);
        _isLoggedOn |= message.Type == MsgType.LOGON;
        var turn = TurnOf(message, _nextInbound);

        // Answered even out of turn, or two sides with a gap each would wait for each other.
        if (turn != Turn.Ignore && message.Type == MsgType.RESEND_REQUEST)
            Resend(message.Whole(Tags.BeginSeqNo), message.Whole(Tags.EndSeqNo));
        if (turn == Turn.Later && _early.TryAdd(message.SeqNum(), message) && _early.Count == 1)
            Send(new Draft(MsgType.RESEND_REQUEST, (Tags.BeginSeqNo, _nextInbound), (Tags.EndSeqNo, 0)));
        if (turn != Turn.Now)
            return;

        if (message.Type != MsgType.SEQUENCE_RESET)
            _early.Remove(message.SeqNum());
        Advance(message);
        while (_early.Count > 0 && _early.Keys[0] <= _nextInbound)
        {
            var next = _early.Values[0];
            _early.RemoveAt(0);
            Advance(next);
        }
    }

    private void Advance(FixMessage message)
    {
        _nextInbound = Math.Max(_nextInbound, Math.Max(message.SeqNum() + 1, message.Whole(Tags.NewSeqNo)));
        Take(message);
    }

    private void Resend(long first, long last)
    {
        last = last == 0 ? _nextOutbound - 1 : Math.Min(last, _nextOutbound - 1);
        for (var number = first; number <= last;)
        {
            var next = number + 1;
            var (draft, time) = _sent.GetValueOrDefault(number, (new Draft(MsgType.HEARTBEAT), FixClient.Now));
            if (!IsResent(number))
            {
                while (next <= last && !IsResent(next))
                    next++;
                draft = new Draft(MsgType.SEQUENCE_RESET, (Tags.GapFillFlag, 'Y'), (Tags.NewSeqNo, next));
            }

            Write(draft.With((Tags.PossDupFlag, 'Y'), (Tags.OrigSendingTime, Timestamp(time))), number);
            number = next;
        }

        bool IsResent(long number) => _sent.TryGetValue(number, out var sent) && !MessageFacts.IsSessionMessage(sent.Draft.Type);
    }
}
