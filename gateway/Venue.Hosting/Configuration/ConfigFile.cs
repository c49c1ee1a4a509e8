using System.Net;
using Serilog.Events;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Gateway.Scripting;
using Venue.Gateway.Sessions;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journal;
using Venue.Runtime.Text;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>Reads venue.toml. Paths in it are relative to the file.</summary>
internal static class ConfigFile
{
    private const long Megabyte = 1 << 20;

    public static VenueSettings Read(string? path, UserDictionary? further = null) =>
        path is null ? new VenueSettings() : Parse(path, TextFile.Read(path), further);

    public static VenueSettings Parse(string path, string text, UserDictionary? further = null)
    {
        if (QuickFixSettings.Parse(text) is not null)
            throw new RefusedException($"{path} is a QuickFIX settings file, and the venue's configuration is TOML.");

        var defaults = new VenueSettings();
        var file = TomlFile.Parse(path, text);
        if ((file["product"] ?? file["calendar"] ?? file["template"]) is { } misplaced)
            throw misplaced.Place.Error(
                "this belongs in a catalogue file, which the configuration names with catalogue = \"FILE\"");

        file.Only([.. ConfigKeys.Top.Names(), .. ConfigKeys.Tables]);
        var tls = TlsConfig.Read(file["tls"]?.Table());
        var sessions = new SessionConfig(file["session_defaults"]?.Table());
        var log = file["log"]?.Table().Only(ConfigKeys.Log);
        var http = file["http"]?.Table().Only(ConfigKeys.Http);
        var settings = new VenueSettings
        {
            DataFolder = file["data"] is { } data ? PathOf(data) : defaults.DataFolder,
            Bind = file["bind"] is { } bind
                ? ParseAddress(bind.Text())
                    ?? throw bind.Place.Error("give an IP address, such as \"127.0.0.1\" or \"0.0.0.0\"")
                : defaults.Bind,
            FixPorts = file["fix_port"] is { } ports ? ReadPorts(ports) : defaults.FixPorts,
            HttpPort = file["http_port"]?.Whole(0, IPEndPoint.MaxPort) ?? defaults.HttpPort,
            AlwaysOpen = file["always_open"]?.Flag() ?? false,
            AnySymbol = file["any_symbol"]?.Flag() ?? false,
            AnySymbolLimit = file["limits"]?.Table()["any_symbols"]?.Whole(1, 1_000_000) ?? defaults.AnySymbolLimit,
            AllowUnauthenticated = file["allow_unauthenticated"]?.Flag() ?? false,
            CatalogueFiles = [.. OneOrMany(file["catalogue"]).Select(PathOf)],
            AllowedHosts = [.. OneOrMany(http?["allowed_hosts"]).Select(host => host.Text())],
            Operators = OperatorConfig.Read(file["operator"]?.Items() ?? []),
            LogLevel = log?["level"]?.OneOf(
                ("debug", LogEventLevel.Debug), ("information", LogEventLevel.Information),
                ("warning", LogEventLevel.Warning), ("error", LogEventLevel.Error)) ?? defaults.LogLevel,
            LogsFixMessages = log?["fix_messages"]?.Flag() ?? false,
            Journal = ReadJournal(file["journal"]?.Table(), defaults.Journal),
            Memory = defaults.Memory with { MostBytes = file["limits"]?.Table()["memory_mb"]?.Whole(64) * Megabyte },
            ClockLimits = ReadClock(file["clock"]?.Table().Only(ConfigKeys.Clock), defaults.ClockLimits),
            Risk = RiskConfig.Read(file["risk"]?.Table(), file["firm"]?.Items() ?? []),
            Rules = defaults.Rules with
            {
                FillsPerOrder = file["limits"]?.Table()["fills_per_order"]?.Whole(1) ?? defaults.Rules.FillsPerOrder,
                StatementDays =
                    file["limits"]?.Table()["statement_days"]?.Whole(1, 366) ?? defaults.Rules.StatementDays,
                StatementLines =
                    file["limits"]?.Table()["statement_lines"]?.Whole(100) ?? defaults.Rules.StatementLines,
            },
            HttpTls = tls.Http,
            Cluster = ClusterConfig.Read(file["cluster"]?.Table()),
            CatalogueOverlay = file["products"] is { } products ? AsCatalogue(products) : null,
            Gateway = new GatewaySettings
            {
                Tls = tls.Fix,
                IsLowLatency = file["low_latency"]?.Flag() ?? false,
                AllowsFaults = file["faults"]?.Flag() ?? false,
                SequenceReset = SessionConfig.Schedule(file["sequence_reset"]),
                CompId = file["comp_id"] is { } compId ? SessionConfig.CompId(compId) : defaults.Gateway.CompId,
                SessionDefaults = sessions.ReadDefaults(),
                Sessions = sessions.Read(file["session"]?.Items() ?? []),
                Limits = ReadLimits(file["limits"]?.Table(), defaults.Gateway.Limits),
            },
        };
        var rules = new RuleReader(settings.Gateway.Vocabulary(further)).Read(file["rule"]);
        return settings with { AnswerRules = RuleReader.Configured(rules) };
    }

