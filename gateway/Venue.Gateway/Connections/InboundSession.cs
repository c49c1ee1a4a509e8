using System.Buffers;
using System.Diagnostics;
using System.Text;
using QuickFix;
using Serilog;
using Venue.Engine.Orders;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;
using Venue.Gateway.Tolerance;

namespace Venue.Gateway.Connections;

/// <summary>
/// Drives one connection's QuickFIX/n session, which parses, validates and sequences what comes in and keeps the
/// heartbeats. All that the session decides becomes entries for the ring. Callers must not overlap.
/// </summary>
internal sealed class InboundSession : IResponder, IDisposable
{
    private const int MostHeldWhenFull = 16;

    private static readonly TimeSpan LogoutWait = TimeSpan.FromSeconds(2);

    /// <summary>How long a Logout that is too high waits for the messages before it.</summary>
    private static readonly TimeSpan GapWait = TimeSpan.FromSeconds(1);

    private readonly ConnectionServices _services;
    private readonly ClientConnection _connection;
    private readonly RingFeed _feed;
    private readonly ILogger _log;
    private readonly Session _session;
    private readonly QuickFix.SessionState _state;
    private readonly SessionWording _wording;
    private readonly DirectReader? _direct;
    private readonly Tidier? _tidier;
    private readonly RecordedAnswers? _recorded;
    private readonly HeldMessages _held;
    private readonly ArrayBufferWriter<byte> _frame = new();
    private long _frameSeqNum;
    private long _receivedAt;
    private bool _hasReadDirectly;
    private bool _hasAdmin;
    private bool _echoesReset;
    private long? _logoutSentAt;
    private (byte[] Frame, long ReceivedAt)? _earlyLogout;

    public InboundSession(
        ConnectionServices services, ClientConnection connection, RingFeed feed, long nextInbound, ILogger log)
    {
        _services = services;
        _connection = connection;
        _feed = feed;
        _log = log;
        _wording = new SessionWording(connection.Settings);
        Requests = new InboundRequests(services, connection, feed);
        _tidier = Tidier.For(connection.Settings, services.Settings);
        if (Requests.MeetsRules && services.Settings.Recording is { } recording)
            _recorded = new RecordedAnswers(recording, services, connection, feed);
        Store = new InboundCounter(nextInbound, OnSequenceReset);
        _session = services.QuickFix.Open(this, connection.Settings, connection.Address.VenueCompId ?? "");
        _state = QuickFixInternals.StateOf(_session);
        _held = new HeldMessages(_state);
        _session.SetResponder(this);
        if (services.Settings.IsLowLatency && connection.Settings.Role == SessionRole.Trading && _recorded is null)
            _direct = new DirectReader(_session, connection.Settings.Dialect.Dictionary?.DataTags);
    }

    public InboundRequests Requests { get; }

    public InboundCounter Store { get; }

    public long NextInbound => (long)Store.NextTargetMsgSeqNum;

    public bool IsLoggedOn => _session.IsLoggedOn;

    public bool HasEnded { get; private set; }

    /// <summary>
    /// How long the session could stay silent both ways before <see cref="Tick"/> had anything to do.
    /// </summary>
    public TimeSpan UntilNextTimer
    {
        get
        {
            if (_logoutSentAt is not null || _earlyLogout is not null)
                return TimeSpan.Zero;
            if (_state.HeartBtInt == 0)
                return TimeSpan.MaxValue;

            var oldest = _state.LastSentTimeDT < _state.LastReceivedTimeDT
                ? _state.LastSentTimeDT
                : _state.LastReceivedTimeDT;
            return TimeSpan.FromSeconds(_state.HeartBtInt) - (DateTime.UtcNow - oldest);
        }
    }

    /// <summary>What QuickFIX/n said when it last refused a message outright. It is for the log alone.</summary>
    public string? Failure { get; private set; }

    /// <summary>The bytes of the message that QuickFIX/n has in hand.</summary>
    private ReadOnlySpan<byte> Frame => _frameSeqNum == NextInbound ? _frame.WrittenSpan : _held.Released;

