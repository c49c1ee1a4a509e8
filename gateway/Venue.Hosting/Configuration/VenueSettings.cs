using System.Net;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Venue.Admin.Settings;
using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Gateway.Logging;
using Venue.Gateway.Sessions;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Clocks;
using Venue.Runtime.Cluster;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;

namespace Venue.Hosting.Configuration;

/// <summary>All that a venue is started with: the defaults, under the configuration file, under the flags.</summary>
internal sealed record VenueSettings
{
    public const string DefaultDataFolder = "venue-data";
    public const int DefaultFixPort = 9878;
    public const int DefaultHttpPort = 8080;

    public string DataFolder { get; init; } = DefaultDataFolder;

    /// <summary>Without it the journal is in memory, and <see cref="DataFolder"/> is never touched.</summary>
    public bool KeepsData { get; private init; } = true;

    /// <summary>Its data ends with the process, being in memory or in a folder that is then deleted.</summary>
    public bool IsTemporary { get; init; }

    /// <summary>The venue stands in for another in tests. If it keeps no data, it may be reset.</summary>
    public bool IsSimulator { get; init; }

    public IPAddress Bind { get; init; } = IPAddress.Loopback;

    /// <summary>One or more, all alike. 0 takes any free port.</summary>
    public IReadOnlyList<int> FixPorts { get; init; } = [DefaultFixPort];

    /// <summary>The first FIX port. Setting it leaves no other.</summary>
    public int FixPort
    {
        get => FixPorts[0];
        init => FixPorts = [value];
    }

    public IReadOnlyList<IPEndPoint> FixAddresses => [.. FixPorts.Select(port => new IPEndPoint(Bind, port))];

    public int HttpPort { get; init; } = DefaultHttpPort;

    /// <summary>Where a simulated clock starts; null follows real time.</summary>
    public Instant? Clock { get; init; }

    public double Speed { get; init; } = 1;

    public ClockLimits ClockLimits { get; init; } = new();

    /// <summary>The operator's word that this start may take venue time past <see cref="ClockLimits"/>.</summary>
    public bool AcceptsClockLeap { get; init; }

    public IHostTime HostTime { get; init; } = new HostTime();

    /// <summary>
    /// When the process began, by <see cref="Environment.TickCount64"/>. Without it there is no warm-up.
    /// </summary>
    public long? LaunchedAt { get; init; }

    public bool AlwaysOpen { get; init; }

    /// <summary>An order or a market data request for an unknown symbol lists it.</summary>
    public bool AnySymbol { get; init; }

    /// <summary>The most symbols that may be listed in that way.</summary>
    public int AnySymbolLimit { get; init; } = 10_000;

    /// <summary>Makes the clients that start and stop with the venue, if it has any.</summary>
    public Func<ILocalClients>? LocalClients { get; init; }

    /// <summary>Starts a recorded market on a core, at each start and each reset.</summary>
    public Func<JournaledExchange, ILogger, IMarketFeed>? MarketFeed { get; init; }

    /// <summary>Lets sessions without passwords be reached from beyond loopback.</summary>
    public bool AllowUnauthenticated { get; init; }

    public IReadOnlyList<string> CatalogueFiles { get; init; } = [];

    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>Takes the place of the environment's or the data folder's token.</summary>
    public string? Token { get; init; }

    /// <summary>Those who have tokens of their own.</summary>
    public IReadOnlyList<Operator> Operators { get; init; } = [];

    public LogEventLevel LogLevel { get; init; } = LogEventLevel.Information;

    public bool LogsFixMessages { get; init; }

    /// <summary>Makes what tells of each FIX message in the venue's log.</summary>
    public Func<ILogger, MessageSink>? Commentary { get; init; }

    /// <summary>
    /// A program reads standard output for the ports and the token, so the log goes to standard error.
    /// </summary>
    public bool ReportsReadyAsJson { get; init; }

    /// <summary>Gets each event of the log as it happens.</summary>
    public ILogEventSink? LogWatcher { get; init; }

    public IMessageWatcher? MessageWatcher { get; init; }

    public JournalOptions Journal { get; init; } = new();

    public MemoryLimits Memory { get; init; } = new();

    public GatewaySettings Gateway { get; init; } = new();

    public AdoptRules Rules { get; init; } = AdoptRules.Latest;

    public SetAnswerRules AnswerRules { get; init; } = SetAnswerRules.NoneConfigured;

    public ConfigureRisk Risk { get; init; } = RiskConfig.Read(defaults: null, firms: []);

    public TlsSettings? HttpTls { get; init; }

    /// <summary>
    /// The file of a certificate that the venue made for its FIX ports, and no authority vouches for.
    /// </summary>
    public string? CertificateToTrust { get; init; }

    public ClusterSettings? Cluster { get; init; }

    /// <summary>Overrides the catalogue files, as by naming the only products that this venue serves.</summary>
    public CatalogueSource? CatalogueOverlay { get; init; }

    public bool RequiresPasswords => !IPAddress.IsLoopback(Bind) && !AllowUnauthenticated;

    public AdoptRules RulesToAdopt => Rules with { OnDemandSymbols = AnySymbol ? AnySymbolLimit : 0 };

    public ChangeCatalogue ReadCatalogue() =>
        new([.. CatalogueReader.Sources(CatalogueFiles), .. CatalogueOverlay is null ? [] : new[] { CatalogueOverlay }],
            AlwaysOpen);

    /// <summary>The same venue with its journal in memory, and kept short there.</summary>
    public VenueSettings InMemory()
    {
        const int ReportBytes = 416;
        var kept = Math.Min(64 << 20, Memory.Budget / 16);
        return this with
        {
            KeepsData = false,
            IsTemporary = true,
            Journal = new JournalOptions { SegmentBytes = 4 << 20, SnapshotBytes = kept, ResendBytes = kept },
            Memory = Memory with { ReportBytes = ReportBytes },
        };
    }

    /// <summary>Refuses to put a session that anyone could take on a network.</summary>
    public void CheckExposure()
    {
        var open = Gateway.Sessions.FirstOrDefault(session => session.Password is null);
        if (!RequiresPasswords || (Gateway.Sessions.Count > 0 && open is null))
            return;

        throw new RefusedException(
            $"Binding to {Bind} lets anyone who can reach it trade{(open is null ? "" : $" as {open.Key.CompId}")}; "
            + "list the sessions with a password each, or set allow_unauthenticated = true in the configuration.");
    }
}
