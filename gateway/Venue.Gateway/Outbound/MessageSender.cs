using Serilog;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
using Venue.Gateway.Tolerance;
using Venue.Runtime.Journaling;
using Venue.Runtime.Records;

namespace Venue.Gateway.Outbound;

/// <summary>
/// Numbers every outbound message and journals the reports. It runs on the ring's thread, so a command, its reports
/// and both sequence numbers share one batch, and no crash can separate them.
/// </summary>
internal sealed class MessageSender(JournaledExchange core, ILogger log)
{
    private const long LargestFourTwoEndSeqNo = 999_999;

    private readonly Dictionary<SessionKey, SessionState> _states = [];
    private readonly List<SessionState?> _byTrader = [];
    private readonly List<SessionState> _changed = [];
    private readonly HashSet<ClientConnection> _staged = [];
    private readonly EarlyReports _earlyReports = new(core);
    private long _now;

    public IReadOnlyCollection<SessionState> States => _states.Values;

    /// <summary>Set while a tolerant session's request is being answered.</summary>
    public (SessionState Session, RequestEcho Echo)? Answering { get; set; }

    /// <summary>The wall clock, read once for each batch.</summary>
    private long Now => _now != 0 ? _now : _now = FixTime.Now;

    public SessionState? Find(SessionKey key) => _states.GetValueOrDefault(key);

    public SessionState? Of(int trader) => trader < _byTrader.Count ? _byTrader[trader] : null;

    public SessionState Known(int trader) =>
        Of(trader) ?? throw new InvalidDataException("A record names a session that was never opened.");

    public SessionState Open(SessionKey key, int trader)
    {
        core.Batch.Begin(RecordKind.Session).Number(trader).Text(key.CompId).Number((long)key.Version).End();
        return Add(new SessionState(key, trader));
    }

    /// <summary>
    /// Sends a message that must arrive: it is stored, and can be resent, whether or not the client is there.
    /// </summary>
    public void SendReport(SessionState state, string type, ReadOnlySpan<byte> body) =>
        SendAsWritten(state, type, core.Exchange.Scripts.Reporting is null ? Completed(state, type, body) : body);

    /// <summary>The same, with no field of a request added.</summary>
    public void SendAsWritten(SessionState state, string type, ReadOnlySpan<byte> body)
    {
        Send(state, type, body);
        StoredReports.Write(core.Batch, state, type, Now, body);
        state.NoteReport(state.LastNumber, core.Journal.End);
        _earlyReports.OnReport(body.Length);
    }

    /// <exception cref="RefusedException">The journal is in memory, and has no room for so many reports.</exception>
    public void RequireRoomFor(int reports) => core.Memory?.RequireForReports(reports);

    /// <summary>Sends a message that matters only now, such as market data. A resend fills the gap instead.</summary>
    public void SendLive(ClientConnection connection, string type, ReadOnlySpan<byte> body)
    {
        if (connection.IsAttached)
            Send(connection.State, type, Completed(connection.State, type, body));
    }

    public void Resend(ClientConnection connection, long firstSeqNum, long lastSeqNum)
    {
        var state = connection.State;
        var first = Math.Max(1, firstSeqNum);
        var isOpenEnded = lastSeqNum is 0 or LargestFourTwoEndSeqNo || lastSeqNum >= state.NextOutbound;
        var last = isOpenEnded ? state.NextOutbound - 1 : lastSeqNum;
        if (first > last)
            return;

        var numbers = new NumberRange(Math.Max(state.FirstNumber, first + state.Offset), last + state.Offset);
        if (numbers.First <= state.Index.LastTrimmed)
        {
            log.Warning(
                "{Session} asked for a resend from {First}, but reports up to {Last} have been trimmed and are "
                + "gap-filled; raise journal.resend_mb to keep more",
                state.Key.ToString(), first, state.Index.LastTrimmed - state.Offset);
        }

        connection.Writer.Stage(new Resend(new StoredReports(core.Journal, state, numbers), first, state.Offset));
        _staged.Add(connection);
    }

    /// <summary>
    /// Starts a new outbound sequence. Reports that no socket got are issued again after the next Logon.
    /// </summary>
    public void Restart(SessionState state, long nextOutbound)
    {
        state.FirstNumber = state.LastNumber + 1;
        state.Offset = state.FirstNumber - nextOutbound;
        Change(state);
    }

    /// <summary>Uses up sequence numbers. A resend fills the gap.</summary>
    public void Skip(SessionState state, long count)
    {
        state.LastNumber += count;
        state.Connection?.Writer.Cut();
        Change(state);
    }

