using Serilog;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Cluster;

/// <summary>A core at the end of its journal, with what takes its snapshots.</summary>
internal sealed record OpenJournal(JournaledExchange Core, Snapshotter Snapshots, long Replayed)
{
    public static OpenJournal Recover(
        IJournal journal, IDisk disk, JournalOptions options, Func<JournaledExchange, IVenueOutput> output, ILogger log)
    {
        var store = new SnapshotStore(disk);
        var (core, checkpoint, replayed) = Recovery.Run(journal, store, output, log);
        return new OpenJournal(core, new Snapshotter(core, store, checkpoint, options, log), replayed);
    }
}
