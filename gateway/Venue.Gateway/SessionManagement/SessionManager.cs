using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Values;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;
using Venue.Gateway.Tolerance;
using Venue.Runtime.Journaling;
using Venue.Runtime.Records;

namespace Venue.Gateway.SessionManagement;

/// <summary>
/// Gives each session to one connection at a time, and keeps its schedule. It runs on the ring's thread.
/// </summary>
internal sealed class SessionManager(
    JournaledExchange core, MessageSender sender, GatewaySettings settings, ISessionListener listener,
    SessionNotes notes)
{
    private readonly Dictionary<SessionKey, ClientConnection> _claims = [];
    private readonly Dictionary<Firm, SessionState[]> _dropCopies = [];

    /// <summary>The sessions whose schedule must be looked at before <see cref="_nextReset"/>.</summary>
    private readonly HashSet<SessionState> _changed = [];
    private Instant _nextReset = Instant.MinValue;

    public SessionDirectory Directory { get; } = new(settings);

    public SessionNotes Notes => notes;

    public FirmAccess Firms => field ??= new(core.Exchange.Members, sender, Directory);

    public IReadOnlyCollection<ClientConnection> Connections => _claims.Values;

    public ClientConnection? HolderOf(SessionKey key) => _claims.GetValueOrDefault(key);

    public Firm FirmOf(SessionState state) => core.Exchange.Members.Traders[state.Trader].Firm;

    public SessionState[] DropCopiesOf(Firm firm)
    {
        if (!_dropCopies.TryGetValue(firm, out var copies))
            _dropCopies[firm] = copies = FindDropCopies(firm);
        return copies;
    }

    /// <summary>Registers the configured sessions. Whatever stopped the venue also disconnected everyone.</summary>
    /// <param name="onRefused">Told of a session that cannot be registered, which otherwise stops the start.</param>
    public void Start(Action<RefusedException>? onRefused = null)
    {
        foreach (var state in sender.States.OrderBy(state => state.Trader).Where(IsCancelledAtStart))
            CancelOnDisconnect(state);

        foreach (var session in Directory.Listed.ToList())
        {
            try
            {
                Register(session);
            }
            catch (RefusedException refusal) when (onRefused is not null)
            {
                onRefused(refusal);
            }
        }
    }

    /// <summary>Refuses what <see cref="Start"/> would refuse, and changes nothing.</summary>
    public void CheckStart()
    {
        foreach (var session in Directory.Listed)
        {
            MemberDirectory.CheckName(session.Firm);
            if (sender.Find(session.Key) is not { } state || FirmOf(state).Name == session.Firm)
                continue;

            var cancelled = IsCancelledAtStart(state) ? Disconnection(state).Choose(core.Exchange).Count : 0;
            if (core.Exchange.Members.Traders[state.Trader].OpenOrders - cancelled is > 0 and var open)
            {
                throw new RefusedException(
                    $"{session.Key} has {open} open orders for the firm {FirmOf(state).Name}; "
                    + $"cancel them before moving it to {session.Firm}.",
                    Refusal.Conflict);
            }
        }
    }

    /// <summary>A tolerant session's further one at this address, if it has ever been opened.</summary>
    public SessionSettings? Further(SessionSettings first, SessionAddress address) =>
        first.IsTolerant && sender.Find(first.Key.At(address)) is { } known ? Directory.Find(known.Key) : null;

    /// <summary>
    /// Reserves the session without changing it. Gives its next inbound number, or the connection that has it.
    /// </summary>
    public (long NextInbound, ClientConnection? Holder) Claim(ClientConnection connection)
    {
        var key = connection.Settings.Key;
        if (HolderOf(key) is { } holder)
            return (0, holder);

        ResetSequencesIfDue();
        MemberDirectory.CheckName(connection.Settings.Firm);
        var state = sender.Find(key);
        if (state?.IsDisabled == true
            || sender.Find(key.First)?.IsDisabled == true
            || Directory.Find(key) != connection.Settings)
            throw new RefusedException("The operator has disabled this session.");

        Firms.Check(connection.Settings);
        if (state is null)
            core.Memory?.Require(Footprint.Session);
        if (state is null && settings.Limits.EnrolledSessions is var most && sender.States.Count >= most)
            throw new RefusedException($"The venue has its limit of {most} sessions; use a known SenderCompID.");
        if (state is not null)
            Register(connection.Settings);

        _claims.Add(key, connection);
        return (state?.NextInbound ?? 1, null);
    }

    /// <summary>Makes the session known to the core under its firm, and gives it a state if it has none.</summary>
    public SessionState Register(SessionSettings session)
    {
        var members = core.Exchange.Members;
        var name = session.Key.ToString();
        if (sender.Find(session.Key) is { } known && FirmOf(known).Name == session.Firm)
            return known;

        var formerFirm = members.FindTrader(name)?.Firm;
        core.Execute(new AdmitTrader(name, session.Firm));
        if (formerFirm is not null)
            _dropCopies.Remove(formerFirm);
        var state = sender.Find(session.Key) ?? sender.Open(session.Key, members.FindTrader(name)!.Id);
        Record(state);
        return state;
    }

    /// <summary>From here on the session's messages go to this connection.</summary>
    public void Attach(ClientConnection connection)
    {
        connection.State = Register(connection.Settings);
        connection.State.Connection = connection;
        connection.State.LastBeforeLogon = connection.State.LastNumber;
        SetCancelsOnDisconnect(connection.State, connection.Settings.CancelOnDisconnect);
    }

    /// <summary>Stops sending to the connection, and closes its writer behind what it has been given.</summary>
    public void Detach(ClientConnection connection)
    {
        listener.OnDetached(connection);
        if (connection.IsAttached || connection.IsCut)
        {
            connection.IsCut = false;
            connection.State.Connection = null;
            if (connection.State.CancelsOnDisconnect)
                CancelOnDisconnect(connection.State);
        }

        sender.Close(connection);
    }

    /// <summary>Ends a connection with no Logout, once what it has been sent is written.</summary>
    public void Cut(ClientConnection connection)
    {
        connection.State.Connection = null;
        sender.Close(connection);
        connection.IsCut = true;
    }

    public void Release(ClientConnection connection)
    {
        if (connection.HasState)
            sender.NoteWritten(connection);
        connection.Writer.Abandon();
        _claims.Remove(connection.Settings.Key);
        if (sender.Find(connection.Settings.Key) is { } state)
            _changed.Add(state);
    }

    /// <summary>Journals a change to what <see cref="SessionControl"/> holds.</summary>
    public void Record(SessionState state)
    {
        SessionControl.Write(core.Batch.Begin(RecordKind.SessionControl).Number(state.Trader), state, Directory);
        core.Batch.End();
        _dropCopies.Remove(FirmOf(state));
        _changed.Add(state);
    }

    /// <summary>A session that is logged on when its reset falls due is logged out first.</summary>
    public void ResetSequencesIfDue()
    {
        var now = core.Exchange.Now;
        var isAnyDue = now >= _nextReset;
        if (!isAnyDue && _changed.Count == 0)
            return;

        var next = isAnyDue ? Instant.MaxValue : _nextReset;
        foreach (var state in (isAnyDue ? sender.States : _changed).OrderBy(state => state.Trader).ToList())
        {
            var schedule = Directory.Find(state.Key)?.SequenceReset ?? settings.SequenceReset;
            var isDue = state.SequenceBegan is { } began && schedule?.After(began) <= now;
            if (isDue && HolderOf(state.Key) is { } connection)
            {
                connection.LogoutRequest.TrySetResult(
                    "The scheduled sequence reset is due; log on again with MsgSeqNum 1.");
                continue;
            }

            if (isDue)
            {
                sender.Restart(state, nextOutbound: 1);
                sender.SetNextInbound(state, 1);
            }

            if (isDue || (schedule is null) != (state.SequenceBegan is null))
            {
                state.SequenceBegan = schedule is null ? null : now;
                Record(state);
            }

            next = Instant.Min(next, schedule?.After(now) ?? next);
        }

        _changed.Clear();
        _nextReset = next;
    }

    private SessionState[] FindDropCopies(Firm firm) =>
    [
        .. firm.Traders.Select(trader => sender.Of(trader.Id)).OfType<SessionState>()
            .Where(state => Directory.Find(state.Key)?.Role == SessionRole.DropCopy),
    ];

    private void SetCancelsOnDisconnect(SessionState state, bool cancels)
    {
        if (state.CancelsOnDisconnect == cancels)
            return;

        state.CancelsOnDisconnect = cancels;
        Record(state);
    }

    private static CancelOrders Disconnection(SessionState state) =>
        new(state.Key.ToString(), "Cancelled on disconnect.") { SparesGoodTill = true };

    // A journal of format version 1 does not say who was logged on, so the settings count too.
    private bool IsCancelledAtStart(SessionState state) =>
        state.CancelsOnDisconnect || Directory.Find(state.Key)?.CancelOnDisconnect == true;

    private void CancelOnDisconnect(SessionState state)
    {
        var cancel = Disconnection(state);
        if (cancel.Choose(core.Exchange).Count > 0)
            core.Execute(cancel);
        SetCancelsOnDisconnect(state, false);
    }
}