    public void Receive(ReadOnlySpan<byte> frame)
    {
        _receivedAt = Stopwatch.GetTimestamp();
        if (_tidier is not null)
        {
            frame = _tidier.Tidy(frame);
            _services.Sessions.Notes.Add(_connection.Settings.Key, _tidier.Notes);
        }

        if (_logoutSentAt is null && _direct?.TypeOf(frame, NextInbound) is { } type)
        {
            _hasReadDirectly = true;
            _services.DirectReads.Add();
            Requests.AddOrder(type, frame, NextInbound, _receivedAt);
            Store.IncrNextTargetMsgSeqNum();
            return;
        }

        var message = InboundMessage.From(frame, _connection.Settings.Dialect.Dictionary?.DataTags);
        var expected = NextInbound;
        var mark = _feed.Count;
        if (!Admits(message, frame, expected))
            return;

        _frame.ResetWrittenCount();
        _frame.Write(frame);
        _frameSeqNum = message.SeqNum;
        _session.ValidateLengthAndChecksum = !message.IsWellFramed;
        _hasAdmin = false;
        Parse(_services.Sequencer.IsScripting || _recorded is not null ? WithKnownType(message, frame) : message.Text);
        if (_hasAdmin && _services.Sequencer.IsScripting)
            Requests.OfferToRules(frame);
        if (_hasAdmin && message.Type == MsgType.LOGON[0] && IsLoggedOn)
            _recorded?.TryAnswer(frame);

        // QuickFIX/n counts any Logout as the expected message, which during a gap would skip a real one.
        if (message.Type == MsgType.LOGOUT[0] && message.SeqNum != expected)
            Store.NextTargetMsgSeqNum = (ulong)expected;
        if (NextInbound > expected + 1)
            _held.DropBefore(NextInbound);
        if (NextInbound != expected || _feed.Count > mark)
            _feed.Confirm(mark, _connection.Trader, NextInbound);
    }

    /// <summary>
    /// Tells the heartbeat timer of the messages that went out through the ring, which QuickFIX/n cannot see.
    /// </summary>
    public void NoteSent(TimeSpan ago) => _state.LastSentTimeDT = DateTime.UtcNow - ago;

    /// <summary>Runs the heartbeat and logout timers.</summary>
    public void Tick()
    {
        if (_hasReadDirectly)
        {
            _hasReadDirectly = false;
            _state.LastReceivedTimeDT = DateTime.UtcNow;
            _state.TestRequestCounter = 0;
        }

        if (_earlyLogout is var (logout, receivedAt) && Stopwatch.GetElapsedTime(receivedAt) > GapWait)
            Receive(logout);
        _session.Next();

        // QuickFIX/n's own timer does not run with HeartBtInt 0, and starts again with each message that it sends.
        if (_logoutSentAt is { } sentAt && !HasEnded && Stopwatch.GetElapsedTime(sentAt) > LogoutWait)
            _session.Disconnect("The Logout was not answered.");
    }

    /// <summary>Sends a Logout; the session ends with the client's answer or after two seconds.</summary>
    public void LogOut(string reason)
    {
        if (_logoutSentAt is not null)
            return;

        _log.Information("Logging out: {Reason}", reason);
        _session.Logout(reason);
        _session.Next();
    }

    /// <summary>Sends a Logout and ends the session at once.</summary>
    public void ForceLogout(string reason)
    {
        _log.Warning("Logging out: {Reason}", reason);
        _session.Logout(reason);
        _session.Next();
        _session.Disconnect(reason);
    }

    public void Dispose() => _services.QuickFix.Close(_session);

