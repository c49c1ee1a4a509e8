using Venue.Gateway.Sockets;

namespace Venue.Gateway.Connections;

/// <summary>
/// When a session next looks at its heartbeats and its writer. A busy one does so ten times a second. An idle one rests
/// until a heartbeat is due, so that thousands of them cost nothing. Times are by
/// <see cref="Environment.TickCount64"/>.
/// </summary>
internal sealed class SessionTimer(ClientSocket socket)
{
    private const int TickMillis = 100;
    private const int LongestRest = 5000;

    private volatile bool _isResting;

    public long NextTick { get; private set; }

    public bool IsDue => Environment.TickCount64 >= NextTick;

    public void TickSoon()
    {
        _isResting = false;
        NextTick = Environment.TickCount64 + TickMillis;
    }

    /// <summary>
    /// The session must look at its writer once more after this, in case a write has just slipped by.
    /// </summary>
    public void Rest(TimeSpan time)
    {
        NextTick = Environment.TickCount64 + (long)Math.Clamp(time.TotalMilliseconds, TickMillis, LongestRest);
        _isResting = true;
        Interlocked.MemoryBarrier();
    }

    /// <summary>Ends any rest, since the session has been woken.</summary>
    public void OnWoken()
    {
        _isResting = false;
        NextTick = Math.Min(NextTick, Environment.TickCount64 + TickMillis);
    }

    /// <summary>Safe on any thread.</summary>
    public void OnWrite()
    {
        if (_isResting && Interlocked.Exchange(ref _isResting, false))
            socket.Wake();
    }
}
