using Venue.Engine.Values;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Cluster;

/// <summary>A data folder as a copy of one cluster's journal.</summary>
internal interface INodeFolder
{
    string Path { get; }

    IDisk Journal { get; }

    /// <summary>Which cluster's journal this is a copy of, if any.</summary>
    Guid? Venue { get; }

    void Join(Guid venue);

    /// <summary>
    /// The copy may be behind what clients were told, so only its owner can decide to make it the original.
    /// </summary>
    void RequireNoVenue(string advice);

    /// <summary>Empties the journal's folder, keeping what it held until the next time.</summary>
    void SetJournalAside();

    /// <summary>Empties the journal's folder, keeping what it held where nothing overwrites it. Says where.</summary>
    string KeepJournalForGood();
}

/// <summary>Marks a data folder as a copy, so that it is never taken for the journal itself.</summary>
internal sealed class NodeFolder(DataFolder folder) : INodeFolder
{
    private const string Name = "cluster";

    public string Path => folder.Path;

    public IDisk Journal => folder.Journal;

    public Guid? Venue =>
        folder.ReadLine(Name) is { } line ? (Guid.TryParse(line, out var venue) ? venue : Guid.Empty) : null;

    public void Join(Guid venue) => folder.WriteLine(Name, $"{venue}");

    public void RequireNoVenue(string advice)
    {
        if (Venue is not null)
        {
            throw new RefusedException(
                $"{Path} is a copy of a cluster's journal; {advice}, or delete {PathOf(Name)} to continue from this "
                    + "copy.");
        }
    }

    public void SetJournalAside()
    {
        var old = PathOf("journal.old");
        if (Directory.Exists(old))
            Directory.Delete(old, recursive: true);
        MoveJournal(old);
    }

    public string KeepJournalForGood()
    {
        var kept = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => PathOf($"journal.lost-{number}"))
            .First(path => !Directory.Exists(path));
        MoveJournal(kept);
        return kept;
    }

    private string PathOf(string name) => System.IO.Path.Combine(Path, name);

    private void MoveJournal(string to)
    {
        var current = Journal.PathOf("");
        Directory.Move(current, to);
        Directory.CreateDirectory(current);
        Folders.Sync(Path);
    }
}
