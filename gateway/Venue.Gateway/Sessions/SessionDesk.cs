namespace Venue.Gateway;

/// <summary>Gives each session to one connection at a time, and keeps its schedule. It runs on the ring's thread.</summary>
internal sealed class SessionDesk(JournaledExchange core, Post post, GatewaySettings settings)
{
    private readonly Dictionary<SessionKey, Link> _claims = [];
    private ILookup<Firm, Outbox>? _dropCopies;
    private Instant _nextReset = Instant.MinValue;

    public Roster Roster { get; } = new(settings);

    public IReadOnlyCollection<Link> Links => _claims.Values;

    public Link? HolderOf(SessionKey key) => _claims.GetValueOrDefault(key);

    public Firm FirmOf(Outbox outbox) => core.Exchange.Members.Traders[outbox.Trader].Firm;

    /// <summary>Null for a firm that has none, which is the usual case and must cost nothing.</summary>
    public IEnumerable<Outbox>? DropCopiesOf(Firm firm)
    {
        _dropCopies ??= Roster.Listed.Where(session => session.Role == SessionRole.DropCopy)
            .Select(session => post.Find(session.Key)).OfType<Outbox>().ToLookup(FirmOf);
        return _dropCopies.Count > 0 && _dropCopies.Contains(firm) ? _dropCopies[firm] : null;
    }

    /// <summary>Enrols the configured sessions. Whatever stopped the venue also disconnected everyone.</summary>
    /// <param name="onRefused">Told of a session that cannot be enrolled, which otherwise stops the start.</param>
    public void Start(Action<RefusedException>? onRefused = null)
    {
        foreach (var outbox in post.Outboxes.OrderBy(outbox => outbox.Trader).Where(IsCancelledAtStart))
            CancelOnDisconnect(outbox);

        foreach (var session in Roster.Listed.ToList())
        {
            try
            {
                Enrol(session);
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
        foreach (var session in Roster.Listed)
        {
            MemberDirectory.CheckName(session.Firm);
            if (post.Find(session.Key) is not { } outbox || FirmOf(outbox).Name == session.Firm)
                continue;

            var cancelled = IsCancelledAtStart(outbox) ? Disconnection(outbox).Choose(core.Exchange).Count : 0;
            if (core.Exchange.Members.Traders[outbox.Trader].OpenOrders - cancelled is > 0 and var open)
            {
                throw new RefusedException(
                    $"{session.Key} has {open} open orders for the firm {FirmOf(outbox).Name}; "
                    + $"cancel them before moving it to {session.Firm}.",
                    Refusal.Conflict);
            }
        }
    }

    /// <summary>Reserves the session without changing it. Gives its next inbound number, or the link that has it.</summary>
    public (long NextInbound, Link? Holder) Claim(Link link)
    {
        var key = link.Settings.Key;
        if (HolderOf(key) is { } holder)
            return (0, holder);

        ResetSequencesIfDue();
        MemberDirectory.CheckName(link.Settings.Firm);
        var outbox = post.Find(key);
        if (outbox?.IsDisabled == true || Roster.Find(key) != link.Settings)
            throw new RefusedException("The operator has disabled this session.");
        if (outbox is null && settings.Limits.EnrolledSessions is var most && post.Outboxes.Count >= most)
            throw new RefusedException($"The venue has its limit of {most} sessions; use a known SenderCompID.");
        if (outbox is not null)
            Enrol(link.Settings);

        _claims.Add(key, link);
        return (outbox?.NextInbound ?? 1, null);
    }

    /// <summary>Makes the session known to the core under its firm, and gives it an outbox if it has none.</summary>
    public Outbox Enrol(SessionSettings session)
    {
        var (members, name) = (core.Exchange.Members, session.Key.ToString());
        if (post.Find(session.Key) is { } known && FirmOf(known).Name == session.Firm)
            return known;

        core.Execute(new AdmitTrader(name, session.Firm));
        var outbox = post.Find(session.Key) ?? post.Open(session.Key, members.FindTrader(name)!.Id);
        Record(outbox);
        return outbox;
    }

    /// <summary>From here on the session's messages go to this link.</summary>
    public void Attach(Link link)
    {
        link.Outbox = Enrol(link.Settings);
        link.Outbox.Link = link;
        link.Outbox.LastBeforeLink = link.Outbox.LastNumber;
        SetCancelsOnDisconnect(link.Outbox, link.Settings.CancelOnDisconnect);
    }

    /// <summary>Stops sending to the link, and closes its outlet behind what it has been given.</summary>
    public void Detach(Link link)
    {
        if (link.IsAttached)
        {
            link.Outbox.Link = null;
            if (link.Outbox.CancelsOnDisconnect)
                CancelOnDisconnect(link.Outbox);
        }

        post.Close(link);
    }

    public void Release(Link link)
    {
        if (link.HasOutbox)
            post.NoteWritten(link);
        _claims.Remove(link.Settings.Key);
        _nextReset = Instant.MinValue;
    }

    /// <summary>Journals a change to what <see cref="SessionControl"/> holds.</summary>
    public void Record(Outbox outbox)
    {
        SessionControl.Write(core.Batch.Begin(RecordKind.SessionControl).Number(outbox.Trader), outbox, Roster);
        core.Batch.End();
        (_dropCopies, _nextReset) = (null, Instant.MinValue);
    }

    /// <summary>A session that is logged on when its reset falls due is logged out first.</summary>
    public void ResetSequencesIfDue()
    {
        var now = core.Exchange.Now;
        if (now < _nextReset)
            return;

        var next = Instant.MaxValue;
        foreach (var outbox in post.Outboxes)
        {
            var schedule = Roster.Find(outbox.Key)?.SequenceReset ?? settings.SequenceReset;
            var isDue = outbox.SequenceBegan is { } began && schedule?.After(began) <= now;
            if (isDue && HolderOf(outbox.Key) is { } link)
            {
                link.Dismissal.TrySetResult("The scheduled sequence reset is due; log on again with MsgSeqNum 1.");
                continue;
            }

            if (isDue)
            {
                post.Restart(outbox, nextOutbound: 1);
                post.SetNextInbound(outbox, 1);
            }

            if (isDue || (schedule is null) != (outbox.SequenceBegan is null))
            {
                outbox.SequenceBegan = schedule is null ? null : now;
                Record(outbox);
            }

            next = Instant.Min(next, schedule?.After(now) ?? next);
        }

        _nextReset = next;
    }

    private void SetCancelsOnDisconnect(Outbox outbox, bool cancels)
    {
        if (outbox.CancelsOnDisconnect == cancels)
            return;

        outbox.CancelsOnDisconnect = cancels;
        Record(outbox);
    }

    private static CancelOrders Disconnection(Outbox outbox) =>
        new(outbox.Key.ToString(), "Cancelled on disconnect.") { SparesGoodTill = true };

    // A journal of format version 1 does not say who was logged on, so the settings count too.
    private bool IsCancelledAtStart(Outbox outbox) =>
        outbox.CancelsOnDisconnect || Roster.Find(outbox.Key)?.CancelOnDisconnect == true;

    private void CancelOnDisconnect(Outbox outbox)
    {
        var cancel = Disconnection(outbox);
        if (cancel.Choose(core.Exchange).Count > 0)
            core.Execute(cancel);
        SetCancelsOnDisconnect(outbox, false);
    }
}
