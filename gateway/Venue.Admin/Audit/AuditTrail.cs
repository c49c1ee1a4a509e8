using System.Globalization;
using System.Text.Json;
using Venue.Runtime.Storage;

namespace Venue.Admin.Audit;

/// <summary>
/// The record of operator actions, as files of JSON lines that are named after their first entry. An entry is written
/// before its action, so that a crash cannot hide one, and again with its outcome. The later line counts.
/// </summary>
internal sealed class AuditTrail
{
    private const string Extension = ".jsonl";
    private const int FileBytes = 1 << 20;
    private const int FilesInMemory = 16;
    private const byte NewLine = (byte)'\n';

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly IDisk _disk;
    private readonly int _filesKept;
    private readonly Lock _writing = new();

    /// <summary>The number of each file's first entry, in order.</summary>
    private readonly List<long> _files;
    private long _lastNumber;
    private bool _isFileFull = true;

    public AuditTrail(IDisk disk, int filesKept = int.MaxValue)
    {
        _disk = disk;
        _filesKept = filesKept;
        _files = [.. disk.List().Select(FirstNumberIn).OfType<long>().Order()];
        if (_files is [.., var latest])
        {
            _lastNumber = Read(latest).FirstOrDefault()?.Number ?? latest - 1;
            _isFileFull = false;
        }
    }

    public static AuditTrail InMemory() => new(new MemoryDisk(), FilesInMemory);

    public static AuditTrail In(string dataFolder)
    {
        var folder = Path.Combine(dataFolder, "audit");
        Folders.Create(folder);
        return new AuditTrail(new LocalDisk(folder));
    }

    /// <summary>Numbers the entry, and returns once it is on disk.</summary>
    public AuditEntry Begin(AuditEntry entry)
    {
        lock (_writing)
        {
            // A write that fails may still have reached the file, so its number is spent.
            entry = entry with { Number = ++_lastNumber };
            if (_isFileFull)
                StartFile(entry.Number);
            _isFileFull = Append(_files[^1], entry, isSynced: true) >= FileBytes;
            return entry;
        }
    }

    /// <summary>Records the outcome in the file that the entry began in, so that each file can be read alone.</summary>
    public void End(AuditEntry entry, int status, string? detail)
    {
        lock (_writing)
        {
            if (_files.FindLastIndex(first => first <= entry.Number) is >= 0 and var at)
                Append(_files[at], entry with { Status = status, Detail = detail }, isSynced: false);
        }
    }

    /// <summary>The entries that are numbered below <paramref name="before"/>, newest first.</summary>
    public IEnumerable<AuditEntry> Newest(long before = long.MaxValue)
    {
        List<long> files;
        lock (_writing)
            files = _files.FindAll(first => first < before);
        return files.OrderDescending().SelectMany(Read).Where(entry => entry.Number < before);
    }

    private static string NameOf(long first) => $"{first:D12}{Extension}";

    private static long? FirstNumberIn(string name) =>
        long.TryParse(Path.GetFileNameWithoutExtension(name), NumberStyles.None, null, out var first)
        && name == NameOf(first)
            ? first
            : null;

    /// <summary>
    /// Null for a line that a crash cut short. Its action had not begun, or its outcome is not known.
    /// </summary>
    private static AuditEntry? Parse(ReadOnlySpan<byte> line)
    {
        try
        {
            return line.IsEmpty ? null : JsonSerializer.Deserialize<AuditEntry>(line, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void StartFile(long first)
    {
        _disk.Open(NameOf(first)).Dispose();
        _disk.SyncFolder();
        _files.Add(first);
        _isFileFull = false;
        if (_files.Count > _filesKept)
        {
            _disk.Delete(NameOf(_files[0]));
            _files.RemoveAt(0);
        }
    }

    private long Append(long first, AuditEntry entry, bool isSynced)
    {
        using var file = _disk.Open(NameOf(first));
        Span<byte> last = [NewLine];
        if (file.Length > 0)
            file.Read(last, file.Length - 1);

        byte[] afterTornLine = last[0] == NewLine ? [] : [NewLine];
        file.Write([.. afterTornLine, .. JsonSerializer.SerializeToUtf8Bytes(entry, Json), NewLine], file.Length);
        if (isSynced)
            file.Sync();
        return file.Length;
    }

    private IEnumerable<AuditEntry> Read(long first)
    {
        var entries = new Dictionary<long, AuditEntry>();
        var text = Contents(first);
        foreach (var line in text.Split(NewLine))
        {
            if (Parse(text[line]) is { } entry)
                entries[entry.Number] = entry;
        }

        return entries.Values.OrderByDescending(entry => entry.Number);
    }

    private ReadOnlySpan<byte> Contents(long first)
    {
        try
        {
            using var file = _disk.OpenToRead(NameOf(first));
            var bytes = new byte[file.Length];
            return bytes.AsSpan(0, file.Read(bytes, offset: 0));
        }
        catch (FileNotFoundException)
        {
            // The operator may archive old files while the venue runs.
            return [];
        }
    }
}
