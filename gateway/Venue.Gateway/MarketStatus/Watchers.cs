using QuickFix;
using QuickFix.Fields;
using Venue.Engine.Values;
using Venue.Gateway.Outbound;
using Limits = Venue.Gateway.Sessions.Limits;

namespace Venue.Gateway.MarketStatus;

/// <summary>Who has asked to be kept told of what, and under which request id.</summary>
/// <param name="limits">Bounds the subscriptions of one connection.</param>
/// <param name="hasEnded">Whether a subject will never change again, so that following it counts for nothing.</param>
internal sealed class Watchers<T>(Limits limits, Func<T, bool> hasEnded)
    where T : notnull
{
    private readonly Dictionary<T, List<(ClientConnection ClientConnection, string RequestId)>> _bySubject = [];
    private readonly Dictionary<ClientConnection, List<(T Subject, string RequestId)>> _byConnection = [];

    public IReadOnlyList<(ClientConnection ClientConnection, string RequestId)> Of(T subject) =>
        _bySubject.GetValueOrDefault(subject) ?? [];

    /// <summary>
    /// Subscribes or unsubscribes as the request says, and gives the subjects that it wants told of now.
    /// </summary>
    public List<T> Apply(ClientConnection connection, Message request, string requestId, Func<List<T>> subjects)
    {
        var kind = request.GetChar(Tags.SubscriptionRequestType);
        if (kind == SubscriptionRequestType.SNAPSHOT)
            return subjects();
        if (kind is not (SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES or SubscriptionRequestType.DISABLE_PREVIOUS))
            throw new RefusedException("SubscriptionRequestType(263) must be 0, 1 or 2.");

        var wanted = kind == SubscriptionRequestType.DISABLE_PREVIOUS ? [] : subjects();
        if (!_byConnection.TryGetValue(connection, out var held))
            _byConnection.Add(connection, held = []);

        Remove(connection, entry => hasEnded(entry.Subject));
        var added = wanted.FindAll(subject => !held.Contains((subject, requestId)));
        if (held.Count + added.Count > limits.Subscriptions)
        {
            throw new RefusedException(
                $"A session may hold at most {limits.Subscriptions} status subscriptions; end some first.");
        }

        if (wanted.Count == 0)
            Remove(connection, entry => entry.RequestId == requestId);
        foreach (var subject in added)
        {
            held.Add((subject, requestId));
            _bySubject.TryAdd(subject, []);
            _bySubject[subject].Add((connection, requestId));
        }

        return wanted;
    }

    public void RemoveAll(ClientConnection connection)
    {
        Remove(connection, _ => true);
        _byConnection.Remove(connection);
    }

    private void Remove(ClientConnection connection, Predicate<(T Subject, string RequestId)> isChosen)
    {
        var held = _byConnection.GetValueOrDefault(connection) ?? [];
        foreach (var (subject, requestId) in held.FindAll(isChosen))
        {
            _bySubject[subject].Remove((connection, requestId));
            if (_bySubject[subject].Count == 0)
                _bySubject.Remove(subject);
        }

        held.RemoveAll(isChosen);
    }
}
