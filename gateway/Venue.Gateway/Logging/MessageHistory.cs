using System.Collections.Concurrent;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Logging;

/// <summary>Each session's latest messages. They outlast its connections, but not the process.</summary>
internal sealed class MessageHistory(SessionDirectory directory)
{
    private readonly ConcurrentDictionary<SessionKey, RecentMessages> _recent = new();

    public RefusedLogons Refused { get; } = new();

    public RecentMessages Of(SessionKey key) => _recent.GetOrAdd(key, _ => new RecentMessages());

    /// <summary>For a name that is not yet trusted: null unless it is listed or has logged on before.</summary>
    public RecentMessages? IfKnown(SessionKey key) =>
        directory.IsConfigured(key) || directory.Added(key) is not null ? Of(key) : _recent.GetValueOrDefault(key);
}
