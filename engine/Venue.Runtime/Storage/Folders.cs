using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Venue.Runtime.Storage;

/// <summary>What .NET cannot do with a folder: sync it and lock it. Windows needs neither.</summary>
internal static partial class Folders
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const int NotPermitted = 1, AccessDenied = 13, CannotSync = 22, ReadOnlyDisk = 30;
    private const int LockExclusive = 2, LockWithoutWaiting = 4, LockRelease = 8;

    /// <summary>The error of a lock that another holds. On Unix, .NET gives errno as an exception's HResult.</summary>
    public static int LockIsHeld =>
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;

    private static int CloseOnExec => OperatingSystem.IsLinux() ? 0x80000 : OperatingSystem.IsMacOS() ? 0x1000000 : 0;

    /// <summary>Makes a folder and any missing ancestors, so that they outlast a power cut.</summary>
    public static void Create(string path, bool isPrivate = false)
    {
        var parents = ParentsToSync(path);
        if (isPrivate && !OperatingSystem.IsWindows())
            Directory.CreateDirectory(path, OwnerOnly);
        else
            Directory.CreateDirectory(path);

        foreach (var parent in parents)
        {
            try
            {
                Sync(parent);
            }
            catch (IOException error) when (error.HResult is NotPermitted or AccessDenied or CannotSync or ReadOnlyDisk)
            {
                // A parent need not be ours to open, nor on a disk that can be written, as above a container's volume.
            }
        }
    }

    /// <summary>
    /// The folder's parent, since whoever made the folder may not have synced it, and each missing ancestor's.
    /// </summary>
    public static List<string> ParentsToSync(string path)
    {
        var parents = new List<string>();
        for (var parent = new DirectoryInfo(Path.TrimEndingDirectorySeparator(path)).Parent;
            parent is not null;
            parent = parent.Parent)
        {
            parents.Add(parent.FullName);
            if (parent.Exists)
                break;
        }

        return parents;
    }

    /// <summary>Makes the creations, renames and deletions in a folder durable.</summary>
    public static void Sync(string path)
    {
        if (OperatingSystem.IsWindows())
            return;

        using var folder = Open(path);
        if (SyncAll(folder) < 0)
            throw LastError($"Syncing {path} to disk");
    }

    /// <summary>
    /// Holds the folder itself against other processes. Null where its file system cannot, as on NFS.
    /// </summary>
    /// <exception cref="IOException">With <see cref="LockIsHeld"/> as its HResult, if another holds it.</exception>
    public static IDisposable? Lock(string path)
    {
        if (OperatingSystem.IsWindows())
            return null;

        var folder = Open(path);
        if (SetLock(folder, LockExclusive | LockWithoutWaiting) == 0)
            return new HeldFolder(folder);

        var error = LastError($"Locking {path}");
        folder.Dispose();
        return error.HResult == LockIsHeld ? throw error : null;
    }

    private static SafeFileHandle Open(string path) => OpenPath(path, CloseOnExec) is >= 0 and var descriptor
        ? new SafeFileHandle(descriptor, ownsHandle: true)
        : throw LastError($"Opening {path}");

    private static IOException LastError(string action)
    {
        var errno = Marshal.GetLastPInvokeError();
        return new IOException($"{action} failed: {Marshal.GetPInvokeErrorMessage(errno)}", errno);
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenPath(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int SyncAll(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int SetLock(SafeFileHandle file, int operation);

    private sealed class HeldFolder(SafeFileHandle folder) : IDisposable
    {
        public void Dispose()
        {
            // Closing alone would leave the lock with a child process that is just being started.
            if (!folder.IsClosed)
                _ = SetLock(folder, LockRelease);
            folder.Dispose();
        }
    }
}