    public void SetNextInbound(SessionState state, long nextInbound)
    {
        state.NextInbound = nextInbound;
        Change(state);
    }

    /// <summary>All of the session's reports that are still kept.</summary>
    public StoredReports Stored(SessionState state) => new(core.Journal, state, new NumberRange(1, state.LastNumber));

    /// <summary>The oldest run of reports from an earlier sequence that no socket got.</summary>
    public StoredReports? Backlog(SessionState state)
    {
        // After a reset in mid-connection, what this connection was given is on its way, and must not go twice.
        var last = Math.Min(state.FirstNumber - 1, state.LastBeforeLogon);
        return state.Unwritten.Ranges is [var oldest, ..] && oldest.First <= last
            ? new StoredReports(core.Journal, state, oldest with { Last = Math.Min(oldest.Last, last) })
            : null;
    }

    /// <summary>
    /// Sends old reports under new numbers, marked PossResend, in place of the numbers that they had.
    /// </summary>
    public void Reissue(SessionState state, IEnumerable<StoredReport> reports, NumberRange replaced)
    {
        var marker = new FixWriter().Add(Tags.PossResend, true).Written.ToArray();
        foreach (var (_, type, _, body) in reports)
            SendReport(state, type, body.AsSpan().StartsWith(marker) ? body : [.. marker, .. body]);
        MarkWritten(state, replaced);
    }

    /// <summary>Journals how far the connection's socket has taken its messages.</summary>
    public void NoteWritten(ClientConnection connection)
    {
        foreach (var range in connection.Writer.TakeWritten())
            MarkWritten(connection.State, range);
    }

    public void Close(ClientConnection connection)
    {
        connection.Writer.StageClose();
        _staged.Add(connection);
    }

    public void Seal()
    {
        foreach (var state in _changed)
        {
            core.Batch.Begin(RecordKind.SequenceNumbers).Number(state.Trader)
                .Number(state.NextInbound)
                .Number(state.LastNumber)
                .Number(state.FirstNumber)
                .Number(state.Offset)
                .End();
            state.IsChanged = false;
        }

        _changed.Clear();
    }

    public void Release()
    {
        foreach (var connection in _staged)
            connection.Writer.Release();
        _staged.Clear();
        _earlyReports.OnCommitted();
        _now = 0;
    }

    public void Restore(RecordKind kind, ref RecordReader record, long batchPosition)
    {
        if (kind == RecordKind.EarlyReport)
            return;

        var trader = record.Count();
        if (kind == RecordKind.Session)
        {
            Add(new SessionState(new SessionKey(record.Text(), (FixVersion)record.Number()), trader));
            return;
        }

        var state = Known(trader);
        switch (kind)
        {
            case RecordKind.Report:
                state.NoteReport(record.Number(), batchPosition);
                break;
            case RecordKind.ReportRun:
                var run = new NumberRange(record.Number(), record.Number());
                var position = record.Number();
                state.NoteReport(run.First, position);
                state.NoteReport(run.Last, position);
                break;
            case RecordKind.Written:
                state.Unwritten.Remove(new NumberRange(record.Number(), record.Number()));
                break;
            case RecordKind.SequenceNumbers:
                state.NextInbound = record.Number();
                state.LastNumber = record.Number();
                state.FirstNumber = record.Number();
                state.Offset = record.Number();
                break;
            default:
                throw new InvalidDataException($"There is no record of kind {kind}.");
        }
    }

    public SessionState Add(SessionState state)
    {
        while (_byTrader.Count <= state.Trader)
            _byTrader.Add(null);
        return _byTrader[state.Trader] = _states[state.Key] = state;
    }

    private ReadOnlySpan<byte> Completed(SessionState state, string type, ReadOnlySpan<byte> body) =>
        Answering is var (asker, echo) && asker == state ? echo.Complete(type, body) : body;

    private void Send(SessionState state, string type, ReadOnlySpan<byte> body)
    {
        var seqNum = state.NextOutbound;
        state.LastNumber++;
        Change(state);
        if (state.Connection is { } connection && connection.Writer.Stage(state.LastNumber, type, seqNum, Now, body))
            _staged.Add(connection);
    }

    private void MarkWritten(SessionState state, NumberRange range)
    {
        if (state.Unwritten.Remove(range))
            core.Batch.Begin(RecordKind.Written).Number(state.Trader).Number(range.First).Number(range.Last).End();
    }

    private void Change(SessionState state)
    {
        if (!state.IsChanged)
            _changed.Add(state);
        state.IsChanged = true;
    }
}
