using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Venue.Runtime.Storage;

internal sealed partial class LocalDisk(string folder) : IDisk
{
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    public IEnumerable<string> List() => new DirectoryInfo(folder).EnumerateFiles().Select(file => file.Name);

    public string PathOf(string name) => Path.Combine(folder, name);

    public IDiskFile Open(string name) =>
        new LocalFile(File.OpenHandle(PathOf(name), FileMode.OpenOrCreate, FileAccess.ReadWrite, Shared));

    public IDiskFile OpenToRead(string name) =>
        new LocalFile(File.OpenHandle(PathOf(name), FileMode.Open, FileAccess.Read, Shared));

    public void Rename(string from, string to) => File.Move(PathOf(from), PathOf(to), overwrite: true);

    public void Delete(string name) => File.Delete(PathOf(name));

    public void SyncFolder() => Folders.Sync(folder);

    private static int Checked(int result) =>
        result >= 0 ? result : throw new IOException($"Syncing to disk failed: {Marshal.GetLastPInvokeErrorMessage()}");

    /// <summary>
    /// .NET's own call loses a failure there. A file system that cannot flush the drive's cache gets a plain fsync.
    /// </summary>
    private static void SyncOnMac(SafeFileHandle file)
    {
        const int FullSync = 51, NotSupported = 45, NotForDevice = 25, Invalid = 22;
        var result = Control(file, FullSync);
        var isUnsupported = result < 0 && Marshal.GetLastPInvokeError() is NotSupported or NotForDevice or Invalid;
        Checked(isUnsupported ? SyncFile(file) : result);
    }

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(SafeFileHandle file, int command);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int SyncFile(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "fdatasync", SetLastError = true)]
    private static partial int SyncData(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "sync_file_range")]
    private static partial int SyncRange(SafeFileHandle file, long offset, long length, uint flags);

    private sealed class LocalFile(SafeFileHandle handle) : IDiskFile
    {
        public long Length => RandomAccess.GetLength(handle);

        public int Read(Span<byte> buffer, long offset)
        {
            var total = 0;
            while (total < buffer.Length
                && RandomAccess.Read(handle, buffer[total..], offset + total) is > 0 and var read)
                total += read;
            return total;
        }

        public void Write(ReadOnlySpan<byte> bytes, long offset) => RandomAccess.Write(handle, bytes, offset);

        public void Truncate(long length) => RandomAccess.SetLength(handle, length);

        public void StartSync()
        {
            const uint StartWriting = 2;
            if (OperatingSystem.IsLinux())
                _ = SyncRange(handle, offset: 0, length: 0, StartWriting);
        }

        public void Sync()
        {
            if (OperatingSystem.IsLinux())
                Checked(SyncData(handle));
            else if (OperatingSystem.IsMacOS())
                SyncOnMac(handle);
            else
                RandomAccess.FlushToDisk(handle);
        }

        public void Dispose() => handle.Dispose();
    }
}
