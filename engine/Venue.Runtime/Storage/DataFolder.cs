namespace Venue.Runtime;

/// <summary>A venue's data folder, held against any other process until disposed or the process dies.</summary>
internal sealed class DataFolder : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly FileStream _lock;

    private DataFolder(string path, FileStream held)
    {
        Path = path;
        _lock = held;
    }

    public string Path { get; }

    public IDisk Journal => JournalIn(Path);

    public static IDisk JournalIn(string path) => new LocalDisk(System.IO.Path.Combine(path, "journal"));

    public static DataFolder Claim(string path)
    {
        try
        {
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(path);
            else
                Directory.CreateDirectory(path, OwnerOnly);

            Directory.CreateDirectory(JournalIn(path).PathOf(""));
            new LocalDisk(path).SyncFolder();
            return new DataFolder(path, Lock(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RefusedException(
                $"Cannot use {path} as the data folder ({error.Message}); choose another with --data.");
        }
    }

    /// <summary>Empties the journal's folder, keeping what it held as journal.old until the next time.</summary>
    public void SetJournalAside()
    {
        var (current, old) = (System.IO.Path.Combine(Path, "journal"), System.IO.Path.Combine(Path, "journal.old"));
        if (!Journal.List().Any())
            return;
        if (Directory.Exists(old))
            Directory.Delete(old, recursive: true);

        Directory.Move(current, old);
        Directory.CreateDirectory(current);
    }

    public void Dispose() => _lock.Dispose();

    private static FileStream Lock(string path)
    {
        var file = System.IO.Path.Combine(path, "lock");
        try
        {
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(file))
        {
            throw new RefusedException(
                $"The data folder {path} is in use by another venue; stop that one, or choose another with --data.",
                Refusal.Conflict);
        }
    }
}
