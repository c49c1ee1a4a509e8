using Venue.Gateway.Sessions;
using Venue.Runtime.Cluster;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>
/// A key of venue.toml. Its default is a value, the <see cref="Words"/> for one, or null if it has none.
/// </summary>
internal sealed record ConfigKey(string Name, object? Default, string Meaning)
{
    internal sealed record Words(string Text);
}

/// <summary>
/// Every key of venue.toml. The readers refuse any other, and the manual's tables are made from these.
/// </summary>
internal static class ConfigKeys
{
    private static readonly VenueSettings Defaults = new();
    private static readonly Limits Bounds = Defaults.Gateway.Limits;
    private static readonly ClusterSettings Nats = new([], ClusterConfig.DefaultStream);
    private static readonly ConfigKey.Words Required = new("required");

    /// <summary>The keys of the top level that are tables.</summary>
    public static string[] Tables { get; } =
    [
        "session", "session_defaults", "operator", "risk", "firm", "rule", "tls", "http", "log", "journal", "clock",
        "cluster", "limits",
    ];

    public static ConfigKey[] Top { get; } =
    [
        new("comp_id", Defaults.Gateway.CompId, "The venue's CompID, which clients send as TargetCompID."),
        new("bind", Defaults.Bind.ToString(), "The IP address of both ports."),
        new("fix_port", Defaults.FixPort,
            "The FIX port, or a list of them. With 0, the venue takes a free port and prints it."),
        new("http_port", Defaults.HttpPort, "The port of the console and the API. It too may be 0."),
        new("data", Defaults.DataFolder,
            "The folder for the journal, logs, tokens and audit trail. One venue uses it at a time."),
        new("allow_unauthenticated", false, "Allows a `bind` beyond loopback although a session has no password."),
        new("catalogue", null, "A catalogue file, or a list of them, that adds to or overrides the built-in products."),
        new("products", new ConfigKey.Words("all"), "The only products to serve, such as `[\"CT\", \"SB\"]`."),
        new("any_symbol", false, "Lists an unknown symbol when an order or a market data request names it."),
        new("always_open", false, "Keeps every book open, whatever its trading hours. `TEST` is open in any case."),
        new("sequence_reset", null,
            "When all sequence numbers start again, such as `\"daily 18:30 America/New_York\"`."),
        new("faults", false, "Allows `venue ctl fault`, which causes session faults on purpose."),
        new("low_latency", false, "Spends CPU on latency: a busy session keeps a core spinning."),
    ];

    public static ConfigKey[] Passwords { get; } =
    [
        new("password", null, "The password that the Logon must carry. Give at most one of the three password keys."),
        new("password_hash", null, "The password's hash, as `venue password` prints it."),
        new("password_env", null, "The environment variable that holds the password."),
    ];

    /// <summary>The keys that only a <c>[[session]]</c> may have.</summary>
    public static ConfigKey[] OneSession { get; } =
    [
        new("comp_id", Required,
            $"The client's SenderCompID, of 1 to {Limits.IdentifierLength} printable ASCII characters."),
        new("firm", new ConfigKey.Words("its `comp_id`"),
            "Positions, risk limits, drop copies and self-trade prevention go by firm."),
        new("role", "trading", "A `\"drop-copy\"` session receives its firm's reports and cannot trade."),
        new("sender_sub_id", null, "The SenderSubID of its Logon, where several sessions share a `comp_id`."),
        new("target_sub_id", null, "The same for its TargetSubID."),
        .. Passwords,
    ];

    public static ConfigKey[] Dialect { get; } =
    [
        new("venue_comp_id", new ConfigKey.Words("the venue's"),
            "What this client calls the venue. `\"*\"` accepts any name."),
        new("dictionary", new ConfigKey.Words("the version's"), "Another venue's QuickFIX XML dictionary."),
        new("echo", null, "The tags or groups of an order that come back on its reports."),
        new("add", null, "Fixed fields for outbound messages."),
        new("reports", null, "The fields to set on each kind of report, and those to leave out."),
        new("ack_before_fill", true, "With `false`, an order that trades at once gets no acknowledgement."),
        new("market_data", "as-asked", "With `\"snapshots\"`, a subscription gets snapshots in place of increments."),
        new("tolerant", new ConfigKey.Words("on in `venue simulate`"),
            "Takes any message whose meaning is plain, and notes what a stricter venue would refuse."),
        new("exec_ref", "fill",
            "What ExecRefID(19) names in a correction or bust: the fill, or with `\"latest\"` its last correction."),
    ];

    /// <summary>The keys that <c>[session_defaults]</c> may have too.</summary>
    public static ConfigKey[] AnySession { get; } =
    [
        new("version", "FIX.4.4", "Also `FIX.4.2`, `FIX.4.3`, `FIX.5.0`, `FIX.5.0SP1` or `FIX.5.0SP2`."),
        new("reset_on_logon", false, "Starts both sequences from 1 at every Logon."),
        new("sequence_reset", new ConfigKey.Words("the venue's"), "This session's own reset schedule."),
        new("cancel_on_disconnect", false, "Cancels all but GTC and GTD orders when the connection ends."),
        new("indicative_prices", true, "Sends unsolicited SecurityStatus messages."),
        new("strict", false, "Rejects unknown and misplaced tags, as stock QuickFIX does."),
        .. Dialect,
    ];

