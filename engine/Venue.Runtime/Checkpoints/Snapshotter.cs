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
/// back on. Only the writing holds up the ring's thread; syncing and deleting happen beside it.
/// </summary>
internal sealed class Snapshotter(
    JournaledExchange core, SnapshotStore store, Checkpoint start, JournalOptions options, ILogger log)
{
    /// <summary>
    /// Under load, the journal grows by this many snapshots' size between two, which bounds their share of the time.
    /// </summary>
    private const int BusyFactor = 8;

    /// <summary>A quiet venue takes one this many times sooner, as nobody is waiting.</summary>
    private const int QuietFactor = 16;

    private volatile Checkpoint _latest = start;
    private long _lastAttempt = start.Position;

    /// <summary>The syncing and deleting of the last snapshot.</summary>
    public Task Finishing { get; private set; } = Task.CompletedTask;

    public Checkpoint Latest => _latest;

    /// <summary>Told of each snapshot once it is on disk, beside the ring's thread.</summary>
    public Action<Checkpoint>? Kept { get; set; }

    public bool IsDue(bool isQuiet)
    {
        var (growth, size) = (core.Journal.End - _lastAttempt, _latest.Bytes);
        return Finishing.IsCompleted && growth >= (isQuiet
            ? Math.Max(options.SnapshotBytes / QuietFactor, size)
            : Math.Max(options.SnapshotBytes, BusyFactor * size));
    }

    public void Take()
    {
        Finishing.Wait();
        if (Write() is { } finish)
            Finishing = Task.Run(finish);
    }

    /// <summary>
    /// Writes a snapshot between two batches, and gives what is left to do. A failure only costs start-up time.
    /// </summary>
    public Action? Write()
    {
        if (!core.IsFollowing)
        {
            core.RecordTime();
            core.Commit();
        }

        core.Journal.Sync();
        var position = _lastAttempt = core.Journal.End;
        if (position == _latest.Position)
            return null;

        var needed = core.Output.Retain(from: position - options.ResendBytes);
        return !Tries(() => store.WriteDraft(core)) ? null : () => Tries(() => Keep(new Checkpoint(position, needed)));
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
            log.Warning("A snapshot failed, so the next start will replay more of the journal: {Reason}", error.Message);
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
