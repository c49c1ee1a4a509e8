namespace Venue.Runtime.Storage;

/// <summary>
/// One folder of files. Nothing written to it is sure to survive a power cut until it has been synced.
/// </summary>
internal interface IDisk
{
    IEnumerable<string> List();

    string PathOf(string name);

    /// <summary>Opens a file for reading and writing, creating it if need be.</summary>
    IDiskFile Open(string name);

    /// <exception cref="FileNotFoundException">There is no such file.</exception>
    IDiskFile OpenToRead(string name);

    void Rename(string from, string to);

    void Delete(string name);

    /// <summary>Makes creations, renames and deletions durable.</summary>
    void SyncFolder();
}

internal interface IDiskFile : IDisposable
{
    long Length { get; }

    /// <summary>Fills the buffer, unless the file ends first, and gives the count read.</summary>
    int Read(Span<byte> buffer, long offset);

    void Write(ReadOnlySpan<byte> bytes, long offset);

    void Truncate(long length);

    /// <summary>Asks for what was written to start on its way to the disk, and promises nothing.</summary>
    void StartSync()
    {
    }

    void Sync();
}
