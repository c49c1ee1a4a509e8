using Serilog;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;

namespace Venue.Runtime.Checkpoints;

/// <summary>A point that the venue can start from, with the earlier journal that its sessions still need.</summary>
internal sealed record Checkpoint(long Position, IReadOnlyList<JournalSpan> Needed, long Bytes = 0)
{
    public static Checkpoint Beginning { get; } = new(0, []);
}

/// <summary>
/// Takes snapshots and trims the journal behind them. The checkpoint before the newest always stays whole, to fall
/// back on. A venue that is trading does not stop for one: a copy of its core is made from the last checkpoint and the
/// journal, on another thread, and that is written.
/// </summary>
internal sealed class Snapshotter(
    JournaledExchange core, SnapshotStore store, Checkpoint start, JournalOptions options, ILogger log)
{
    /// <summary>
    /// Under load, the journal grows by this many snapshots' size between two, which bounds their share of the CPU.
    /// </summary>
    private const int BusyFactor = 3;

    /// <summary>A quiet venue takes one this many times sooner, as nobody is waiting.</summary>
    private const int QuietFactor = 16;

    private volatile Checkpoint _latest = start;
    private volatile bool _isInPlaceNext;
    private volatile bool _hasStoppedCopying;
    private long _lastAttempt = start.Position;

    /// <summary>What is left to do of the last snapshot. It fails only if the journal could not be synced.</summary>
    public Task Finishing { get; private set; } = Task.CompletedTask;

    public Checkpoint Latest => _latest;

    /// <summary>Told of each snapshot once it is on disk, beside the ring's thread.</summary>
    public Action<Checkpoint>? Kept { get; set; }

    public bool IsDue(bool isQuiet)
    {
        if (Finishing.IsFaulted)
            Finishing.GetAwaiter().GetResult();

        var growth = core.Journal.End - _lastAttempt;
        var size = _latest.Bytes;
        var due = isQuiet
            ? Math.Max(options.SnapshotBytes / QuietFactor, size)
            : Math.Max(options.SnapshotBytes, BusyFactor * size);
        return Finishing.IsCompleted && (_isInPlaceNext || growth >= due);
    }

    /// <summary>Starts a snapshot between two batches. The one before must have finished.</summary>
    public void Take()
    {
        Finishing.GetAwaiter().GetResult();
        var isInPlace = core.IsFollowing || _isInPlaceNext || _hasStoppedCopying || !HasRoomForCopy();
        _isInPlaceNext = false;
        if ((isInPlace ? Write() : Copy()) is { } finish)
            Finishing = Task.Factory.StartNew(finish, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>
    /// For a venue that is stopping: nobody waits for its core, which is quicker to write than to copy.
    /// </summary>
    public void StopCopying() => _hasStoppedCopying = true;

    /// <summary>Writes the core itself, and gives what is left to do. A failure only costs start-up time.</summary>
    public Action? Write()
    {
        var checkpoint = Mark();
        core.Journal.Sync();
        return checkpoint is not null && Tries(() => store.WriteDraft(core, checkpoint.Position))
            ? () => Tries(() => Keep(checkpoint))
            : null;
    }

    /// <summary>
    /// Gives the work of a snapshot of this moment, all of which may be done beside the ring's thread.
    /// </summary>
    public Action? Copy() => Mark() is not { } checkpoint ? null : () =>
    {
        core.Journal.Sync();
        if (CopyAt(checkpoint.Position) is not { } copy)
            return;

        var needed = checkpoint.Needed.Union(Retain(copy, checkpoint.Position)).ToList();
        if (Tries(() => store.WriteDraft(copy, checkpoint.Position)))
            Tries(() => Keep(checkpoint with { Needed = needed }));
    };

    /// <summary>
    /// A pause is better than running out of memory, which could strike any thread, and again after a restart.
    /// </summary>
    private bool HasRoomForCopy()
    {
        var machine = GC.GetGCMemoryInfo();
        var heap = GC.GetTotalMemory(forceFullCollection: false);
        var isWithinBudget = core.Memory is not { } budget || budget.Used + heap < budget.Limit;
        return isWithinBudget && machine.MemoryLoadBytes + heap < machine.HighMemoryLoadThresholdBytes;
    }

    /// <summary>Null if the newest snapshot already stands here.</summary>
    private Checkpoint? Mark()
    {
        if (!core.IsFollowing)
        {
            core.RecordTime();
            core.Commit();
        }

        core.Journal.MarkCheckpoint();
        var position = _lastAttempt = core.Journal.End;
        return position == _latest.Position ? null : new Checkpoint(position, Retain(core, position));
    }

    private IReadOnlyList<JournalSpan> Retain(JournaledExchange of, long position) =>
        of.Output.Retain(from: position - options.ResendBytes);

    private JournaledExchange? CopyAt(long position)
    {
        try
        {
            var copy = core.Blank();
            if (_latest.Position > 0)
                store.Load(_latest.Position, copy);
            foreach (var batch in core.Journal.Read(_latest.Position).TakeWhile(batch => batch.Position < position))
            {
                if (_hasStoppedCopying)
                    return null;
                copy.Follow(batch);
            }

            return copy;
        }
        catch (Exception error)
            when (error is JournalException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            // The running core may now be the only good copy, so it must reach the disk soon.
            log.Warning(
                "The engine's state could not be copied, so matching will pause for a snapshot: {Reason}",
                error.Message);
            _isInPlaceNext = true;
            return null;
        }
    }

    private void Keep(Checkpoint checkpoint)
    {
        store.KeepDraft(checkpoint.Position);
        var fallback = _latest;
        _latest = checkpoint with { Bytes = store.SizeOf(checkpoint.Position) };
        store.KeepOnly(fallback.Position, checkpoint.Position);
        core.Journal.Trim(fallback.Position, fallback.Needed);
        Kept?.Invoke(_latest);
    }

    private bool Tries(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            log.Warning(
                "A snapshot failed, so the next start will replay more of the journal: {Reason}", error.Message);
            try
            {
                store.DropDraft();
            }
            catch (Exception again) when (again is IOException or UnauthorizedAccessException)
            {
                // The next snapshot overwrites it.
            }

            return false;
        }
    }
}