    public void OnParsed(Message message)
    {
        _direct?.OnParsed(message, NextInbound);
        if (!_connection.Settings.Strict && message.RepeatedTags.Count > 0)
        {
            var type = message.Header.GetString(Tags.MsgType);
            message.RepeatedTags.RemoveAll(field => !LenientDictionary.MustBeSingle(type, field.Tag));
        }

        // The dictionaries of FIX 4 ask for a symbol even where other fields name the instrument.
        if (!_connection.Settings.Strict
            && !message.IsSetField(Tags.Symbol)
            && (message.IsSetField(Tags.SecurityID) || message.IsSetField(Tags.NoLegs)))
            message.SetField(new QuickFix.Fields.Symbol(InstrumentName.NoSymbol));

        _held.Release(NextInbound);
    }

    public void OnAdmin(Message message)
    {
        if (_connection.Settings.Strict)
            PossDupRule.Check(message.Header);

        _hasAdmin = true;
        switch (message.Header.GetString(Tags.MsgType))
        {
            case MsgType.LOGON:
                _echoesReset = message.Optional(Tags.ResetSeqNumFlag) == "Y";
                break;
            case MsgType.RESEND_REQUEST when _session.IsLoggedOn:
                var first = message.SeqNum(Tags.BeginSeqNo);
                var last = message.SeqNum(Tags.EndSeqNo);
                _feed.Add(() => _services.Sender.Resend(_connection, first, last));
                if (message.Header.SeqNum(Tags.MsgSeqNum) > NextInbound)
                    AskForGapBefore(message);
                break;
            case MsgType.SEQUENCE_RESET:
                RecoveryRules.CheckGapFill(message);
                break;
            case MsgType.REJECT:
                _log.Warning("The client rejected a message: {Message}", message.Masked());
                break;
        }
    }

    public void OnApplication(Message message)
    {
        if (_connection.Settings.Strict)
            PossDupRule.Check(message.Header);

        // A session that was told to leave may not trade while its answer is awaited.
        var isAfterLogout = _logoutSentAt is not null && _connection.LogoutRequest.Task.IsCompleted;
        var type = message.Header.GetString(Tags.MsgType);
        if (!isAfterLogout && type != MsgType.BUSINESS_MESSAGE_REJECT && _recorded?.TryAnswer(Frame) == true)
            return;

        if (!isAfterLogout
            && _connection.Settings.Role == SessionRole.Trading
            && FixCodes.KindOf(type) is not null)
        {
            // An order is read from its own bytes, since QuickFIX/n keeps neither the order of fields nor unknown
            // groups.
            var frame = Frame;
            Requests.AddOrder(type, frame, NextInbound, _receivedAt);
            if (_frameSeqNum == NextInbound)
                _direct?.OnAccepted(type, frame, NextInbound);
            return;
        }

        Requests.Add(message, Frame, NextInbound, isAfterLogout);
    }

    bool IResponder.Send(string s)
    {
        var type = Message.GetMsgType(s);

        // QuickFIX/n answers every ResendRequest with one gap fill, as its store is empty; the message sender gives the
        // real answer.
        if (type == MsgType.SEQUENCE_RESET)
            return true;

        // Not even a malformed reject is answered, or two engines could reject each other for ever.
        var fields = _wording.Reword(type, WithoutEnvelope(s));
        var rejected = type == MsgType.REJECT ? FixFields.Find(fields.Written, Tags.RefMsgType) : null;
        if (rejected is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT or MsgType.DONT_KNOW_TRADE)
            return true;

        if (type == MsgType.LOGON && _echoesReset)
            fields.Add(Tags.ResetSeqNumFlag, true);
        if (type == MsgType.LOGOUT)
            _logoutSentAt ??= Stopwatch.GetTimestamp();
        _feed.Add(() => _services.Sender.SendLive(_connection, type, fields.Written));
        return true;
    }

    void IResponder.Disconnect() => HasEnded = true;

    private static FixWriter WithoutEnvelope(string message)
    {
        var kept = new FixWriter();
        for (var fields = new FixFields(Encoding.Latin1.GetBytes(message)); fields.MoveNext();)
        {
            if (fields.Tag
                is not (Tags.BeginString or Tags.BodyLength or Tags.MsgType or Tags.MsgSeqNum or Tags.SendingTime
                    or Tags.SenderCompID or Tags.SenderSubID or Tags.SenderLocationID
                    or Tags.TargetCompID or Tags.TargetSubID or Tags.TargetLocationID or Tags.CheckSum))
            {
                kept.AddFields(fields.Raw);
            }
        }

        return kept;
    }