    public static ConfigKey[] Operator { get; } =
    [
        new("name", Required, "The name in the audit trail. `admin` and `viewer` are taken."),
        new("token", null, "The operator's token, of at least 16 ASCII characters. Give this or `token_env`."),
        new("token_env", null, "The environment variable that holds the token."),
        new("view_only", false, "Lets the token read everything and change nothing."),
    ];

    public static ConfigKey[] Risk { get; } =
    [
        new("max_order_quantity", null, "The most lots in one order."),
        new("max_order_notional", null, "The highest value of one order."),
        new("max_open_orders", RiskConfig.BuiltIn.MaxOpenOrders, "The most open orders that a firm may have."),
        new("max_position", null, "The most lots long or short in one contract, counting open orders."),
    ];

    public static ConfigKey[] Tls { get; } =
    [
        new("certificate", Required,
            "A PKCS #12 file, or a PEM file with the venue's certificate and then any intermediates."),
        new("key", null, "The PEM key, if it is in a file of its own."),
        new("password_env", null, "The environment variable that holds the key's password."),
        new("ports", new ConfigKey.Words("both"),
            "The ports that speak TLS and nothing else: `[\"fix\"]`, `[\"http\"]` or both."),
        new("client_ca", null,
            "A PEM file of authorities. Every client must then show a certificate from one of them."),
        new("client_ports", new ConfigKey.Words("both"), "The ports that ask for a client certificate."),
    ];

    public static ConfigKey[] Http { get; } =
    [
        new("allowed_hosts", null,
            "The host names, besides `localhost` and IP addresses, that the HTTP port answers to."),
    ];

    public static ConfigKey[] Log { get; } =
    [
        new("level", "information", "Also `debug`, `warning` or `error`."),
        new("fix_messages", false, "Writes every FIX message to `logs/fix-DATE.log`, with passwords masked."),
    ];

    public static ConfigKey[] Journal { get; } =
    [
        new("durability", "fsync",
            "With `fsync`, a report is sent once it is on disk. `os` survives a kill but not a power cut."),
        new("segment_mb", Defaults.Journal.SegmentBytes >> 20,
            "The size at which a new journal file begins, from 1 to 1024."),
        new("snapshot_mb", Defaults.Journal.SnapshotBytes >> 20,
            "How far the journal grows under load before a snapshot is taken."),
        new("resend_mb", Defaults.Journal.ResendBytes >> 20,
            "How far back in the journal a client can ask for a resend."),
    ];

    public static ConfigKey[] Clock { get; } =
    [
        new("leap_minutes", Defaults.ClockLimits.LeapMinutes,
            "The longest step of the host's clock, and lead of `--clock` over it."),
        new("downtime_days", Defaults.ClockLimits.DowntimeDays,
            "The longest time from the journal's end to the next start."),
    ];

    public static ConfigKey[] Cluster { get; } =
    [
        new("servers", Required, "A list of `nats://` or `tls://` URLs."),
        new("stream", Nats.Stream,
            "The stream. Snapshots go to the object store `STREAM-files`. Both are created if missing."),
        new("replicas", Nats.Replicas, "The number of copies of both, if they have to be created."),
        new("lease_seconds", (int)Nats.Lease.TotalSeconds,
            "How long the stream must be idle before a standby takes over."),
        new("credentials", null, "A NATS credentials file."),
    ];

    public static ConfigKey[] Limit { get; } =
    [
        new("message_bytes", Bounds.MessageBytes, "The size of an inbound message."),
        new("group_entries", Bounds.GroupEntries, "The entries of a repeating group in a request."),
        new("echo_bytes", Bounds.EchoBytes, "The size of the fields that come back on an order's reports."),
        new("connections", Bounds.Connections, "Open FIX connections."),
        new("memory_mb", new ConfigKey.Words("60% of the heap"),
            "The memory in use at which the venue takes only cancels."),
        new("enrolled_sessions", Bounds.EnrolledSessions,
            "The sessions that the venue may have before it refuses a new dynamic one."),
        new("logon_seconds", Bounds.LogonSeconds, "The time from connecting to a Logon."),
        new("heartbeat_seconds", Bounds.HeartbeatSeconds, "A client's HeartBtInt."),
        new("subscriptions", Bounds.Subscriptions, "The books that one session subscribes to."),
        new("any_symbols", Defaults.AnySymbolLimit, "The symbols that `any_symbol` may list."),
        new("fills_per_order", Defaults.Rules.FillsPerOrder,
            "The fills of one order and of the stops that it triggers."),
        new("statement_days", Defaults.Rules.StatementDays,
            "The calendar days after its trade date for which a statement is kept."),
        new("statement_lines", Defaults.Rules.StatementLines,
            "The trades and positions in all the statements that are kept."),
        new("out_of_order_messages", Bounds.OutOfOrderMessages, "Messages queued while a sequence gap is open."),
        new("outbound_bytes", Bounds.OutboundBytes, "The bytes waiting for one client before it is disconnected."),
        new("stall_seconds", Bounds.StallSeconds, "How long a client may block a write before it is disconnected."),
        new("messages_per_second", Bounds.MessagesPerSecond,
            "The inbound rate of one session before it is logged out."),
    ];

    public static string[] Names(this ConfigKey[] keys) => [.. keys.Select(key => key.Name)];

    public static TomlTable Only(this TomlTable table, ConfigKey[] keys) => table.Only(keys.Names());
}
