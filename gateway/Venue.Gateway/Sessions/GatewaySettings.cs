using Venue.FixSpec.Names;
using Venue.FixSpec.Sessions;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;

namespace Venue.Gateway.Sessions;

internal sealed record GatewaySettings
{
    public string CompId { get; init; } = "VENUE";

    /// <summary>
    /// With none listed, sessions are dynamic: any SenderCompID may log on, as a firm of its own name.
    /// </summary>
    public IReadOnlyList<SessionSettings> Sessions { get; init; } = [];

    /// <summary>The sessions of the venue's own simulated traders, which do not count as listed.</summary>
    public IReadOnlyList<SessionSettings> OwnSessions { get; init; } = [];

    /// <summary>What a dynamic session has, or one that the operator adds. Its key and firm mean nothing.</summary>
    public SessionSettings SessionDefaults { get; init; } = new(default, "");

    /// <summary>
    /// Whether any session may call the venue by another name, which only its own client may be told.
    /// </summary>
    public bool HasOtherNames =>
        Sessions.Append(SessionDefaults).Any(session => session.Dialect.VenueCompId is not null);

    /// <summary>The names that rules and scenarios may use, with those of any further dictionary.</summary>
    public Vocabulary Vocabulary(UserDictionary? further = null) =>
        new(Sessions.Append(SessionDefaults).Select(session => session.Dialect.Dictionary).Append(further));

    public Limits Limits { get; init; } = new();

    public MemoryLimits Memory { get; init; } = new();

    /// <summary>
    /// Set when the port can be reached from a network, where a session without a password must not log on.
    /// </summary>
    public bool RequiresPasswords { get; init; }

    /// <summary>For every session that names no schedule of its own.</summary>
    public ResetSchedule? SequenceReset { get; init; }

    /// <summary>Says how much journal an absent session may keep before it is warned of.</summary>
    public JournalOptions Journal { get; init; } = new();

    /// <summary>
    /// Spends CPU on latency: a busy socket loop spins, and plain orders are read without QuickFIX/n.
    /// </summary>
    public bool IsLowLatency { get; init; }

    /// <summary>Without it, sockets are read as on any other system.</summary>
    public bool UsesEpoll { get; init; } = OperatingSystem.IsLinux();

    public TlsSettings? Tls { get; init; }

    /// <summary>Answers clients' requests in the venue's place, as far as it has them.</summary>
    public IRecordedVenue? Recording { get; init; }

    public IInterestListener? InterestListener { get; init; }

    /// <summary>The built-in products that are left out, so that a client that names one can be told.</summary>
    public IReadOnlySet<string> UnlistedProducts { get; init; } = new HashSet<string>();

    /// <summary>A session gets indicative prices only for the products that it has named.</summary>
    public bool IndicatesOnlyNamedProducts { get; init; }

    /// <summary>Lets the operator do faults to connections on purpose.</summary>
    public bool AllowsFaults { get; init; }
}