    public static IPAddress? ParseAddress(string text) =>
        text == "localhost" ? IPAddress.Loopback : IPAddress.TryParse(text, out var address) ? address : null;

    /// <summary>Each 0 is a free port of its own.</summary>
    public static List<int> WithoutRepeats(IEnumerable<int> ports)
    {
        var seen = new HashSet<int>();
        return [.. ports.Where(port => port == 0 || seen.Add(port))];
    }

    public static string PathOf(TomlValue value) =>
        Path.Combine(Path.GetDirectoryName(value.Place.File) ?? "", value.Text());

    /// <summary>
    /// The choice of products, alone and on its own line, to go through the journal with the catalogue.
    /// </summary>
    private static CatalogueSource AsCatalogue(TomlValue products) => new(
        Path.GetFileName(products.Place.File),
        new string('\n', products.Place.Line - 1)
        + $"products = {System.Text.Json.JsonSerializer.Serialize(OneOrMany(products).Select(name => name.Text()))}\n");

    private static TomlValue[] OneOrMany(TomlValue? value) => value?.Content switch
    {
        null => [],
        TomlValue[] items => items,
        _ => [value],
    };

    private static List<int> ReadPorts(TomlValue value)
    {
        var ports = OneOrMany(value).Select(port => port.Whole(0, IPEndPoint.MaxPort));
        return WithoutRepeats(ports) is { Count: > 0 } some ? some : throw value.Place.Error("give at least one port");
    }

    private static JournalOptions ReadJournal(TomlTable? table, JournalOptions defaults) =>
        table is null ? defaults : defaults with
        {
            Durability = table.Only(ConfigKeys.Journal)["durability"]
                ?.OneOf(("fsync", Durability.Fsync), ("os", Durability.Os)) ?? defaults.Durability,
            SegmentBytes = table["segment_mb"]?.Whole(1, 1024) * Megabyte ?? defaults.SegmentBytes,
            SnapshotBytes = table["snapshot_mb"]?.Whole(1) * Megabyte ?? defaults.SnapshotBytes,
            ResendBytes = table["resend_mb"]?.Whole(1) * Megabyte ?? defaults.ResendBytes,
        };

    private static ClockLimits ReadClock(TomlTable? table, ClockLimits defaults) => new()
    {
        LeapMinutes = table?["leap_minutes"]?.Whole(1, 100_000_000) ?? defaults.LeapMinutes,
        DowntimeDays = table?["downtime_days"]?.Whole(1, 100_000) ?? defaults.DowntimeDays,
    };

    private static Limits ReadLimits(TomlTable? table, Limits defaults)
    {
        table?.Only(ConfigKeys.Limit);
        return new Limits
        {
            MessageBytes = table?["message_bytes"]?.Whole(512, 16 << 20) ?? defaults.MessageBytes,
            GroupEntries = table?["group_entries"]?.Whole(1) ?? defaults.GroupEntries,
            EchoBytes = table?["echo_bytes"]?.Whole(0, 1 << 16) ?? defaults.EchoBytes,
            Connections = table?["connections"]?.Whole(1) ?? defaults.Connections,
            EnrolledSessions = table?["enrolled_sessions"]?.Whole(1) ?? defaults.EnrolledSessions,
            LogonSeconds = table?["logon_seconds"]?.Whole(1, 3600) ?? defaults.LogonSeconds,
            HeartbeatSeconds = table?["heartbeat_seconds"]?.Whole(1, 86_400) ?? defaults.HeartbeatSeconds,
            Subscriptions = table?["subscriptions"]?.Whole(1) ?? defaults.Subscriptions,
            OutOfOrderMessages = table?["out_of_order_messages"]?.Whole(1) ?? defaults.OutOfOrderMessages,
            OutboundBytes = table?["outbound_bytes"]?.Whole(256 << 10) ?? defaults.OutboundBytes,
            StallSeconds = table?["stall_seconds"]?.Whole(1, 3600) ?? defaults.StallSeconds,
            MessagesPerSecond = table?["messages_per_second"]?.Whole(1) ?? defaults.MessagesPerSecond,
        };
    }
}
