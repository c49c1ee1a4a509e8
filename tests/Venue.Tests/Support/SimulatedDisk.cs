using Venue.Engine.Tests.Support;
using Venue.Runtime.Storage;

namespace Venue.Tests.Support;

internal enum Mishap
{
    Kill,
    PowerLoss,
    FullDisk,
    FailedSync,
}

/// <summary>The process has died. It is no IOException, as nothing can handle it.</summary>
internal sealed class CrashException : Exception;

/// <summary>A folder in memory. A power loss keeps, drops or tears each change that was not synced.</summary>
internal sealed class SimulatedDisk(int seed = 0) : IDisk
{
    private const int Sector = 64;

    private readonly Random _random = new(seed);
    private readonly List<Action<Dictionary<string, Content>>> _unsynced = [];
    private readonly Dictionary<string, Content> _durable = [];
    private Dictionary<string, Content> _files = [];
    private (Mishap Kind, int After)? _planned;
    private Mishap? _crash;

    public long Bytes => _files.Values.Sum(file => file.Cached.Length);

    /// <summary>Runs after each read, as another process might.</summary>
    public Action? AfterRead { get; set; }

    /// <summary>A file's bytes, for a test to look at or to damage.</summary>
    public byte[] this[string name]
    {
        get => _files[name].Cached.ToArray();
        set => _durable[name] = _files[name] = new Content(value);
    }

    /// <summary>Lets so many changes pass, and then strikes the first that it can.</summary>
    public void Plan(Mishap mishap, int after = 0) => _planned = (mishap, after);

    /// <summary>Makes the disk usable by a new process.</summary>
    public void Recover()
    {
        if (_crash == Mishap.PowerLoss)
            LosePower();
        _crash = null;
    }

    public void LosePower()
    {
        _unsynced.Where(_ => _random.Chance(50)).ToList().ForEach(change => change(_durable));
        _unsynced.Clear();
        _files = _durable.ToDictionary();
        foreach (var file in _files.Values)
            file.LosePower(_random);
    }

    public IEnumerable<string> List() => [.. _files.Keys.Order()];

    public string PathOf(string name) => $"disk/{name}";

    public IDiskFile Open(string name)
    {
        if (!_files.ContainsKey(name) && new Content([]) is var created)
            ChangeFolder(files => files[name] = created);
        return OpenToRead(name);
    }

    public IDiskFile OpenToRead(string name) =>
        new Handle(this, _files.GetValueOrDefault(name) ?? throw new FileNotFoundException(name));

    public void Rename(string from, string to)
    {
        var moved = _files[from];
        ChangeFolder(files =>
        {
            files.Remove(from);
            files[to] = moved;
        });
    }

    public void Delete(string name) => ChangeFolder(files => files.Remove(name));

    public void SyncFolder()
    {
        if (Strike(Mishap.FailedSync) is { } error)
            throw error;
        _unsynced.ForEach(change => change(_durable));
        _unsynced.Clear();
    }

    private void ChangeFolder(Action<Dictionary<string, Content>> change)
    {
        if (Strike(possible: null) is { } error)
            throw error;
        change(_files);
        _unsynced.Add(change);
    }

    private Exception? Strike(Mishap? possible)
    {
        if (_crash is not null)
            throw new CrashException();
        if (_planned is not var (kind, after))
            return null;

        var isCrash = kind is Mishap.Kill or Mishap.PowerLoss;
        _planned = after > 0 || !(isCrash || kind == possible) ? (kind, after - 1) : null;
        if (_planned is not null)
            return null;

        _crash = isCrash ? kind : null;
        return isCrash ? new CrashException() : new IOException(kind.ToString());
    }

    private sealed class Content
    {
        public Content(byte[] bytes)
        {
            Change(0, bytes);
            Sync();
        }

        public MemoryStream Cached { get; } = new();

        public MemoryStream Stored { get; } = new();

        /// <summary>Writes, and truncations, which have no bytes.</summary>
        public List<(long Offset, byte[]? Bytes)> Unsynced { get; } = [];

        public void Change(long offset, byte[]? bytes)
        {
            Apply(Cached, offset, bytes);
            Unsynced.Add((offset, bytes));
        }

        public void Sync()
        {
            Unsynced.ForEach(change => Apply(Stored, change.Offset, change.Bytes));
            Unsynced.Clear();
        }

        public void LosePower(Random random)
        {
            foreach (var (offset, bytes) in Unsynced)
            {
                var survival = random.Pick(0, 50, 90, 100);
                if (bytes is null && random.Chance(survival))
                    Apply(Stored, offset, null);
                foreach (var (index, sector) in (bytes ?? []).Chunk(Sector).Index().Where(_ => random.Chance(survival)))
                    Apply(Stored, offset + (index * Sector), sector);
            }

            Unsynced.Clear();
            Cached.SetLength(0);
            Apply(Cached, 0, Stored.ToArray());
        }

        private static void Apply(MemoryStream file, long offset, byte[]? bytes)
        {
            file.Position = offset;
            if (bytes is null)
                file.SetLength(offset);
            else
                file.Write(bytes);
        }
    }

    private sealed class Handle(SimulatedDisk disk, Content content) : IDiskFile
    {
        public long Length => content.Cached.Length;

        public int Read(Span<byte> buffer, long offset)
        {
            content.Cached.Position = offset;
            var count = content.Cached.Read(buffer);
            disk.AfterRead?.Invoke();
            return count;
        }

        public void Write(ReadOnlySpan<byte> bytes, long offset)
        {
            var error = disk.Strike(Mishap.FullDisk);
            content.Change(offset, bytes[..(error is null ? bytes.Length : disk._random.Next(bytes.Length))].ToArray());
            if (error is not null)
                throw error;
        }

        public void Truncate(long length)
        {
            if (disk.Strike(possible: null) is { } error)
                throw error;
            content.Change(length, null);
        }

        public void Sync()
        {
            // As on Linux, what a failed sync did not write can still be read, but no later sync writes it.
            var error = disk.Strike(Mishap.FailedSync);
            if (error is IOException)
                content.Unsynced.Clear();
            if (error is not null)
                throw error;
            content.Sync();
        }

        public void Dispose()
        {
        }
    }
}