    /// <summary>QuickFIX/n would reject a rule's or a recording's own type, so it is shown a known one.</summary>
    private string WithKnownType(InboundMessage message, ReadOnlySpan<byte> frame)
    {
        if (!message.IsWellFramed || _connection.Settings.Strict
            || FixFields.Find(frame, Tags.MsgType) is not { } own
            || !(_services.Sequencer.HasRuleFor(own) || _recorded?.Has(own) == true)
            || LenientDictionary.For(_connection.Settings).Messages.ContainsKey(own))
            return message.Text;

        var field = $"\u0001{Tags.MsgType}=";
        var start = message.Text.IndexOf(field, StringComparison.Ordinal) + field.Length;
        return message.Text.Remove(start, own.Length).Insert(start, MsgType.NEWS);
    }

    private void Parse(string text)
    {
        try
        {
            _session.Next(text);
        }
        catch (Exception error) when (_session.IsLoggedOn && IsGarbling(error))
        {
            // The exception's own text quotes the message, and with it any password.
            _log.Warning("Ignored a garbled message: {Message}", FixText.Masked(Encoding.Latin1.GetBytes(text)));
        }
        catch (Exception error)
        {
            Failure = error is QuickFIXException && !IsGarbling(error)
                ? error.Message
                : "The message could not be read.";
            _session.Disconnect(Failure);
        }
    }

    private static bool IsGarbling(Exception error) => error is InvalidMessage or MessageParseError or FormatException
        or OverflowException or ArgumentException or FieldConvertError or FieldNotFoundException;

    /// <summary>Says whether QuickFIX/n is to have the message now.</summary>
    private bool Admits(InboundMessage message, ReadOnlySpan<byte> frame, long expected)
    {
        if (message.SeqNum > expected && !TryHold(message, frame))
            return false;

        switch (IsLoggedOn ? RecoveryRules.Judge(message, frame, expected, _connection.Settings.Strict) : Arrival.Usual)
        {
            case Arrival.Missing:
                ForceLogout("MsgSeqNum(34) is missing; give every message its number.");
                return false;
            case Arrival.TooLow:
                ForceLogout($"MsgSeqNum too low, expecting {expected} but received {message.SeqNum}");
                return false;
            case Arrival.LogoutBehindGap
                when _logoutSentAt is null && _earlyLogout is null && !_state.IsResendRequested():
                _earlyLogout = (frame.ToArray(), Stopwatch.GetTimestamp());
                AskForGapBefore(new Message(message.Text, validate: false));
                return false;
            case var arrival:
                return arrival != Arrival.Duplicate;
        }
    }

    /// <summary>Has QuickFIX/n hold a message that is too high, and send a ResendRequest.</summary>
    private void AskForGapBefore(Message early) => _session.Verify(early, checkTooHigh: true, checkTooLow: false);

    private bool TryHold(InboundMessage message, ReadOnlySpan<byte> frame)
    {
        if (FixFramer.HasRightCheckSum(frame))
            _held.Add(message.SeqNum, frame);

        var limits = _services.Settings.Limits;
        var isMemoryShort = _services.Sequencer.Memory?.Shortage is not null;
        var most = Math.Min(limits.OutOfOrderMessages, isMemoryShort ? MostHeldWhenFull : int.MaxValue);
        if (_held.IsWithin(most, limits.MessageBytes))
            return true;

        ForceLogout($"Too many messages (the limit is {most}) arrived ahead of MsgSeqNum {NextInbound}; "
            + "answer the ResendRequest first.");
        return false;
    }

    private void OnSequenceReset()
    {
        _held.Clear();
        _direct?.OnSequenceReset();
        _feed.Add(() => _services.Sender.Restart(_connection.State, nextOutbound: 1));
    }
}
