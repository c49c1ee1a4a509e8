using Serilog;
using Venue.FixSpec.Wire;
using Venue.Gateway.Logging;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;
using Venue.Gateway.Sockets;

namespace Venue.Gateway.Connections;

/// <summary>Feeds an authenticated connection's messages and timer ticks to its session, one at a time.</summary>
internal sealed class MessageReceiver : IDisposable
{
    private const int ReissuedAtOnce = 500;

    /// <summary>How long a session waits before it looks again at a client that is not taking its reports.</summary>
    private const int PauseMillis = 5;

    /// <summary>Few enough that a connection needs little room for them.</summary>
    private const int PublishEvery = 32;

    /// <summary>
    /// The ring bounds its entries but not their size, so a session waits for it after so many bytes of long ones.
    /// </summary>
    private const int LongMessageBytes = 2 << 10;
    private const int MostLongBytes = 64 << 10;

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
    private readonly SessionTimer _timer;
    private long _lastProgress;
    private long _excusedUntil;
    private int _longBytesOnRing;
    private bool _hasBeenToldToLeave;
    private bool _mayHaveBacklog = true;

    public MessageReceiver(
        ConnectionServices services, ClientConnection connection, ClientSocket socket, FrameBuffer frames,
        SessionTimer timer, long nextInbound, ILogger log)
    {
        _services = services;
        _connection = connection;
        _recent = services.History.Of(connection.Settings.Key);
        _socket = socket;
        _frames = frames;
        _timer = timer;
        _log = log;
        _limits = services.Settings.Limits;
        _rate = new MessageRate(_limits.MessagesPerSecond);
        _feed = new RingFeed(socket.Loop);
        _session = new InboundSession(services, connection, _feed, nextInbound, log);
    }

    private MessageSender Sender => _services.Sender;

    private bool HasEnded => _session.HasEnded || _socket.IsAborted || _connection.IsCut;

    private bool IsClientBehind => _connection.Writer.IsBehind(share: 0.5);

    private bool MustLeave => _connection.LogoutRequest.Task.IsCompleted || _services.Stopping.IsCancellationRequested;

