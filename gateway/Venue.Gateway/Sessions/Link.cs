namespace Venue.Gateway;

/// <summary>One connection's hold on a session, from its Logon until it closes. Its state belongs to the ring's thread.</summary>
internal sealed class Link(SessionSettings settings, Outlet outlet, string remoteAddress)
{
    private Outbox? _outbox;

    public SessionSettings Settings { get; } = settings;

    public Outlet Outlet { get; } = outlet;

    public string RemoteAddress { get; } = remoteAddress;

    public FixVersion Version => Settings.Key.Version;

    public Outbox Outbox
    {
        get => _outbox ?? throw new InvalidOperationException("The link has not logged on.");
        set => _outbox = value;
    }

    /// <summary>The core's number for this session; 0 until the Logon has been applied.</summary>
    public int Trader => _outbox?.Trader ?? 0;

    public bool HasOutbox => _outbox is not null;

    /// <summary>Whether the session's messages go to this link now.</summary>
    public bool IsAttached => _outbox?.Link == this;

    /// <summary>The books of each market data subscription, by MDReqID.</summary>
    public Dictionary<string, List<FeedView>> Subscriptions { get; } = [];

    /// <summary>Asks the connection to log the client out, with this reason. Safe on any thread.</summary>
    public TaskCompletionSource<string> Dismissal { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Makes the dismissal cut the connection with no Logout.</summary>
    public bool IsCut { get; set; }

    /// <summary>Completes when another connection may take the session.</summary>
    public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
