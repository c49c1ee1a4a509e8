namespace Venue.Gateway.Outbound;

/// <summary>
/// The bytes that wait for all of a venue's sockets together, so that many slow clients cannot fill its memory.
/// </summary>
internal sealed class OutboundBudget(long mostBytes)
{
    /// <summary>A client that is no further behind is not the cause, and is never held to account.</summary>
    private const int SmallBacklog = 64 << 10;

    private long _bytes;

    public long MostBytes => mostBytes;

    public void Add(long bytes) => Interlocked.Add(ref _bytes, bytes);

    /// <summary>
    /// Whether a client with this backlog must answer for more than so much of the budget being taken. Those that are
    /// far behind answer first, so that one slow client does not cost a healthy one its connection.
    /// </summary>
    public bool IsStrainedBy(long backlog, double share)
    {
        var allowance = backlog > mostBytes / 8 ? 0 : 0.25;
        return backlog > SmallBacklog && Volatile.Read(ref _bytes) > (share + allowance) * mostBytes;
    }
}
