using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Wire;

/// <summary>A message that crossed the wire, or with none, the end of a connection.</summary>
internal sealed record WireEntry(DateTime Time, SessionRole Session, bool IsFromClient, FixMessage? Message);

/// <summary>What has crossed the wire during one scenario. Any thread may add to it.</summary>
internal sealed class Transcript(Action<WireEntry>? watch)
{
    public const int MostEntries = 1000;

    private readonly List<WireEntry> _entries = [];

    public void Add(SessionRole session, bool isFromClient, FixMessage? message)
    {
        var entry = new WireEntry(DateTime.UtcNow, session, isFromClient, message);
        watch?.Invoke(entry);
        lock (_entries)
        {
            if (_entries.Count < MostEntries)
                _entries.Add(entry);
        }
    }

    public WireEntry[] Take()
    {
        lock (_entries)
        {
            WireEntry[] taken = [.. _entries];
            _entries.Clear();
            return taken;
        }
    }
}
