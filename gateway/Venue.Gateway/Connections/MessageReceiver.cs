using Serilog;
using Venue.FixSpec.Wire;
using Venue.Gateway.Logging;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>Feeds an authenticated connection's messages and timer ticks to its session, one at a time.</summary>
internal sealed class MessageReceiver : IDisposable
{
    private const int ReissuedAtOnce = 500;

    /// <summary>Small enough that the core works on a burst while the rest of it is still being parsed.</summary>
    private const int PublishEvery = 128;
    private const int TickMillis = 100;

    /// <summary>A session that has been silent for longer gives up its place among those that spin.</summary>
    private const int BusyMillis = 1000;

    private readonly ConnectionServices _services;
    private readonly ClientConnection _connection;
    private readonly RecentMessages _recent;
    private readonly ClientSocket _socket;
    private readonly FrameBuffer _frames;
    private readonly ILogger _log;
    private readonly RingFeed _feed;
    private readonly InboundSession _session;
    private readonly Limits _limits;
    private readonly MessageRate _rate;
    private long _nextTick;
    private long _lastProgress;
    private long _lastReadAt;
    private bool _mayHaveBacklog = true;

    public MessageReceiver(
        ConnectionServices services, ClientConnection connection, ClientSocket socket, FrameBuffer frames,
        long nextInbound, ILogger log)
    {
        _services = services;
        _connection = connection;
        _recent = services.History.Of(connection.Settings.Key);
        _socket = socket;
        _frames = frames;
        _log = log;
        _limits = services.Settings.Limits;
        _rate = new MessageRate(_limits.MessagesPerSecond);
        _feed = new RingFeed(services.Sequencer);
        _session = new InboundSession(services, connection, _feed, nextInbound, log);
    }

    private MessageSender Sender => _services.Sender;

    private bool HasEnded => _session.HasEnded || _socket.IsAborted;

    /// <summary>Has QuickFIX/n judge the Logon, and applies what it did, such as a reset, only if it accepted.</summary>
    public bool LogOn(LogonRequest logon)
    {
        var due = _session.NextInbound;
        _session.Receive(logon.Message);
        var effects = _feed.Take();
        var nextInbound = _session.NextInbound;
        var resets = logon[Tags.ResetSeqNumFlag] == "Y" || _connection.Settings.ResetOnLogon;
        var refusal = _session.IsLoggedOn ? null
            : !resets && logon.SeqNum < due ? $"MsgSeqNum too low, expecting {due} but received {logon.SeqNum}"
            : "The Logon is not valid; check its MsgSeqNum(34), PossDupFlag(43) and SendingTime(52).";
        _services.Sequencer.Call(core =>
        {
            _services.Watcher?.OnReceived(_connection.Settings.Key.CompId, logon.Message);
            _services.Sessions.Attach(_connection);
            var nextOutbound = resets ? 1 : _connection.State.NextOutbound;
            if (logon.NextExpected > nextOutbound)
                refusal ??= $"NextExpectedMsgSeqNum(789) is too high; the venue's next is {nextOutbound}.";
            if (refusal is not null)
            {
                Sender.SendLive(_connection, MsgType.LOGOUT, new FixWriter().Add(Tags.Text, refusal).Written);
                _services.Sessions.Detach(_connection);
                return;
            }

            foreach (var effect in effects)
                effect.Work?.Run(core);
            Sender.SetNextInbound(_connection.State, nextInbound);
            if (logon.NextExpected is { } expected && expected < nextOutbound)
                Sender.Resend(_connection, expected, nextOutbound);
        });
        if (refusal is null)
            _log.Information("Logged on from {Address}", _connection.RemoteAddress);
        else
            _log.Warning("Refused a Logon: {Reason}", FixText.Printable(refusal));
        return refusal is null;
    }

    public void Run()
    {
        try
        {
            bool isBurst;
            do
            {
                if (_mayHaveBacklog)
                    Reissue();
                isBurst = ReceiveBuffered();
                TickIfDue();

                // During a burst this thread is better spent on reading, while the ring's own does the matching.
                var began = Environment.TickCount64;
                while (!_feed.TryFlush(takesTurn: !isBurst))
                    Pause();
                _rate.Excuse(began, Environment.TickCount64);
                if (_mayHaveBacklog)
                    Reissue();
            }
            while (!HasEnded && ReadUntilTick(maySpin: !isBurst));
        }
        finally
        {
            while (!_feed.TryFlush())
                Thread.Sleep(1);
            _log.Information(
                "Disconnected{Reason}", _session.Failure is { } reason ? $": {FixText.Printable(reason)}" : "");
        }
    }

