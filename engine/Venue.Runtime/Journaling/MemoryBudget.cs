using Serilog;
using Venue.Engine;
using Venue.Engine.Values;

namespace Venue.Runtime.Journaling;

/// <summary>How much memory the venue may fill.</summary>
internal sealed record MemoryLimits
{
    public IHeap Heap { get; init; } = new ManagedHeap();

    /// <summary>The operator's limit, if that is lower than the heap allows.</summary>
    public long? MostBytes { get; init; }

    /// <summary>What a report keeps in memory, which is nothing unless the journal is there.</summary>
    public int ReportBytes { get; init; }

    /// <summary>What ending an open order adds: the cancel's ClOrdID and its report.</summary>
    public int BytesToEndOrder => 96 + ReportBytes;

    /// <summary>The rest of the heap is for garbage, outbound messages and snapshots.</summary>
    public long Budget => Math.Min(MostBytes ?? long.MaxValue, Heap.Capacity / 10 * 6);
}

/// <summary>
/// Refuses new work while there is still room to cancel every order, take a snapshot and start again. The ring's thread
/// keeps it, and any thread may read it. A replay has none, since each refusal is in the journal already.
/// </summary>
internal sealed class MemoryBudget(Exchange exchange, MemoryLimits limits, ILogger log)
{
    private const int LookMillis = 10;

    /// <summary>While the venue is full, collections that look for room take at most this share of its time.</summary>
    private const int RestFactor = 50;

    private long _nextLook;
    private long _nextCollection;
    private long _usedAfterCollection;

    public long Limit { get; } = limits.Budget;

    /// <summary>As last looked at. It counts some garbage, and what ending the open orders will take.</summary>
    public long Used { get; private set; }

    /// <summary>Set while new orders are refused.</summary>
    public Rejection? Shortage { get; private set; }

    /// <summary>Enough that a venue near its limit does not collect again at once.</summary>
    private long Slack => Limit / 10;

    public void ReviewIfDue()
    {
        var now = Environment.TickCount64;
        if (now < _nextLook)
            return;

        _nextLook = now + LookMillis;
        Look();
        if (Shortage is null ? Used > Math.Max(Limit, _usedAfterCollection + Slack) : now >= _nextCollection)
            Collect();
    }

    /// <exception cref="RefusedException">There is no room for so much more.</exception>
    public void Require(long bytes)
    {
        if (bytes == 0)
            return;

        Look();
        if (Shortage is null && Used + bytes > Limit + Slack && bytes <= Limit)
            Collect();
        if (Shortage is { } shortage)
            throw new RefusedException(shortage.Text, Refusal.Conflict);
        if (Used + bytes > Limit + Slack)
        {
            throw new RefusedException(
                $"This needs about {Mebibytes(bytes)} of memory, and the venue has "
                + $"{Mebibytes(Math.Max(0, Limit - Used))} left; send less, or give the venue more memory.",
                Refusal.Conflict);
        }
    }

    /// <inheritdoc cref="Require"/>
    public void RequireForReports(int count) => Require((long)count * limits.ReportBytes);

    private static string Mebibytes(long bytes) => $"{bytes >> 20} MiB";

    private void Look()
    {
        var held = limits.Heap.Size + ((long)exchange.Orders.OpenCount * limits.BytesToEndOrder);

        // Free order slots serve new orders but nothing else, so only so many count as room.
        Used = held - Math.Min(exchange.Orders.SpareBytes, Limit / 3);
    }

    private void Collect()
    {
        var began = Environment.TickCount64;
        exchange.TrimExcess();
        limits.Heap.Collect();
        Look();
        _usedAfterCollection = Used;
        _nextCollection = began + Math.Max(LookMillis, RestFactor * (Environment.TickCount64 - began));

        // Room that would be gone in a moment is none, or the venue would open and shut with every look.
        var isShort = Used > (Shortage is null ? Limit : Limit - (Slack / 2));
        if (isShort && Shortage is null)
        {
            Shortage = new Rejection(
                RejectReason.ExceedsLimit,
                $"The venue has used its {Mebibytes(Limit)} of memory, and takes only cancels. The day's orders and "
                + "trades are freed when the next day begins; to go on now, restart the venue with more memory.");
            log.Error("{Shortage:l}", Shortage.Text);
        }
        else if (!isShort && Shortage is not null)
        {
            Shortage = null;
            log.Information("The venue has room for new orders again");
        }
    }
}
