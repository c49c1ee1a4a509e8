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

    public void Rename(string from, string to) =>
        _files[to] = _files.TryRemove(from, out var file) ? file : throw Missing(from);

    public void Delete(string name) => _files.TryRemove(name, out _);

    public void SyncFolder()
    {
    }

    private FileNotFoundException Missing(string name) => new($"There is no {PathOf(name)}.", name);

    /// <summary>All who open a file share this, so closing it does nothing.</summary>
    private sealed class MemoryFile : IDiskFile
    {
        /// <summary>One array would need three times the file's size each time it doubled.</summary>
        private const int PageBytes = 64 << 10;

        private readonly List<byte[]> _pages = [];
        private long _length;

        public long Length => Volatile.Read(ref _length);

        public int Read(Span<byte> buffer, long offset)
        {
            lock (_pages)
            {
                var count = (int)Math.Clamp(_length - offset, 0, buffer.Length);
                for (var done = 0; done < count;)
                {
                    var piece = PieceAt(offset + done, count - done);
                    piece.CopyTo(buffer[done..]);
                    done += piece.Length;
                }

                return count;
            }
        }

        public void Write(ReadOnlySpan<byte> bytes, long offset)
        {
            lock (_pages)
            {
                while ((long)_pages.Count * PageBytes < offset + bytes.Length)
                    _pages.Add(new byte[PageBytes]);
                for (var done = 0; done < bytes.Length;)
                {
                    var piece = PieceAt(offset + done, bytes.Length - done);
                    bytes.Slice(done, piece.Length).CopyTo(piece);
                    done += piece.Length;
                }

                _length = Math.Max(_length, offset + bytes.Length);
            }
        }

        public void Truncate(long length)
        {
            lock (_pages)
            {
                _length = Math.Min(_length, length);
                var kept = (int)((_length + PageBytes - 1) / PageBytes);
                _pages.RemoveRange(kept, _pages.Count - kept);
            }
        }

        public void Sync()
        {
        }

        public void Dispose()
        {
        }

        private Span<byte> PieceAt(long offset, int atMost)
        {
            var rest = _pages[(int)(offset / PageBytes)].AsSpan((int)(offset % PageBytes));
            return rest[..Math.Min(rest.Length, atMost)];
        }
    }
}
