using Venue.Injector.Plans;
using Venue.Injector.Timing;

namespace Venue.Injector.Scores;

/// <summary>
/// One session's requests that have no answer yet. The pacer adds them and the session's reader takes them.
/// </summary>
internal sealed class OpenRequests(long firstSeqNum)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<long, Entry> _open = [];
    private readonly Dictionary<long, long> _cancelOf = [];

    /// <summary>The sequence numbers that went to other messages, in order.</summary>
    private readonly List<long> _otherSeqNums = [];

    public void Add(long number, in Request request, long due, Stage stage)
    {
        var cancelled = request.Kind == LoadRequestKind.Cancel ? request.Original : -1;
        lock (_lock)
        {
            _open[number] = new Entry(due, stage, cancelled, request.Kind);
            if (cancelled >= 0)
                _cancelOf[cancelled] = number;
        }
    }

    public void AddOther(long seqNum)
    {
        lock (_lock)
            _otherSeqNums.Add(seqNum);
    }

    /// <summary>Null if the request is unknown or was answered before.</summary>
    public Entry? Take(long number)
    {
        lock (_lock)
        {
            if (!_open.Remove(number, out var entry))
                return null;
            if (entry.Cancelled >= 0)
                _cancelOf.Remove(entry.Cancelled);
            return entry;
        }
    }

    public Entry? TakeCancelOf(long order)
    {
        lock (_lock)
            return _cancelOf.TryGetValue(order, out var cancel) ? Take(cancel) : null;
    }

    public Entry? TakeBySeqNum(long seqNum)
    {
        lock (_lock)
        {
            var found = _otherSeqNums.BinarySearch(seqNum);
            return found >= 0 ? null : Take(seqNum - firstSeqNum - ~found);
        }
    }

    internal readonly record struct Entry(long Due, Stage Stage, long Cancelled, LoadRequestKind Kind);
}
