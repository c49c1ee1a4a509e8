using System.Collections.Concurrent;
using Serilog;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Tolerance;

internal sealed record SessionNote(string Text, long Count);

/// <summary>
/// What each session has been let off, until the venue stops. Each kind is logged once. Safe on any thread.
/// </summary>
internal sealed class SessionNotes(ILogger log)
{
    private const int MostKinds = 100;

    private readonly ConcurrentDictionary<SessionKey, OrderedDictionary<string, long>> _bySession = new();

    public void Add(SessionKey session, IReadOnlyList<string> notes)
    {
        for (var i = 0; i < notes.Count; i++)
            Add(session, notes[i]);
    }

    public void Add(SessionKey session, string note)
    {
        var counts = _bySession.GetOrAdd(session, static _ => []);
        lock (counts)
        {
            var count = counts.GetValueOrDefault(note);
            if (count == 0 && counts.Count == MostKinds)
                return;

            counts[note] = count + 1;
            if (count > 0)
                return;
        }

        log.ForContext("Source", session.ToString())
            .Information("Tolerated here, but not by every venue. {Note:l}", note);
    }

    /// <summary>Oldest first.</summary>
    public List<SessionNote> Of(SessionKey session)
    {
        if (!_bySession.TryGetValue(session, out var counts))
            return [];

        lock (counts)
            return [.. counts.Select(note => new SessionNote(note.Key, note.Value))];
    }
}
