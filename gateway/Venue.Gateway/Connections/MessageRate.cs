namespace Venue.Gateway.Connections;

/// <summary>Counts a session's messages by the second in which they are read. Times are in milliseconds.</summary>
internal sealed class MessageRate(int mostPerSecond)
{
    private const int Second = 1000;

    /// <summary>The usual wait for the disk earns no allowance, or a client could live on it.</summary>
    private const int ShortestStall = 100;

    private long _second;
    private long _allowance;
    private long _allowanceEnds;

    public int ThisSecond { get; private set; }

    /// <summary>False for a message that is over the limit.</summary>
    public bool Admits(long now)
    {
        ThisSecond = now / Second == _second ? ThisSecond + 1 : 1;
        _second = now / Second;
        return ThisSecond <= mostPerSecond || (now < _allowanceEnds && _allowance-- > 0);
    }

    /// <summary>
    /// The venue read nothing for this stretch, so what the client sent meanwhile will now come all at once.
    /// </summary>
    public void Excuse(long from, long to)
    {
        if (to - from < ShortestStall)
            return;

        _allowance = (from < _allowanceEnds ? Math.Max(0, _allowance) : 0) + (mostPerSecond * (to - from) / Second);
        _allowanceEnds = to + Second;
    }
}
