using Venue.Engine.Tests.Support;
using Venue.Runtime.Cluster;

namespace Venue.Tests.Runtime.Cluster.Simulation;

/// <summary>
/// A stream and its object store, behind a network that delays, drops and repeats. It keeps all that it ever stored
/// and has not lost, trimmed or not, so that a test can say what the journal is.
/// </summary>
internal sealed class ModelStream(VirtualTime time, Random random) : IStreamStore, IFileStore
{
    private const int Patience = 1000;

    private readonly List<StoredEntry> _history = [];
    private readonly List<StoredEntry> _held = [];
    private readonly List<(string Name, byte[] Bytes)> _files = [];

    /// <summary>What was stored before a removal is older than it, and so as durable.</summary>
    private int _synced;
    private int _losses;

    /// <summary>Off, this is a server that looks at the sequence alone.</summary>
    public bool ChecksRuns { get; init; } = true;

    /// <summary>How many calls in a hundred meet a mishap.</summary>
    public int MishapPercent { get; set; }

    public bool IsDown { get; set; }

    public bool IsFull { get; set; }

    /// <summary>Whether it has lost or removed a whole batch that no checkpoint of its own covers.</summary>
    public bool HasLostBatches { get; private set; }

    public IReadOnlyList<StoredEntry> History => _history;

    public Action<StreamEntry>? Storing { get; set; }

    public int MostBytes => 40;

    public IFileStore Files => this;

    /// <summary>Comes back as it was a little earlier.</summary>
    public void LoseTail(int entries)
    {
        var end = Math.Max(_synced, _history.Count - entries);
        HasLostBatches |= _history.Skip(end).Any(stored => stored.Entry.EndsBatch);
        _history.RemoveRange(end, _history.Count - end);
        _held.RemoveAll(stored => stored.Sequence > end);
        _losses++;
    }

    /// <summary>As an operator or a limit might.</summary>
    public void Purge(int keep)
    {
        Remove(stored => stored.Sequence <= _history.Count - keep);
        HasLostBatches = true;
    }

    public Task PrepareAsync() => Call(() => true);

    public Task<long> LastSequenceAsync() => Call(() => (long)_history.Count);

    public Task<IReadOnlyList<StoredEntry>> ReadAsync(long from, int most) => Call<IReadOnlyList<StoredEntry>>(() =>
    {
        var start = _held.FindLastIndex(stored => stored.Sequence < from) + 1;
        return _held.GetRange(start, Math.Min(_held.Count - start, Math.Min(most, random.Next(2, 60))));
    });

    public Task<bool> TryWriteAsync(StreamEntry entry, long after) => Call(
        () =>
        {
            var endsWithRun = _held is [.., var last] && last.Sequence == after && last.Entry.Run == entry.Run;
            if (_history.Count != after || (ChecksRuns && entry.ContinuesRun && !endsWithRun))
                return false;

            Storing?.Invoke(entry);
            _history.Add(new StoredEntry(after + 1, entry));
            _held.Add(_history[^1]);
            return true;
        },
        needsRoom: true);

    public Task TrimAsync(long through) => Call(() =>
    {
        // A purge has no condition, so one that comes after the loss of its checkpoint removes what nothing covers.
        HasLostBatches |= !_held.Any(stored => stored.Sequence > through && stored.Entry.Kind == EntryKind.Checkpoint
            && Manifest.From(stored.Entry).Position >= _history[(int)through - 1].Entry.Position);
        return Remove(stored => stored.Sequence <= through);
    });

    public Task<IReadOnlyList<string>> ListAsync() =>
        Call<IReadOnlyList<string>>(() => [.. _files.Select(file => file.Name)]);

    public Task PutAsync(string name, Stream content, CancellationToken cancel)
    {
        var bytes = new byte[content.Length];
        content.ReadExactly(bytes);
        return Call(
            () =>
            {
                _files.RemoveAll(file => file.Name == name);
                _files.Add((name, bytes));
                return true;
            },
            needsRoom: true);
    }

    public async Task GetAsync(string name, Stream content, CancellationToken cancel) => content.Write(
        await Call(() => _files.Find(file => file.Name == name).Bytes)
            ?? throw new StreamOutageException("No such file."));

    public Task DeleteAsync(string name) => Call(() => _files.RemoveAll(file => file.Name == name));

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private int Remove(Predicate<StoredEntry> isSpent)
    {
        _synced = _history.Count;
        return _held.RemoveAll(isSpent);
    }

    private Task<T> Call<T>(Func<T> effect, bool needsRoom = false)
    {
        var answer = new TaskCompletionSource<T>();
        var mishap = random.Chance(MishapPercent) ? (Fate)random.Next(1, (int)Fate.Repeated + 1) : Fate.Served;
        time.After(mishap == Fate.Late ? random.Next(Patience * 4) : random.Next(1, 20), Arrive);
        if (mishap is Fate.Late or Fate.Dropped or Fate.Unanswered)
            time.After(Patience, () => Fail("No answer."));
        return answer.Task;

        void Fail(string cause) => answer.TrySetException(new StreamOutageException(cause));

        void Arrive()
        {
            if (mishap == Fate.Dropped)
                return;
            if (IsDown || mishap == Fate.Refused || (needsRoom && IsFull))
            {
                time.After(random.Next(Patience / 2), () => Fail("Refused."));
                return;
            }

            var (result, losses) = (effect(), _losses);
            if (mishap == Fate.Repeated)
            {
                // A repeat is a server's own, so it does not outlive that server's power cut.
                time.After(random.Next(Patience), () => _ = losses == _losses ? effect() : result);
                result = random.Chance(50) ? effect() : result;
            }

            if (mishap != Fate.Unanswered)
                time.After(random.Next(1, 20), () => answer.TrySetResult(result));
        }
    }

    private enum Fate
    {
        Served,
        Late,
        Dropped,
        Unanswered,
        Refused,
        Repeated,
    }
}
