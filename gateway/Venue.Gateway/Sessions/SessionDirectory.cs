using System.Collections.Immutable;
using Venue.FixSpec;

namespace Venue.Gateway.Sessions;

/// <summary>Who may log on, and with what settings. The ring's thread changes it; any thread may read it.</summary>
internal sealed class SessionDirectory(GatewaySettings settings)
{
    private readonly Dictionary<SessionKey, SessionSettings> _configured =
        settings.Sessions.Concat(settings.OwnSessions).ToDictionary(session => session.Key);
    private readonly ILookup<SessionKey, SessionSettings> _bySender =
        settings.Sessions.ToLookup(session => session.Key.First);
    private volatile ImmutableDictionary<SessionKey, SessionSettings> _added = [];

    /// <summary>The configured sessions, and those that the operator added.</summary>
    public IEnumerable<SessionSettings> Listed =>
        _configured.Values.Concat(_added.Values.Where(session => !_configured.ContainsKey(session.Key)));

    public bool IsConfigured(SessionKey key) => _configured.ContainsKey(key);

    public SessionSettings? Added(SessionKey key) => _added.GetValueOrDefault(key);

    /// <summary>A dialect is never stored, so an added session speaks that of the defaults.</summary>
    public void SetAdded(SessionKey key, SessionSettings? session) => _added = session is null
        ? _added.Remove(key)
        : _added.SetItem(key, session with { Dialect = settings.SessionDefaults.Dialect });

    /// <summary>
    /// An added session still allows dynamic sessions, but keeps its own name from them in every version.
    /// </summary>
    public SessionSettings? Find(SessionKey key) => Listing(key)
        ?? (settings.Sessions.Count == 0
            && !FixVersions.All.Any(version => _added.ContainsKey(key.First with { Version = version }))
            ? settings.SessionDefaults.For(key)
            : null);

    /// <summary>Null for a dynamic session.</summary>
    public SessionSettings? Listing(SessionKey key) => Named(key) ?? AsServicePack(key) ?? AsFurther(key);

    /// <summary>
    /// The settings that admit a Logon. Of several listed for its sender, those that fit it most closely.
    /// </summary>
    public SessionSettings? Find(SessionKey sender, SessionAddress logon) =>
        _bySender[sender].Where(session => session.Address.Fits(logon)).MaxBy(session => session.Address.Precision)
        ?? Find(sender);

    private SessionSettings? AsFurther(SessionKey key) =>
        key.First != key && Listing(key.First) is { IsTolerant: true } first ? first with { Key = key } : null;

    private SessionSettings? Named(SessionKey key) => _configured.GetValueOrDefault(key) ?? Added(key);

    /// <summary>"FIX.5.0" is also how people write SP2, so such a session's settings admit an SP2 Logon too.</summary>
    private SessionSettings? AsServicePack(SessionKey key) =>
        key.Version == FixVersion.Fix50Sp2 && Named(key with { Version = FixVersion.Fix50 }) is { } session
            ? session with { Key = key }
            : null;
}
