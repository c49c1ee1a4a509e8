using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Sockets;

/// <summary>A venue's socket threads. Their number follows the cores, and each starts only when it is needed.</summary>
internal sealed class SocketLoops(Sequencer ring, bool spins, bool usesEpoll) : IDisposable
{
    /// <summary>Half the cores are left to the ring, and to whatever else the machine runs.</summary>
    private static readonly int Most = Math.Max(1, Environment.ProcessorCount / 2);

    private readonly List<SocketLoop> _loops = [];

    /// <summary>The loop for a new connection. While there are few of those, each has its own.</summary>
    public SocketLoop LeastBusy()
    {
        if (_loops.Count < Most && _loops.TrueForAll(loop => loop.Connections > 0))
            _loops.Add(new SocketLoop(ring, usesEpoll ? new Epoll() : new WakeOnlyPoller(), spins));
        return _loops.MinBy(loop => loop.Connections)!;
    }

    public void Dispose() => _loops.ForEach(loop => loop.Dispose());
}
