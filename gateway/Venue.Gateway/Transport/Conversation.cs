using Serilog;

namespace Venue.Gateway;

/// <summary>Feeds an authenticated connection's messages and timer ticks to its session, one at a time.</summary>
internal sealed class Conversation : IDisposable
{
    private const int ReissuedAtOnce = 500;

    /// <summary>Small enough that the core works on a burst while the rest of it is still being parsed.</summary>
    private const int PublishEvery = 64;

    private const int YieldEvery = 512;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock _turn = new();
    private readonly FixGateway _gateway;
    private readonly Link _link;
    private readonly RecentMessages _recent;
    private readonly Inlet _inlet;
    private readonly ILogger _log;
    private readonly RingFeed _feed;
    private readonly InboundSession _session;
    private readonly Limits _limits;
    private long _second;
    private int _messagesThisSecond;
    private int _sinceYield;
    private bool _mayHaveBacklog = true;

    public Conversation(FixGateway gateway, Link link, Inlet inlet, long nextInbound, ILogger log)
    {
        _gateway = gateway;
        _link = link;
        _recent = gateway.Recent(link.Settings.Key);
        _inlet = inlet;
        _log = log;
        _limits = gateway.Settings.Limits;
        _feed = new RingFeed(gateway.Sequencer);
        _session = new InboundSession(gateway, link, _feed, nextInbound, log);
    }

    private Post Post => _gateway.Output.Post;

    /// <summary>Has QuickFIX/n judge the Logon, and applies what it did, such as a reset, only if it accepted.</summary>
    public async Task<bool> LogOnAsync(LogonRequest logon)
    {
        var due = _session.NextInbound;
        _session.Receive(logon.Message);
        var effects = _feed.Take();
        var nextInbound = _session.NextInbound;
        var resets = logon[Tags.ResetSeqNumFlag] == "Y" || _link.Settings.ResetOnLogon;
        var refusal = _session.IsLoggedOn ? null
            : !resets && logon.SeqNum < due ? $"MsgSeqNum too low, expecting {due} but received {logon.SeqNum}"
            : _session.Failure ?? "The Logon is not valid; check SendingTime(52).";
        await _gateway.Sequencer.CallAsync(core =>
        {
            _gateway.Output.Sessions.Attach(_link);
            var nextOutbound = resets ? 1 : _link.Outbox.NextOutbound;
            if (logon.NextExpected > nextOutbound)
                refusal ??= $"NextExpectedMsgSeqNum(789) is too high; the venue's next is {nextOutbound}.";
            if (refusal is not null)
            {
                Post.SendLive(_link, MsgType.LOGOUT, new FixWriter().Add(Tags.Text, refusal).Written);
                _gateway.Output.Sessions.Detach(_link);
                return;
            }

            foreach (var effect in effects)
                effect.Work?.Run(core);
            Post.SetNextInbound(_link.Outbox, nextInbound);
            if (logon.NextExpected is { } expected && expected < nextOutbound)
                Post.Resend(_link, expected, nextOutbound);
        });
        if (refusal is null)
            _log.Information("Logged on from {Address}", _link.RemoteAddress);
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
            while (!_session.HasEnded && await _inlet.FillAsync());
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
                if ((_feed.Count >= PublishEvery && !_feed.TryFlush()) || _link.Outlet.Backlog > _limits.OutboundBytes / 2)
                    return false;
                if (!ReceiveOne())
                    break;
            }

            return _feed.TryFlush();
        }
    }

    private bool ReceiveOne()
    {
        var framing = _inlet.Next(out var frame);
        if (framing == Framing.Incomplete)
            return false;

        _sinceYield++;
        var second = Environment.TickCount64 / 1000;
        (_second, _messagesThisSecond) = (second, second == _second ? _messagesThisSecond + 1 : 1);
        if (_messagesThisSecond > _limits.MessagesPerSecond)
        {
            _session.Expel($"More than {_limits.MessagesPerSecond} messages arrived in a second; send more slowly.");
        }
        else if (framing == Framing.TooLong)
        {
            _session.Expel($"A message may have at most {_limits.MessageBytes} bytes.");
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
            _gateway.MessageLog?.Inbound(_link.Settings.Key.CompId, frame);
            var before = _session.NextInbound;
            _session.Receive(frame);
            _mayHaveBacklog |= _session.NextInbound < before;
        }

        return true;
    }

    /// <summary>After a sequence reset, sends again what the client never got, no faster than it reads.</summary>
    private async Task ReissueAsync()
    {
        _mayHaveBacklog = false;
        while (await _gateway.Sequencer.CallAsync(_ => Post.Backlog(_link.Outbox)) is { } backlog)
        {
            foreach (var reports in backlog.Read().Chunk(ReissuedAtOnce))
            {
                while (_link.Outlet.Backlog > _limits.OutboundBytes / 4 && !_session.HasEnded)
                    await Task.Delay(1);
                if (_session.HasEnded)
                    return;

                var replaced = backlog.Numbers with { Last = reports[^1].Number };
                await _gateway.Sequencer.CallAsync(_ => Post.Reissue(_link.Outbox, reports, replaced));
            }

            await _gateway.Sequencer.CallAsync(_ => Post.Reissue(_link.Outbox, [], backlog.Numbers));
        }
    }

    private async Task TickAsync(PeriodicTimer timer, Action abort)
    {
        long lastProgress = 0;
        while (await timer.WaitForNextTickAsync())
        {
            if (_gateway.Sequencer.Failure.IsCompleted || (_link.Dismissal.Task.IsCompleted && _link.IsCut))
            {
                abort();
                return;
            }

            var trouble = _link.Outlet.Trouble;
            lock (_turn)
            {
                var hasSent = lastProgress != (lastProgress = _link.Outlet.LastProgress);
                if (hasSent)
                    _feed.Add(() => Post.NoteWritten(_link));
                if (_link.Dismissal.Task.IsCompleted)
                    _session.Expel(_link.Dismissal.Task.Result);
                if (_gateway.Stopping.IsCancellationRequested)
                    _session.LogOut("The venue is stopping.");
                if (trouble is not null)
                    _session.Expel($"The client is too slow: {trouble}. Log on again and ask for a resend.");

                _session.Tick(hasSent);
                _feed.TryFlush();
            }

            if (!_session.HasEnded)
                continue;

            if (trouble is null)
                _inlet.Interrupt();
            else
                abort();
            return;
        }
    }
}
