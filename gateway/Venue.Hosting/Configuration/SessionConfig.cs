using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Dialects;
using Venue.Gateway.Sessions;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>Reads the <c>[[session]]</c> tables, each on top of <c>[session_defaults]</c>.</summary>
internal sealed class SessionConfig(TomlTable? defaults)
{
    private static readonly string[] PasswordKeys = ConfigKeys.Passwords.Names();

    private readonly DialectConfig _dialects = new();

    public SessionSettings ReadDefaults()
    {
        if (ConfigKeys.OneSession.Select(key => defaults?[key.Name]).OfType<TomlValue>().FirstOrDefault() is { } own)
            throw own.Place.Error("this belongs to one session; move it to a [[session]]");
        return defaults is null
            ? new GatewaySettings().SessionDefaults
            : ReadShared(defaults.Only(ConfigKeys.AnySession), compId: "");
    }

    public List<SessionSettings> Read(TomlValue[] tables)
    {
        var sessions = new List<SessionSettings>();
        foreach (var table in tables.Select(value => value.Table()))
        {
            var session = Read(table);
            if (session.Address.HasSubIds || sessions.Exists(earlier => SharesOnlyItsSender(earlier, session)))
                session = session with { Key = session.Key.At(session.Address) };
            if (sessions.Exists(earlier => earlier.Key == session.Key))
                throw table.Required("comp_id")
                    .Place.Error($"{session.Key} is listed twice; remove one, or give each its own sender_sub_id");
            sessions.Add(session);
        }

        return sessions;
    }

    public static string CompId(TomlValue value) => SessionKey.IsValidCompId(value.Text())
        ? value.Text()
        : throw value.Place.Error($"use 1 to {Limits.IdentifierLength} printable ASCII characters");

    public static string FromEnvironment(TomlValue variable) =>
        Environment.GetEnvironmentVariable(variable.Text()) is { Length: > 0 } secret
            ? secret
            : throw variable.Place.Error($"set the environment variable {variable.Text()}");

    public static ResetSchedule? Schedule(TomlValue? value)
    {
        var text = value?.Text();
        try
        {
            return text is null ? null : ResetSchedule.Parse(text);
        }
        catch (RefusedException refusal)
        {
            throw value!.Place.Error(refusal.Message);
        }
    }

    private static bool SharesOnlyItsSender(SessionSettings earlier, SessionSettings session) =>
        earlier.Key == session.Key && session.Address.VenueCompId is not null && earlier.Address != session.Address;

    private SessionSettings Read(TomlTable table)
    {
        table.Only([.. ConfigKeys.OneSession, .. ConfigKeys.AnySession]);
        var compId = CompId(table.Required("comp_id"));
        var shared = ReadShared(defaults?.OverlaidWith(table) ?? table, compId);
        return shared with
        {
            Address = new SessionAddress(
                shared.Dialect.VenueCompId == Dialect.AnyCompId ? null : shared.Dialect.VenueCompId,
                table["sender_sub_id"] is { } sender ? CompId(sender) : null,
                table["target_sub_id"] is { } target ? CompId(target) : null),
            Firm = table["firm"] is { } firm ? CompId(firm) : compId,
            Password = Password(table),
            Role = table["role"]?.OneOf(("trading", SessionRole.Trading), ("drop-copy", SessionRole.DropCopy))
                ?? SessionRole.Trading,
        };
    }

    private SessionSettings ReadShared(TomlTable table, string compId)
    {
        var version = table["version"] is { } given
            ? FixVersions.Parse(given.Text()) ?? throw given.Place.Error($"use {FixVersions.Choices}")
            : FixVersion.Fix44;
        return new SessionSettings(new SessionKey(compId, version), compId)
        {
            Dialect = _dialects.Read(table, version),
            ResetOnLogon = table["reset_on_logon"]?.Flag() ?? false,
            CancelOnDisconnect = table["cancel_on_disconnect"]?.Flag() ?? false,
            IndicativePrices = table["indicative_prices"]?.Flag() ?? true,
            Strict = table["strict"]?.Flag() ?? false,
            SequenceReset = Schedule(table["sequence_reset"]?.UnlessOff),
        };
    }

    private static Credential? Password(TomlTable table)
    {
        if (PasswordKeys.Select(key => table[key]).OfType<TomlValue>().Skip(1).FirstOrDefault() is { } second)
            throw second.Place.Error($"give only one of {string.Join(", ", PasswordKeys)}");

        if (table["password_hash"] is { } hash)
            return Credential.Parse(hash.Text()) ?? throw hash.Place.Error("give what `venue password` prints");
        if (table["password_env"] is not { } variable)
            return table["password"] is { } password ? Credential.InMemory(password.Text()) : null;

        return Credential.InMemory(FromEnvironment(variable));
    }
}
