using Venue.Runtime.Storage;

namespace Venue.Runtime.Journal;

/// <summary>How snapshots are named in the journal's folder: by the position that they stand at.</summary>
internal static class SnapshotFile
{
    private const string Extension = ".snapshot";

    public static string NameOf(long position) => $"{position:D20}{Extension}";

    /// <summary>Oldest first.</summary>
    public static long[] PositionsOn(IDisk disk) => [.. FileHeader.Positions(disk, Extension)];
}
