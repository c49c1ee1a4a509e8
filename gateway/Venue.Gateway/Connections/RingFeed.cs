using System.Runtime.InteropServices;
using Venue.Gateway.Sockets;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Connections;

/// <summary>
/// A connection's entries on their way to the ring, in order. QuickFIX/n's callbacks only add to it, so they never
/// wait on a full ring while holding the session's lock. Not thread-safe.
/// </summary>
internal sealed class RingFeed(SocketLoop loop)
{
    private const int MostAtOnce = 256;

    private readonly List<RingEntry> _entries = [];

    public int Count => _entries.Count;

    public void Add(in RingEntry entry) => _entries.Add(entry);

    public void Add(Action action) => _entries.Add(new RingEntry { Work = new Work(action) });

    /// <summary>Ties the inbound number to the last entry after a mark, so that both reach the same batch.</summary>
    public void Confirm(int mark, int trader, long nextInbound)
    {
        if (_entries.Count == mark)
            _entries.Add(default);

        ref var last = ref CollectionsMarshal.AsSpan(_entries)[^1];
        last.Trader = trader;
        last.NextInbound = nextInbound;
    }

    /// <summary>Hands over the entries unpublished, for a caller that will run them on the ring itself.</summary>
    public RingEntry[] Take()
    {
        RingEntry[] taken = [.. _entries];
        _entries.Clear();
        return taken;
    }

    /// <summary>To be called on the loop's thread.</summary>
    public void Flush()
    {
        var entries = CollectionsMarshal.AsSpan(_entries);
        for (var done = 0; done < entries.Length; done += MostAtOnce)
            loop.Publish(entries.Slice(done, Math.Min(MostAtOnce, entries.Length - done)));
        _entries.Clear();
    }

    private sealed class Work(Action action) : IRingWork
    {
        public void Run(JournaledExchange core) => action();
    }
}
