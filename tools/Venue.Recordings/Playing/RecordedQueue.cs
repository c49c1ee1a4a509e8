using Venue.Engine.Values;

namespace Venue.Recordings.Playing;

/// <summary>A recorded order, or the part of a recorded level that arrived at one time.</summary>
internal sealed class RecordedEntry(RecordedQueue queue, long sequence, string? id)
{
    public RecordedQueue Queue { get; } = queue;

    public long Sequence { get; } = sequence;

    /// <summary>The file's id for it, if it has one.</summary>
    public string? Id { get; } = id;

    public LinkedListNode<RecordedEntry>? Node { get; set; }

    public long Lots { get; set; }

    /// <summary>0 until the core has it.</summary>
    public long OrderId { get; set; }

    /// <summary>If so, it must not grow, or later lots would pass the client.</summary>
    public bool IsAheadOfClient { get; set; }
}

/// <summary>The recorded entries at one price, oldest first.</summary>
internal sealed class RecordedQueue(Side side, Price price)
{
    public Side Side { get; } = side;

    public Price Price { get; } = price;

    public LinkedList<RecordedEntry> Entries { get; } = new();

    /// <summary>The lots that trades have taken here since the file last changed this level.</summary>
    public long Traded { get; set; }

    /// <summary>The last snapshot that had this level, and the lots that it gave.</summary>
    public (long Number, long Lots) Snapshot { get; set; }
}
