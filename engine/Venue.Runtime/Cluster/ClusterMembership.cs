using System.Text;

namespace Venue.Runtime;

/// <summary>Marks a data folder as a copy of one cluster's journal, so that it is never taken for the journal itself.</summary>
internal sealed class ClusterMembership(DataFolder folder)
{
    private const string Name = "cluster";
    private const string Draft = "cluster.draft";

    private readonly string _file = Path.Combine(folder.Path, Name);

    public Guid? Venue => File.Exists(_file) ? (Guid.TryParse(File.ReadAllText(_file), out var venue) ? venue : Guid.Empty) : null;

    public void Join(Guid venue)
    {
        // Synced, since a mark left empty by a power cut would make the node refuse its own folder.
        var disk = new LocalDisk(folder.Path);
        using (var draft = disk.Open(Draft))
        {
            draft.Truncate(0);
            draft.Write(Encoding.ASCII.GetBytes($"{venue}\n"), 0);
            draft.Sync();
        }

        disk.Rename(Draft, Name);
        disk.SyncFolder();
    }

    /// <summary>The copy may be behind what clients were told, so only its owner can decide to make it the original.</summary>
    public void RequireNone(string advice)
    {
        if (Venue is not null)
        {
            throw new RefusedException(
                $"{folder.Path} is a copy of a cluster's journal; {advice}, or delete {_file} to go on from this copy.");
        }
    }
}
