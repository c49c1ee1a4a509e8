using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Faults;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.SessionManagement;

/// <summary>What an operator can do to sessions while the venue runs. It runs on the ring's thread.</summary>
internal sealed class SessionOperations(SessionManager sessions, MessageSender sender, GatewaySettings settings)
{
    private const long HighestSeqNum = int.MaxValue;

    public IEnumerable<SessionSummary> All => sender.States.OrderBy(state => state.Key.CompId).Select(Describe);

    public SessionSummary Describe(SessionState state)
    {
        var key = state.Key;
        var directory = sessions.Directory;
        var session = directory.Find(key);
        var origin = directory.IsConfigured(key) ? SessionOrigin.Configured
            : directory.Added(key) is not null ? SessionOrigin.Added
            : SessionOrigin.Dynamic;
        var status = state.Connection is not null ? SessionStatus.LoggedOn
            : state.IsDisabled ? SessionStatus.Disabled
            : session is null ? SessionStatus.Unlisted
            : SessionStatus.LoggedOut;
        return new SessionSummary(
            key, state.Trader, session, origin, status, state.Connection?.RemoteAddress,
            state.NextInbound, state.NextOutbound, session?.SequenceReset ?? settings.SequenceReset,
            sessions.Notes.Of(key));
    }

    /// <summary>Completes when a connection that was told to log out has gone; at once if there is none.</summary>
    public Task PendingLogout(SessionState state) =>
        sessions.HolderOf(state.Key) is { LogoutRequest.Task.IsCompleted: true } connection
            ? connection.Released.Task
            : Task.CompletedTask;

    /// <summary>The version may be left out where the SenderCompID has a session in only one.</summary>
    public SessionState Find(string compId, FixVersion? version) => sender.States
        .Where(state => state.Key == new SessionKey(compId, version ?? state.Key.Version)).ToList() switch
    {
        [var only] => only,
        [] => throw new RefusedException(
            $"There is no session {compId}; `venue ctl sessions` lists them.", Refusal.NotFound),
        _ => throw new RefusedException($"{compId} has sessions in several FIX versions; name the version."),
    };

    public SessionState Add(SessionSettings session)
    {
        if (!SessionKey.IsValidCompId(session.Key.CompId) || !SessionKey.IsValidCompId(session.Firm))
            throw new RefusedException(
                $"A SenderCompID and a firm have 1 to {Limits.IdentifierLength} printable ASCII characters.");
        if (sessions.Directory.IsConfigured(session.Key) || sessions.Directory.Added(session.Key) is not null)
            throw new RefusedException(
                $"{session.Key} is listed already; remove it first, or choose another name.", Refusal.Conflict);
        if (settings.RequiresPasswords && session.Password is null)
            throw new RefusedException("The venue listens on a non-loopback address, so the session needs a password.");

        RequireLoggedOut(session.Key);
        var state = sessions.Register(session);
        sessions.Directory.SetAdded(session.Key, session);
        sessions.Record(state);
        foreach (var stranger in sessions.Connections.Where(other =>
            other.Settings.Firm == session.Firm && !sessions.Firms.Allows(other.Settings)))
            stranger.LogoutRequest.TrySetResult(
                $"The firm {session.Firm} now has sessions of its own; use one of those.");
        return state;
    }

    /// <summary>Takes back an added session's right to log on. Its orders, numbers and reports stay.</summary>
    public void Remove(SessionState state)
    {
        if (sessions.Directory.Added(state.Key) is null)
        {
            throw new RefusedException(
                $"{state.Key} was not added by the operator; disable it, or change the configuration.",
                Refusal.Conflict);
        }

        state.HadPassword = sessions.Directory.Added(state.Key)!.Password is not null;
        sessions.Directory.SetAdded(state.Key, null);
        sessions.Record(state);
        Disconnect(state, "The operator has removed this session.");
    }

    public void SetDisabled(SessionState state, bool isDisabled)
    {
        state.IsDisabled = isDisabled;
        sessions.Record(state);
        if (isDisabled)
            Disconnect(state, "The operator has disabled this session.");
    }

    public void Disconnect(SessionState state, string reason) =>
        sessions.HolderOf(state.Key)?.LogoutRequest.TrySetResult(reason);

    public void SetSequenceNumbers(SessionState state, long? nextInbound, long? nextOutbound)
    {
        if ((nextInbound ?? nextOutbound) is null
            || nextInbound is < 1 or > HighestSeqNum
            || nextOutbound is < 1 or > HighestSeqNum)
            throw new RefusedException(
                $"Give the next inbound number, the next outbound or both, from 1 to {HighestSeqNum}.");

        RequireLoggedOut(state.Key);
        if (nextOutbound < state.NextOutbound)
            sender.Restart(state, nextOutbound.Value);
        else
            sender.Skip(state, (nextOutbound ?? state.NextOutbound) - state.NextOutbound);
        sender.SetNextInbound(state, nextInbound ?? state.NextInbound);
    }

    public void Inject(SessionState state, Fault fault)
    {
        fault.Check();
        var connection = state.Connection
            ?? throw new RefusedException($"{state.Key} is not logged on.", Refusal.Conflict);
        switch (fault.Kind)
        {
            case FaultKind.Gap:
                sender.Skip(state, fault.Messages);
                break;
            case FaultKind.Delay:
                connection.Writer.StagePause(TimeSpan.FromSeconds(fault.Seconds));
                break;
            case FaultKind.Disconnect:
                connection.SkipsLogout = true;
                connection.Writer.Fault = new PendingFault(Fault.LongestSilence);
                connection.LogoutRequest.TrySetResult("The operator injected a disconnect fault.");
                break;
            default:
                connection.Writer.Fault = new PendingFault(fault);
                break;
        }
    }

    private void RequireLoggedOut(SessionKey key)
    {
        if (sessions.HolderOf(key) is not null)
            throw new RefusedException($"{key} is logged on; disconnect or disable it first.", Refusal.Conflict);
    }
}
