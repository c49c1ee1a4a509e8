namespace Venue.Gateway;

/// <summary>Gives each session to one connection at a time. It runs on the ring's thread.</summary>
internal sealed class SessionDesk(JournaledExchange core, Post post)
{
    private readonly Dictionary<SessionKey, Link> _claims = [];

    public IEnumerable<Link> Links => _claims.Values;

    /// <summary>Reserves the session without changing it. Gives its next inbound number, or the link that has it.</summary>
    public (long NextInbound, Link? Holder) Claim(Link link, Limits limits)
    {
        var key = link.Settings.Key;
        if (_claims.TryGetValue(key, out var holder))
            return (0, holder);

        var outbox = post.Find(key);
        if (outbox is null && post.Outboxes.Count >= limits.EnrolledSessions)
            throw new RefusedException($"The venue has its limit of {limits.EnrolledSessions} sessions; use a known SenderCompID.");

        _claims.Add(key, link);
        return (outbox?.NextInbound ?? 1, null);
    }

    /// <summary>Makes the session known to the core under its firm, and gives it an outbox if it has none.</summary>
    public Outbox Enrol(SessionSettings settings)
    {
        var name = settings.Key.ToString();
        if (core.Exchange.Members.FindTrader(name)?.Firm.Name != settings.Firm)
            core.Execute(new AdmitTrader(name, settings.Firm));
        return post.Find(settings.Key) ?? post.Open(settings.Key, core.Exchange.Members.FindTrader(name)!.Id);
    }

    /// <summary>From here on the session's messages go to this link.</summary>
    public void Attach(Link link)
    {
        link.Outbox = Enrol(link.Settings);
        link.Outbox.Link = link;
    }

    /// <summary>Stops sending to the link, and closes its outlet behind what it has been given.</summary>
    public void Detach(Link link)
    {
        if (link.HasOutbox)
            link.Outbox.Link = null;
        post.Close(link);
    }

    public void Release(Link link)
    {
        if (link.HasOutbox)
            post.NoteWritten(link);
        _claims.Remove(link.Settings.Key);
    }
}
