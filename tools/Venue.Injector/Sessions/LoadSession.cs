using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Text;
using QuickFix.Fields;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Injector.Plans;
using Venue.Injector.Scores;
using Venue.Injector.Timing;

namespace Venue.Injector.Sessions;

/// <summary>
/// A logged-on session with a thread that reads it. That thread never writes, since a blocked write would stop the
/// reading that the acceptor is waiting for; it leaves its replies to the pacer.
/// </summary>
internal sealed class LoadSession : IDisposable
{
    private readonly ClientSettings _settings;
    private readonly FixConnection _connection;
    private readonly Scoreboard _scores;
    private readonly ResponseMatcher _answers;
    private readonly Thread _reader;
    private readonly ConcurrentQueue<Action> _replies = new();
    private volatile bool _isLeaving;
    private volatile bool _isAwaitingSnapshot;

    /// <summary>
    /// It takes over the session's connection and numbers, and reads and writes in batches for itself.
    /// </summary>
    public LoadSession(FixSession session, string idPrefix, Scoreboard scores, LoadPlan plan)
    {
        _settings = session.Settings;
        _connection = session.Connection;
        _scores = scores;
        _connection.Stream.WriteTimeout = (int)Math.Clamp(plan.Timeout.TotalMilliseconds, 1, int.MaxValue);
        var prefix = Encoding.ASCII.GetBytes(idPrefix);
        var open = new OpenRequests(session.Numbering.Next);
        Writer = new SessionWriter(_settings, plan.Profile, _connection.Stream, session.Numbering, prefix, open);
        _answers = new ResponseMatcher(prefix, open, Filled, scores);
        _reader = new Thread(Read) { IsBackground = true, Name = _settings.Sender };
        _reader.Start();
    }

    public SessionWriter Writer { get; }

    public FilledOrders Filled { get; } = new();

    public bool IsAwaitingSnapshot => _isAwaitingSnapshot;

    public bool IsOpen => _reader.IsAlive;

    /// <summary>Nanoseconds spent on what was read, rather than waiting for it.</summary>
    public long ReadingTime { get; private set; }

    public void Subscribe(IEnumerable<string> symbols)
    {
        var body = new FixWriter().Add(Tags.MDReqID, "load")
            .Add(Tags.SubscriptionRequestType, SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES)
            .Add(Tags.MarketDepth, 0)
            .Add(Tags.MDUpdateType, MDUpdateType.INCREMENTAL_REFRESH)
            .Add(Tags.NoMDEntryTypes, 3)
            .Add(Tags.MDEntryType, MDEntryType.BID)
            .Add(Tags.MDEntryType, MDEntryType.OFFER)
            .Add(Tags.MDEntryType, MDEntryType.TRADE)
            .Add(Tags.NoRelatedSym, symbols.Count());
        foreach (var symbol in symbols)
            body.Add(Tags.Symbol, symbol);
        _isAwaitingSnapshot = true;
        Writer.Add(MsgType.MARKET_DATA_REQUEST, body);
    }

    /// <summary>Adds the replies and the heartbeat that are due.</summary>
    public void KeepAlive(long now)
    {
        while (_replies.TryDequeue(out var reply))
            reply();
        if (Writer.WaitingBytes == 0 && now - Writer.LastWrite >= _settings.HeartbeatSeconds * Clock.Second)
            Writer.Add(MsgType.HEARTBEAT, new FixWriter());
    }

    /// <summary>Says whether the acceptor held up the write.</summary>
    public bool Flush()
    {
        try
        {
            return IsOpen && Writer.Flush();
        }
        catch (Exception error) when (FixConnection.IsHangUp(error))
        {
            // The reader may be about to find a Logout, which has the better reason.
            var isStalled = error.InnerException is SocketException { SocketErrorCode: SocketError.TimedOut };
            if (!isStalled)
                _reader.Join(TimeSpan.FromSeconds(1));
            Fail(isStalled ? "stopped reading for longer than --timeout." : "closed the connection.");
            _connection.Dispose();
            return true;
        }
    }

    public void LogOut()
    {
        _isLeaving = true;
        Writer.Add(MsgType.LOGOUT, new FixWriter());
        Flush();
    }

    public void Dispose()
    {
        _isLeaving = true;
        _connection.Dispose();
        _reader.Join();
    }

    /// <summary>Optimised at once, for the same reason as <see cref="Pacer.Send"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read()
    {
        do
        {
            var now = Clock.Now;
            for (Framing framing; (framing = _connection.Frames.Next(out var frame)) != Framing.Incomplete;)
            {
                if (framing == Framing.TooLong)
                    Fail($"sent a message of over {FixConnection.MostMessageBytes >> 20} MB.");
                if (framing == Framing.TooLong || (framing == Framing.Message && !Handle(frame, now)))
                    return;
            }

            ReadingTime += Clock.Now - now;
        }
        while (_connection.Fill());

        Fail("closed the connection.");
    }

    /// <summary>False once the session has ended.</summary>
    private bool Handle(ReadOnlySpan<byte> bytes, long now)
    {
        _settings.Log?.Write(_settings.Sender, isInbound: true, bytes);
        var fields = new FixFields(bytes);
        while (fields.MoveNext() && fields.Tag != Tags.MsgType)
            continue;

        if (fields.Value.SequenceEqual("8"u8) || fields.Value.SequenceEqual("9"u8))
        {
            _answers.OnReport(bytes, isCancelReject: fields.Value.SequenceEqual("9"u8), now);
            return true;
        }

        if (!fields.Value.SequenceEqual("X"u8) && !fields.Value.SequenceEqual("W"u8))
            return HandleRare(new FixMessage(bytes), now);

        _scores.CountMarketData();
        _isAwaitingSnapshot = false;
        return true;
    }

    private bool HandleRare(FixMessage message, long now)
    {
        var reason = WireText.Readable(message[Tags.Text] ?? "no reason was given.");
        switch (message.Type)
        {
            case MsgType.TEST_REQUEST:
                _replies.Enqueue(() =>
                    Writer.Add(MsgType.HEARTBEAT, new FixWriter().Add(Tags.TestReqID, message[Tags.TestReqID])));
                break;
            case MsgType.RESEND_REQUEST when long.TryParse(message[Tags.BeginSeqNo], out var from):
                _replies.Enqueue(() => Writer.AddGapFill(from));
                break;
            case MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT or MsgType.MARKET_DATA_REQUEST_REJECT:
                if (!_answers.OnReject(message, now) && _isAwaitingSnapshot)
                    Fail($"refused the market data request: {reason}");
                break;
            case MsgType.LOGOUT:
                Fail($"logged out: {reason}");
                return false;
        }

        return true;
    }

    private void Fail(string what)
    {
        if (!_isLeaving)
            _scores.Fail($"In session {_settings.Sender}, {_settings.Host}:{_settings.Port} {what}");
    }
}
