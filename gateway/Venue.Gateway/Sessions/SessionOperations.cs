namespace Venue.Gateway;

/// <summary>What an operator can do to sessions while the venue runs. It runs on the ring's thread.</summary>
internal sealed class SessionOperations(SessionDesk desk, Post post, GatewaySettings settings)
{
    private const long HighestSeqNum = int.MaxValue;

    /// <summary>The version may be left out where the SenderCompID has a session in only one.</summary>
    public Outbox Find(string compId, FixVersion? version) => post.Outboxes
        .Where(outbox => outbox.Key == new SessionKey(compId, version ?? outbox.Key.Version)).ToList() switch
    {
        [var only] => only,
        [] => throw new RefusedException($"There is no session {compId}; `venue ctl sessions` lists them.", Refusal.NotFound),
        _ => throw new RefusedException($"{compId} has sessions in several FIX versions; name the version."),
    };

    public Outbox Add(SessionSettings session)
    {
        if (!SessionKey.IsValidCompId(session.Key.CompId) || !SessionKey.IsValidCompId(session.Firm))
            throw new RefusedException($"A SenderCompID and a firm have 1 to {Limits.IdentifierLength} printable ASCII characters.");
        if (desk.Roster.Listed.Any(listed => listed.Key == session.Key))
            throw new RefusedException($"{session.Key} is listed already; remove it first, or choose another name.", Refusal.Conflict);
        if (settings.RequiresPasswords && session.Password is null)
            throw new RefusedException("The venue listens beyond loopback, so the session needs a password.");

        RequireAway(session.Key);
        var outbox = desk.Enrol(session);
        desk.Roster.SetAdded(session.Key, session);
        desk.Record(outbox);
        return outbox;
    }

    /// <summary>Takes back an added session's right to log on. Its orders, numbers and reports stay.</summary>
    public void Remove(Outbox outbox)
    {
        if (desk.Roster.Added(outbox.Key) is null)
        {
            throw new RefusedException(
                $"{outbox.Key} was not added by the operator; disable it, or change the configuration.", Refusal.Conflict);
        }

        desk.Roster.SetAdded(outbox.Key, null);
        desk.Record(outbox);
        Disconnect(outbox, "The operator has removed this session.");
    }

    public void SetDisabled(Outbox outbox, bool isDisabled)
    {
        outbox.IsDisabled = isDisabled;
        desk.Record(outbox);
        if (isDisabled)
            Disconnect(outbox, "The operator has disabled this session.");
    }

    public void Disconnect(Outbox outbox, string reason) => desk.HolderOf(outbox.Key)?.Dismissal.TrySetResult(reason);

    public void SetSequenceNumbers(Outbox outbox, long? nextInbound, long? nextOutbound)
    {
        if ((nextInbound ?? nextOutbound) is null || nextInbound is < 1 or > HighestSeqNum || nextOutbound is < 1 or > HighestSeqNum)
            throw new RefusedException($"Give the next inbound number, the next outbound or both, from 1 to {HighestSeqNum}.");

        RequireAway(outbox.Key);
        if (nextOutbound < outbox.NextOutbound)
            post.Restart(outbox, nextOutbound.Value);
        else
            post.Skip(outbox, (nextOutbound ?? outbox.NextOutbound) - outbox.NextOutbound);
        post.SetNextInbound(outbox, nextInbound ?? outbox.NextInbound);
    }

    private void RequireAway(SessionKey key)
    {
        if (desk.HolderOf(key) is not null)
            throw new RefusedException($"{key} is logged on; disconnect or disable it first.", Refusal.Conflict);
    }
}
