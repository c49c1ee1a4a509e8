using Serilog;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;

namespace Venue.Runtime.Checkpoints;

/// <summary>A core brought up to the end of its journal: from which checkpoint, and by how many commands.</summary>
internal sealed record Recovery(JournaledExchange Core, Checkpoint Start, long Commands)
{
    /// <summary>Restores the newest snapshot that can be read, and replays what came after it.</summary>
    public static Recovery Run(
        IJournal journal, SnapshotStore snapshots, Func<JournaledExchange, IVenueOutput> output, ILogger log)
    {
        JournalException? firstFailure = null;
        foreach (var position in snapshots.Positions.Reverse())
        {
            var core = new JournaledExchange(journal, output);
            try
            {
                snapshots.Load(position, core);
            }
            catch (JournalException bad) when (!bad.IsNewerFormat)
            {
                log.Warning(
                    "{Problem} Falling back to the snapshot before it, or to the start of the journal", bad.Message);
                firstFailure ??= bad;
                continue;
            }

            return From(new Checkpoint(position, core.Output.Retain(from: 0), snapshots.SizeOf(position)), core);
        }

        return firstFailure is null || journal.Holds(0)
            ? From(Checkpoint.Beginning, new JournaledExchange(journal, output))
            : throw new JournalException(
                $"{firstFailure.Message} Nothing earlier is left; restore the data folder from a backup.");
    }

    private static Recovery From(Checkpoint start, JournaledExchange core)
    {
        // Reports that cannot be resent must stop the start, not turn up later as a gap.
        var ends = start.Needed.SelectMany(span => (long[])[span.First, span.Last]);
        foreach (var position in ends.Where(position => !core.Journal.Holds(position)))
            _ = core.Journal.Read(position).Any();

        return new Recovery(core, start, core.Replay(start.Position));
    }
}
