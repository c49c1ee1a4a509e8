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
    private const int PublishEvery = 64;

    private const int YieldEvery = 512;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock _turn = new();
    private readonly ConnectionServices _services;
    private readonly ClientConnection _connection;
    private readonly RecentMessages _recent;
    private readonly SocketReader _reader;
    private readonly ILogger _log;
    private readonly RingFeed _feed;
    private readonly InboundSession _session;
    private readonly Limits _limits;
    private long _second;
    private int _messagesThisSecond;
    private int _sinceYield;
    private bool _mayHaveBacklog = true;

    public MessageReceiver(ConnectionServices services, ClientConnection connection, SocketReader reader, long nextInbound, ILogger log)
    {
        _services = services;
        _connection = connection;
        _recent = services.History.Of(connection.Settings.Key);
        _reader = reader;
        _log = log;
        _limits = services.Settings.Limits;
        _feed = new RingFeed(services.Sequencer);
        _session = new InboundSession(services, connection, _feed, nextInbound, log);
    }

    private MessageSender Sender => _services.Sender;

    /// <summary>Has QuickFIX/n judge the Logon, and applies what it did, such as a reset, only if it accepted.</summary>
    public async Task<bool> LogOnAsync(LogonRequest logon)
    {
        var due = _session.NextInbound;
        _session.Receive(logon.Message);
        var effects = _feed.Take();
        var nextInbound = _session.NextInbound;
        var resets = logon[Tags.ResetSeqNumFlag] == "Y" || _connection.Settings.ResetOnLogon;
        var refusal = _session.IsLoggedOn ? null
            : !resets && logon.SeqNum < due ? $"MsgSeqNum too low, expecting {due} but received {logon.SeqNum}"
            : "The Logon is not valid; check its MsgSeqNum(34), PossDupFlag(43) and SendingTime(52).";
        await _services.Sequencer.CallAsync(core =>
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

    public async Task RunAsync(Action abort)
    {
        using var timer = new PeriodicTimer(TickInterval);
        var ticking = TickAsync(timer, abort);
        try
        {
            do
            {
                if (_mayHaveBacklog)
                    await ReissueAsync();
                while (!ReceiveBuffered())
                    await Task.Delay(1);
                if (_mayHaveBacklog)
                    await ReissueAsync();

                // A client that never lets its socket run dry would otherwise keep this thread from everyone else.
                if (_sinceYield >= YieldEvery)
                {
                    _sinceYield = 0;
                    await Task.Yield();
                }
            }
            while (!_session.HasEnded && await _reader.FillAsync());
        }
        finally
        {
            timer.Dispose();
            await ticking;
            while (!_feed.TryFlush())
                await Task.Delay(1);
            _log.Information(
                "Disconnected{Reason}", _session.Failure is { } reason ? $": {FixText.Printable(reason)}" : "");
        }
    }

    public void Dispose() => _session.Dispose();

    /// <summary>False if reading must pause, because the ring is full or the client is not taking its reports.</summary>
    private bool ReceiveBuffered()
    {
        lock (_turn)
        {
            while (!_session.HasEnded)
            {
                if ((_feed.Count >= PublishEvery && !_feed.TryFlush()) || _connection.Writer.Backlog > _limits.OutboundBytes / 2)
                    return false;
                if (!ReceiveOne())
                    break;
            }

            return _feed.TryFlush();
        }
    }

    private bool ReceiveOne()
    {
        var framing = _reader.Next(out var frame);
        if (framing == Framing.Incomplete)
            return false;

        _sinceYield++;
        var second = Environment.TickCount64 / 1000;
        (_second, _messagesThisSecond) = (second, second == _second ? _messagesThisSecond + 1 : 1);
        if (_messagesThisSecond > _limits.MessagesPerSecond)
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
            if (_messagesThisSecond == 1)
                _log.Warning("Ignored {Count} bytes that are no FIX message; check BodyLength(9)", frame.Length);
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
    private async Task ReissueAsync()
    {
        _mayHaveBacklog = false;
        while (await _services.Sequencer.CallAsync(_ => Sender.Backlog(_connection.State)) is { } backlog)
        {
            foreach (var reports in backlog.Read().Chunk(ReissuedAtOnce))
            {
                while (_connection.Writer.Backlog > _limits.OutboundBytes / 4 && !_session.HasEnded)
                    await Task.Delay(1);
                if (_session.HasEnded)
                    return;

                var replaced = backlog.Numbers with { Last = reports[^1].Number };
                await _services.Sequencer.CallAsync(_ => Sender.Reissue(_connection.State, reports, replaced));
            }

            await _services.Sequencer.CallAsync(_ => Sender.Reissue(_connection.State, [], backlog.Numbers));
        }
    }

    private async Task TickAsync(PeriodicTimer timer, Action abort)
    {
        long lastProgress = 0;
        while (await timer.WaitForNextTickAsync())
        {
            if (_services.Sequencer.Failure.IsCompleted || (_connection.LogoutRequest.Task.IsCompleted && _connection.SkipsLogout))
            {
                abort();
                return;
            }

            var trouble = _connection.Writer.Trouble;
            lock (_turn)
            {
                var hasSent = lastProgress != (lastProgress = _connection.Writer.LastProgress);
                if (hasSent)
                    _feed.Add(() => Sender.NoteWritten(_connection));
                if (_connection.LogoutRequest.Task.IsCompleted)
                    _session.LogOut(_connection.LogoutRequest.Task.Result);
                if (_services.Stopping.IsCancellationRequested)
                    _session.LogOut("The venue is stopping.");
                if (trouble is not null)
                    _session.ForceLogout($"The client is too slow: {trouble}. Log on again and ask for a resend.");

                _session.Tick(hasSent);
                _feed.TryFlush();
            }

            if (!_session.HasEnded)
                continue;

            if (trouble is null)
                _reader.Interrupt();
            else
                abort();
            return;
        }
    }
}
