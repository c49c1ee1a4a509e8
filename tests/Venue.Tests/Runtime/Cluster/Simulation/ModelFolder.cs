using Venue.Engine.Values;
using Venue.Runtime.Cluster;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Cluster.Simulation;

internal sealed class ModelFolder(Random random) : INodeFolder
{
    public SimulatedDisk Disk { get; private set; } = new(random.Next());

    /// <summary>How often the journal has been put away, for either reason.</summary>
    public int Replacements { get; private set; }

    /// <summary>The copy is not synced, so a power cut may take its last batches.</summary>
    public bool MayLosePower { get; set; }

    public string Path => "data";

    public IDisk Journal => Disk;

    public Guid? Venue { get; private set; }

    public void Join(Guid venue) => Venue = venue;

    public void RequireNoVenue(string advice)
    {
        if (Venue is not null)
            throw new RefusedException(advice);
    }

    public void SetJournalAside() => (Disk, Replacements) = (new SimulatedDisk(random.Next()), Replacements + 1);

    public string KeepJournalForGood()
    {
        SetJournalAside();
        return "journal.lost";
    }
}
