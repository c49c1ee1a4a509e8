using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Runtime.Journal;
using Venue.Runtime.Records;
using Venue.Runtime.Snapshots;

namespace Venue.Runtime.Journaling;

/// <summary>
/// Turns the core's events into messages, on the ring's thread. It journals what it will send in the same batch as
/// the commands that caused it, and holds the bytes until that batch is durable.
/// </summary>
internal interface IVenueOutput : IScriptListener
{
    /// <summary>The trader's inbound messages before this sequence number have all reached the ring.</summary>
    void OnReceived(int trader, long nextInbound);

    /// <summary>A cancel or replace with its order's present terms among the fields that rules see.</summary>
    OrderRequest WithItsOrder(int trader, in OrderRequest change) => change;

    /// <summary>A command has had all its events.</summary>
    void EndCommand();

    /// <summary>The batch is about to be written; any last records go in now.</summary>
    void Seal();

    /// <summary>The batch is durable, and clients may be told.</summary>
    void Release();

    /// <summary>Takes back one of its own records during a replay.</summary>
    void Restore(RecordKind kind, ref RecordReader record, long batchPosition);

    void Save(SnapshotWriter snapshot);

    void Load(SnapshotReader snapshot);

    /// <summary>
    /// Forgets delivered reports from before a journal position, and gives what is still needed for resends.
    /// </summary>
    IReadOnlyList<JournalSpan> Retain(long from);
}
