using Venue.FixSpec.Names;

namespace Venue.Scripts.Logs;

/// <summary>The files that a command reads as one log. Several are merged by time.</summary>
internal sealed class LogFiles(IReadOnlyList<string> paths, UserDictionary? dictionary = null) : IDisposable
{
    public const string StandardInput = "-";

    private const int LinesBetweenReports = 1 << 14;

    private readonly List<Stream> _open = [];

    /// <summary>Standard input, kept so that it can be read again.</summary>
    private string? _spool;

    public UserDictionary? Dictionary => dictionary;

    public string Name => paths is [StandardInput] ? "Standard input" : string.Join(", ", paths);

    /// <summary>Whether the messages may be arriving from a live log.</summary>
    public bool IsPipe => _open.Exists(stream => !stream.CanSeek);

    /// <summary>Hears the share that has been read, from 0 to 1.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>All the messages of the latest reading, with those that its sieve let fall.</summary>
    public long Count { get; private set; }

    /// <exception cref="InvalidDataException">A file cannot be read, or none has a message.</exception>
    public IEnumerable<LoggedMessage> Read(Sieve? sieve = null)
    {
        _open.Clear();
        var readers = paths.Select(_ => new LogReader(sieve)).ToList();
        var files = paths.Zip(readers, Read).ToList();
        foreach (var message in files is [var only] ? only : Merged(files))
            yield return message;

        Count = readers.Sum(reader => reader.Count);
        if (Count == 0)
            throw new InvalidDataException(
                $"{Name} has no FIX message; one starts like 8=FIX.4.4, followed by SOH, | or ^A.");
    }

    /// <summary>Lets <see cref="Read(Sieve)"/> be called more than once, even for a pipe.</summary>
    public void KeepInput()
    {
        if (paths is not [var path] || (path != StandardInput && !IsPipeAt(path)))
            return;

        using var input = Open(path);
        using var copy = File.OpenWrite(_spool = Path.GetTempFileName());
        input.CopyTo(copy);
    }

    public void Dispose()
    {
        if (_spool is not null)
            File.Delete(_spool);
    }

    private static bool IsPipeAt(string path) => File.Exists(path) && new FileInfo(path).Length == 0;

    private static Stream Open(string path) =>
        path == StandardInput ? Console.OpenStandardInput() : ByteLines.Open(path);

    private static IEnumerable<LoggedMessage> Merged(List<IEnumerable<LoggedMessage>> files)
    {
        var heads = new PriorityQueue<IEnumerator<LoggedMessage>, (DateTime Time, int File)>();
        var sources = files.ConvertAll(file => file.GetEnumerator());
        try
        {
            sources.ForEach(source => Advance(source, default));
            while (heads.TryDequeue(out var source, out var key))
            {
                yield return source.Current;
                Advance(source, key.Time);
            }
        }
        finally
        {
            sources.ForEach(source => source.Dispose());
        }

        void Advance(IEnumerator<LoggedMessage> source, DateTime last)
        {
            if (source.MoveNext())
                heads.Enqueue(source, (source.Current.Time ?? last, sources.IndexOf(source)));
        }
    }

    private IEnumerable<LoggedMessage> Read(string path, LogReader reader)
    {
        var messages = reader.Read(Lines(path));
        return paths.Count == 1 && dictionary is null
            ? messages
            : messages.Select(message =>
                message with { File = paths.Count > 1 ? path : null, DataTags = dictionary?.DataTags });
    }

    private IEnumerable<ReadOnlyMemory<byte>> Lines(string path)
    {
        using var stream = Open(_spool ?? path);
        _open.Add(stream);
        using var lines = new ByteLines(stream, path == StandardInput ? "Standard input" : path);
        for (var count = 1L; lines.MoveNext(); count++)
        {
            if (count % LinesBetweenReports == 0 && stream.CanSeek)
                OnProgress?.Invoke((double)stream.Position / Math.Max(1, stream.Length));
            yield return lines.Current;
        }
    }
}