    public void Dispose() => _session.Dispose();

    /// <summary>False once the client has closed.</summary>
    private bool ReadUntilTick(bool maySpin)
    {
        var now = Environment.TickCount64;
        var time = TimeSpan.FromMilliseconds(Math.Max(0, _nextTick - now));
        if (!(maySpin && now - _lastReadAt < BusyMillis ? _services.Spinning.Wait(_socket, time) : _socket.Wait(time)))
            return true;

        _lastReadAt = now;
        return _socket.Read(_frames);
    }

    /// <summary>Pauses while the ring is full or the client is not taking its reports. Says whether it was a burst.</summary>
    private bool ReceiveBuffered()
    {
        var isBurst = false;
        while (!HasEnded)
        {
            var isFull = _feed.Count >= PublishEvery;
            isBurst |= isFull;
            if ((isFull && !_feed.TryFlush()) || _connection.Writer.Backlog > _limits.OutboundBytes / 2)
                Pause();
            else if (!ReceiveOne())
                break;
        }

        return isBurst;
    }

    private void Pause()
    {
        Thread.Sleep(1);
        TickIfDue();
        _feed.TryFlush();
    }

    private bool ReceiveOne()
    {
        var framing = _frames.Next(out var frame);
        if (framing == Framing.Incomplete)
            return false;

        if (!_rate.Admits(Environment.TickCount64))
        {
            _session.ForceLogout($"More than {_limits.MessagesPerSecond} messages arrived in a second; send more slowly.");
        }
        else if (framing == Framing.TooLong)
        {
            _session.ForceLogout($"A message may have at most {_limits.MessageBytes} bytes.");
        }
        else if (framing == Framing.Garbled)
        {
            // One line a second at most, or noise on a socket could fill the log.
            if (_rate.ThisSecond == 1)
                _log.Warning("Ignored {Count} bytes that are not a FIX message; check BodyLength(9)", frame.Length);
        }
        else
        {
            _recent.Inbound(frame);
            _services.MessageLog?.Inbound(_connection.Settings.Key.CompId, frame);
            if (_services.Watcher is { } watcher)
                Show(watcher, frame);
            var before = _session.NextInbound;
            _session.Receive(frame);
            _mayHaveBacklog |= _session.NextInbound < before;
        }

        return true;
    }

    /// <summary>This goes onto the ring in one piece with what the message asks for, so nothing can come between them.</summary>
    private void Show(IMessageWatcher watcher, ReadOnlySpan<byte> frame)
    {
        var message = frame.ToArray();
        _feed.Add(() => watcher.OnReceived(_connection.Settings.Key.CompId, message));
    }

    /// <summary>After a sequence reset, sends again what the client never got, no faster than it reads.</summary>
    private void Reissue()
    {
        _mayHaveBacklog = false;
        while (_services.Sequencer.Call(_ => Sender.Backlog(_connection.State)) is { } backlog)
        {
            foreach (var reports in backlog.Read().Chunk(ReissuedAtOnce))
            {
                do
                    Pause();
                while (_connection.Writer.Backlog > _limits.OutboundBytes / 4 && !HasEnded);
                if (HasEnded)
                    return;

                var replaced = backlog.Numbers with { Last = reports[^1].Number };
                _services.Sequencer.Call(_ => Sender.Reissue(_connection.State, reports, replaced));
            }

            _services.Sequencer.Call(_ => Sender.Reissue(_connection.State, [], backlog.Numbers));
        }
    }

    private void TickIfDue()
    {
        if (HasEnded || Environment.TickCount64 < _nextTick)
            return;

        _nextTick = Environment.TickCount64 + TickMillis;
        var logout = _connection.LogoutRequest.Task;
        if (_services.Sequencer.Failure.IsCompleted || (logout.IsCompleted && _connection.SkipsLogout))
        {
            _socket.Abort();
            return;
        }

        var trouble = _connection.Writer.Trouble;
        var hasSent = _lastProgress != (_lastProgress = _connection.Writer.LastProgress);
        if (hasSent)
            _feed.Add(() => Sender.NoteWritten(_connection));
        if (logout.IsCompleted)
            _session.LogOut(logout.Result);
        if (_services.Stopping.IsCancellationRequested)
            _session.LogOut("The venue is stopping.");
        if (trouble is not null)
            _session.ForceLogout($"The client is too slow: {trouble}. Log on again and ask for a resend.");
        _session.Tick(hasSent);
        if (trouble is not null)
            _socket.Abort();
    }
}
