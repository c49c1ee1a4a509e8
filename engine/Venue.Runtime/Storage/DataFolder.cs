using System.Text;
using Venue.Engine.Values;

namespace Venue.Runtime.Storage;

/// <summary>A venue's data folder, held against any other process until disposed or the process dies.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly IDisposable? _folderLock;
    private readonly FileStream _lockFile;

    private DataFolder(string path, IDisposable? folderLock)
    {
        Path = path;
        _folderLock = folderLock;

        // Earlier releases know only this file, and some file systems cannot lock a folder.
        var file = System.IO.Path.Combine(path, "lock");
        _lockFile = new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
    }

    public string Path { get; }

    public IDisk Journal => JournalIn(Path);

    public static IDisk JournalIn(string path) => new LocalDisk(System.IO.Path.Combine(path, "journal"));

    public static DataFolder Claim(string path)
    {
        IDisposable? folderLock = null;
        try
        {
            Folders.Create(path, isPrivate: true);

            // A lock file can be deleted from under a running venue. The folder cannot, while it holds the journal.
            folderLock = Folders.Lock(path);
            Folders.Create(JournalIn(path).PathOf(""));
            return new DataFolder(path, folderLock);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            folderLock?.Dispose();
            throw Explain(path, error);
        }
    }

    /// <summary>
    /// Blames another venue only for a lock that is held. Anything else is told in the system's own words.
    /// </summary>
    public static RefusedException Explain(string path, Exception error) => error.HResult == Folders.LockIsHeld
        ? new(
            $"The data folder {path} is in use by another venue; stop that one, or choose another with --data.",
            Refusal.Conflict)
        : new($"Cannot use {path} as the data folder ({error.Message}); fix that, or choose another with --data.");

    /// <summary>The line in one of the folder's small files, or null if there is no such file.</summary>
    public string? ReadLine(string name)
    {
        var file = System.IO.Path.Combine(Path, name);
        return File.Exists(file) ? File.ReadAllText(file).Trim() : null;
    }

    /// <summary>Replaces one of the folder's small files, whole and durably.</summary>
    public void WriteLine(string name, string line)
    {
        var disk = new LocalDisk(Path);
        var draft = $"{name}.draft";
        using (var file = disk.Open(draft))
        {
            file.Truncate(0);
            file.Write(Encoding.UTF8.GetBytes($"{line}\n"), 0);
            file.Sync();
        }

        disk.Rename(draft, name);
        disk.SyncFolder();
    }

    public void Dispose()
    {
        _lockFile.Dispose();
        _folderLock?.Dispose();
    }
}
