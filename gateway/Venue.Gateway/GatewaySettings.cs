namespace Venue.Gateway;

internal sealed record GatewaySettings
{
    public string CompId { get; init; } = "VENUE";

    /// <summary>With none listed, enrolment is open: any SenderCompID may log on, as a firm of its own name.</summary>
    public IReadOnlyList<SessionSettings> Sessions { get; init; } = [];

    /// <summary>The sessions of the venue's own simulated traders, which leave enrolment as it is.</summary>
    public IReadOnlyList<SessionSettings> OwnSessions { get; init; } = [];

    public Limits Limits { get; init; } = new();

    /// <summary>Set when the port can be reached from a network, where a session without a password must not log on.</summary>
    public bool RequiresPasswords { get; init; }

    /// <summary>For every session that names no schedule of its own.</summary>
    public ResetSchedule? SequenceReset { get; init; }

    /// <summary>Says how much journal an absent session may keep before it is warned of.</summary>
    public JournalOptions Journal { get; init; } = new();

    public TlsSettings? Tls { get; init; }

    /// <summary>Lets the operator do faults to connections on purpose.</summary>
    public bool AllowsFaults { get; init; }
}

/// <summary>What bounds a client's hold on the venue. docs/guarantees.md says what happens at each.</summary>
internal sealed record Limits
{
    public const int IdentifierLength = 64;

    public int MessageBytes { get; init; } = 64 << 10;

    public int GroupEntries { get; init; } = 1000;

    public int Connections { get; init; } = 1000;

    public int EnrolledSessions { get; init; } = 10_000;

    public int LogonSeconds { get; init; } = 10;

    public int HeartbeatSeconds { get; init; } = 3600;

    public int Subscriptions { get; init; } = 2000;

    public int OutOfOrderMessages { get; init; } = 10_000;

    public int OutboundBytes { get; init; } = 64 << 20;

    public int StallSeconds { get; init; } = 10;

    public int MessagesPerSecond { get; init; } = 1_000_000;
}
