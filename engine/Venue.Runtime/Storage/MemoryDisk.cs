using System.Collections.Concurrent;

namespace Venue.Runtime.Storage;

/// <summary>A folder in memory, for a venue that keeps no data. Safe on any thread.</summary>
internal sealed class MemoryDisk : IDisk
{
    private readonly ConcurrentDictionary<string, MemoryFile> _files = new();

    public IEnumerable<string> List() => _files.Keys;

    public string PathOf(string name) => $"{name} (in memory)";

    public IDiskFile Open(string name) => _files.GetOrAdd(name, _ => new MemoryFile());

    public IDiskFile OpenToRead(string name) => _files.GetValueOrDefault(name) ?? throw Missing(name);

    public void Rename(string from, string to) => _files[to] = _files.TryRemove(from, out var file) ? file : throw Missing(from);

    public void Delete(string name) => _files.TryRemove(name, out _);

    public void SyncFolder()
    {
    }

    private FileNotFoundException Missing(string name) => new($"There is no {PathOf(name)}.", name);

    /// <summary>All who open a file share this, so closing it does nothing.</summary>
    private sealed class MemoryFile : IDiskFile
    {
        private readonly MemoryStream _bytes = new();

        public long Length
        {
            get
            {
                lock (_bytes)
                    return _bytes.Length;
            }
        }

        public int Read(Span<byte> buffer, long offset)
        {
            lock (_bytes)
            {
                _bytes.Position = offset;
                return _bytes.Read(buffer);
            }
        }

        public void Write(ReadOnlySpan<byte> bytes, long offset)
        {
            lock (_bytes)
            {
                _bytes.Position = offset;
                _bytes.Write(bytes);
            }
        }

        public void Truncate(long length)
        {
            lock (_bytes)
                _bytes.SetLength(length);
        }

        public void Sync()
        {
        }

        public void Dispose()
        {
        }
    }
}