    /// <summary>
    /// Has QuickFIX/n judge the Logon, and applies what it did, such as a reset, only if it accepted.
    /// </summary>
    public async Task<bool> LogOnAsync(LogonRequest logon)
    {
        var due = _session.NextInbound;
        var startsAnew = _connection.Settings.IsTolerant && logon.SeqNum == 1 && due > 1;
        if (startsAnew && logon[Tags.ResetSeqNumFlag] != "Y" && !_connection.Settings.ResetOnLogon)
        {
            _session.Store.Reset();
            _services.Sessions.Notes.Add(
                _connection.Settings.Key,
                "Logon: MsgSeqNum(34) was 1 without ResetSeqNumFlag(141), and began a new sequence.");
        }

        _session.Receive(logon.AsSent);
        var effects = _feed.Take();
        var nextInbound = _session.NextInbound;
        var resets = startsAnew || logon[Tags.ResetSeqNumFlag] == "Y" || _connection.Settings.ResetOnLogon;
        var refusal = _session.IsLoggedOn ? null
            : !resets && logon.SeqNum < due ? $"MsgSeqNum too low, expecting {due} but received {logon.SeqNum}"
            : "The Logon is not valid; check its MsgSeqNum(34), PossDupFlag(43) and SendingTime(52).";
        await _services.Sequencer.CallAsync(core =>
        {
            _services.Watcher?.OnReceived(_connection.Settings.Key.CompId, logon.AsSent);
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
        {
            _log.Information("Logged on from {Address}", _connection.RemoteAddress);
            return true;
        }

        _log.Warning("Refused a Logon: {Reason}", FixText.Printable(refusal));
        _services.History.Refused.Add($"{_socket.RemoteAddress.Address}", logon.AsSent, refusal);
        return false;
    }

    public async Task RunAsync()
    {
        using var stopping = _services.Stopping.Register(_socket.Wake);
        _ = _connection.LogoutRequest.Task.ContinueWith(_ => _socket.Wake(), TaskScheduler.Default);
        try
        {
            await _socket.Pause(0);
            while (!HasEnded)
            {
                if (_mayHaveBacklog)
                    await ReissueAsync();

                var isUpToDate = ReceiveBuffered();
                if (_session.Requests.TakeHold() is { } hold)
                    await OffLoopAsync(hold);
                TickIfDue();
                _feed.Flush();
                if (_longBytesOnRing >= MostLongBytes)
                {
                    _longBytesOnRing = 0;
                    await OffLoopAsync(_services.Sequencer.CallAsync(_ => { }));
                }

                if (HasEnded || _mayHaveBacklog)
                    continue;

                await (isUpToDate ? _socket.InputOr(_timer.NextTick) : _socket.Pause(IsClientBehind ? PauseMillis : 0));
                _timer.OnWoken();
                if (!_socket.Read(_frames))
                    break;
            }
        }
        finally
        {
            _log.Information(
                "Disconnected{Reason}", _session.Failure is { } reason ? $": {FixText.Printable(reason)}" : "");
        }
    }

    public void Dispose() => _session.Dispose();

    /// <summary>False if it had to stop early, as when the client is not taking its reports.</summary>
    private bool ReceiveBuffered()
    {
        if (_socket.Loop.LastStall is var (from, to) && to > _excusedUntil)
        {
            _rate.Excuse(from, to);
            _excusedUntil = to;
        }

        while (!HasEnded && !IsClientBehind && !_session.Requests.IsHeld && _longBytesOnRing < MostLongBytes)
        {
            if (_feed.Count >= PublishEvery)
                _feed.Flush();
            if (!ReceiveOne())
                return true;
        }

        return false;
    }

    /// <summary>Lets the loop serve its other connections until the task has ended.</summary>
    private async Task OffLoopAsync(Task task)
    {
        var began = Environment.TickCount64;
        await task;
        await _socket.Pause(0);
        _rate.Excuse(began, Environment.TickCount64);
    }

    private bool ReceiveOne()
    {
        var framing = _frames.Next(out var frame);
        if (framing == Framing.Incomplete)
            return false;

        if (!_rate.Admits(Environment.TickCount64))
        {
            _session.ForceLogout(
                $"More than {_limits.MessagesPerSecond} messages arrived in a second; send more slowly.");
        }
        else if (framing == Framing.TooLong)
        {
            _session.ForceLogout($"A message may have at most {_limits.MessageBytes} bytes.");
        }
        else if (framing == Framing.Garbled)
        {
            // Bytes from the middle of a message could be a password without its tag, which nothing would mask.
            if (frame.StartsWith("8=FIX"u8))
                _recent.Inbound(frame);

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
            _longBytesOnRing += frame.Length > LongMessageBytes ? frame.Length : 0;
            var before = _session.NextInbound;
            _session.Receive(frame);
            _mayHaveBacklog |= _session.NextInbound < before;
        }

        return true;
    }

    /// <summary>
    /// This goes onto the ring in one piece with what the message asks for, so nothing can come between them.
    /// </summary>
    private void Show(IMessageWatcher watcher, ReadOnlySpan<byte> frame)
    {
        var message = frame.ToArray();
        _feed.Add(() => watcher.OnReceived(_connection.Settings.Key.CompId, message));
    }

    /// <summary>After a sequence reset, sends again what the client never got, no faster than it reads.</summary>
    private async Task ReissueAsync()
    {
        _mayHaveBacklog = false;
        var ring = _services.Sequencer;
        var state = _connection.State;
        while (await ring.CallAsync(_ => Sender.Backlog(state)) is { } backlog)
        {
            foreach (var reports in backlog.Read().Chunk(ReissuedAtOnce))
            {
                do
                {
                    await _socket.Pause(1);
                    TickIfDue();
                    _feed.Flush();
                }
                while (_connection.Writer.IsBehind(share: 0.25) && !HasEnded);
                if (HasEnded)
                    return;

                // This also leaves the loop, so that the journal is read beside it.
                var replaced = backlog.Numbers with { Last = reports[^1].Number };
                await ring.CallAsync(_ => Sender.Reissue(state, reports, replaced))
                    .ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            }

            await ring.CallAsync(_ => Sender.Reissue(state, [], backlog.Numbers));
        }

        await _socket.Pause(0);
    }

    private void TickIfDue()
    {
        var isNewlyTold = !_hasBeenToldToLeave && MustLeave;
        if (HasEnded || !(_timer.IsDue || isNewlyTold))
            return;

        _hasBeenToldToLeave |= isNewlyTold;
        var logout = _connection.LogoutRequest.Task;
        var writer = _connection.Writer;
        if (_services.Sequencer.Failure.IsCompleted || (logout.IsCompleted && _connection.SkipsLogout))
        {
            _socket.Abort();
            return;
        }

        var trouble = writer.Trouble;
        var hasSent = _lastProgress != writer.LastProgress;
        if (hasSent)
        {
            _lastProgress = writer.LastProgress;
            _session.NoteSent(TimeSpan.FromMilliseconds(Environment.TickCount64 - _lastProgress));
            _feed.Add(() => Sender.NoteWritten(_connection));
        }

        if (logout.IsCompleted)
            _session.LogOut(logout.Result);
        if (_services.Stopping.IsCancellationRequested)
            _session.LogOut("The venue is stopping.");
        if (trouble is not null)
            _session.ForceLogout($"The client is too slow: {trouble}. Log on again and ask for a resend.");
        _session.Tick();
        if (trouble is not null)
            _socket.Abort();

        _timer.Rest(_session.UntilNextTimer);
        if (hasSent || writer.Backlog > 0 || _lastProgress != writer.LastProgress)
            _timer.TickSoon();
    }
}
