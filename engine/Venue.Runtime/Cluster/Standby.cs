using Venue.Runtime.Journal;

namespace Venue.Runtime.Cluster;

/// <summary>Why a node no longer stands by.</summary>
internal enum StandbyEnd
{
    Leads,

    /// <summary>The stream no longer has the batch that comes next.</summary>
    Behind,

    /// <summary>The copy has batches that the stream lost, and the stream has others in their place.</summary>
    Diverged,

    /// <summary>The stream has become an unused one, or another journal's.</summary>
    Replaced,
}

/// <summary>Applies the stream's batches as they come, and takes the lease once the primary has let it lapse.</summary>
internal sealed class Standby(
    JournalStream stream, ReplicatedJournal journal, OpenJournal open, CheckpointArchive archive)
{
    private static readonly TimeSpan LagCheck = TimeSpan.FromMilliseconds(500);

    private byte[] _batch = [];
    private int _filled;
    private StoredEntry? _last;

    /// <summary>The last entry that says where the journal ends, as a claim does not, and that position.</summary>
    private (StoredEntry Stored, long End)? _witness;

    private long _quietSince = stream.Time.GetTimestamp();
    private long? _lagChecked;

    /// <summary>Whether this node founded the stream, and so need not wait for anyone.</summary>
    public bool IsFounder { get; init; }

    /// <summary>Called once, when the copy has caught up.</summary>
    public Action? CaughtUp { get; set; }

    public async Task<StandbyEnd> FollowAsync(CancellationToken cancel)
    {
        var outages = stream.Outages;
        var endAtStart = await stream.LastSequenceAsync(cancel);
        while (true)
        {
            cancel.ThrowIfCancellationRequested();

            // The end is asked for first, so that a claim never follows an entry that has not been read.
            long? end = IsVacant() ? await stream.LastSequenceAsync(cancel) : null;
            var before = _last;
            if (await ReadOnAsync(cancel) is { } outcome)
                return outcome;

            var isAtEnd = before?.Mark == _last?.Mark;
            if (_witness?.End == journal.End && (isAtEnd || _last?.Sequence >= endAtStart))
            {
                CaughtUp?.Invoke();
                CaughtUp = null;
            }

            // Time in which the stream could not be written is not held against the primary.
            var outagesNow = stream.Outages;
            if (outagesNow != outages || !isAtEnd)
                _quietSince = stream.Time.GetTimestamp();
            outages = outagesNow;
            if (!isAtEnd)
                continue;

            stream.Status.Lag = CaughtUp is null ? 0 : 1;
            if (_witness?.End < journal.End
                && (await stream.TryReportLossAsync(journal.End, _last!.Value.Sequence, cancel)
                    || end > _last.Value.Sequence))
            {
                throw stream.Lost(journal.End);
            }

            if (end is { } last && IsVacant() && await TryLeadAsync(last, cancel) is { } result)
                return result;
            await Task.Delay(stream.Settings.Poll, stream.Time, cancel);
        }
    }

    private bool IsVacant() => _last?.Entry.Kind == EntryKind.Release
        || (IsFounder && _last?.Sequence == 1)
        || stream.Time.GetElapsedTime(_quietSince) > stream.Settings.Lease;

    /// <summary>
    /// Reads from the last entry read. If that is no longer in its place, the whole stream is read again.
    /// </summary>
    private async Task<StandbyEnd?> ReadOnAsync(CancellationToken cancel)
    {
        var page = await stream.ReadAsync(_last?.Sequence ?? 1, cancel);
        if (_last is { } last && (page is [] || page[0].Mark != last.Mark))
        {
            _last = null;
            _witness = null;
            _batch = [];
            return null;
        }

        foreach (var stored in page.Skip(_last is null ? 0 : 1))
        {
            if (Apply(stored) is { } outcome)
                return outcome;
            _last = stored;
        }

        if (page.Count > 1 && (_lagChecked is not { } then || stream.Time.GetElapsedTime(then) > LagCheck))
        {
            var behind = await stream.LastSequenceAsync(cancel) - page[^1].Sequence;
            stream.Status.Lag = Math.Max(CaughtUp is null ? 0 : 1, behind);
            _lagChecked = stream.Time.GetTimestamp();
        }

        return null;
    }

    private async Task<StandbyEnd?> TryLeadAsync(long end, CancellationToken cancel)
    {
        if (end == 0)
            return StandbyEnd.Replaced;
        if (_witness is not var (witness, witnessedEnd))
        {
            throw new JournalException(
                $"The stream {stream.Settings.Stream} was purged, so this node cannot tell whether its journal, which "
                + $"reaches position {journal.End}, is whole. Keep every node's data folder, and create a new stream "
                + "from the one whose journal reaches furthest.");
        }

        if (witnessedEnd == journal.End && await journal.TryLeadAsync(witness.Mark, end, cancel))
        {
            open.Core.IsFollowing = false;
            return StandbyEnd.Leads;
        }

        _last = witness;
        return null;
    }

    private StandbyEnd? Apply(StoredEntry stored)
    {
        var entry = stored.Entry;
        if (entry.Kind == EntryKind.Claim)
            return null;
        if (entry.Kind == EntryKind.Loss)
            throw stream.Lost(entry.Position);

        var manifest = entry.Kind == EntryKind.Checkpoint ? Manifest.From(entry) : null;
        var venue = manifest?.Venue ?? entry.Venue;
        if (venue != Guid.Empty && venue != journal.Venue)
            return StandbyEnd.Replaced;
        if (entry.Position > journal.End)
            return StandbyEnd.Behind;
        if (!AgreesWithCopy(entry))
            return StandbyEnd.Diverged;

        archive.Latest = manifest ?? archive.Latest;
        _witness = (stored, entry.Position + (entry.EndsBatch ? Segment.FrameHeaderLength + entry.BatchLength : 0));
        return entry.Kind == EntryKind.Batch && entry.Position == journal.End && !TryAdd(entry)
            ? StandbyEnd.Behind
            : null;
    }

    private bool TryAdd(StreamEntry part)
    {
        // A batch that its writer never finished was never acknowledged, and the next one begins at the same position.
        if (part.Offset == 0)
        {
            _batch = new byte[part.BatchLength];
            _filled = 0;
        }
        if (_batch.Length != part.BatchLength || _filled != part.Offset)
            return false;

        part.Bytes.CopyTo(_batch, part.Offset);
        _filled += part.Bytes.Length;
        if (!part.EndsBatch)
            return true;

        open.Core.Follow(new JournalBatch(part.Position, _batch));
        journal.Copy(_batch);
        _batch = [];
        if (open.Snapshots.IsDue(isQuiet: false))
            open.Snapshots.Take();
        return true;
    }

    /// <summary>A cluster that lost its last batches may since have been given others at the same positions.</summary>
    private bool AgreesWithCopy(StreamEntry entry)
    {
        if (entry.Position == journal.End)
            return entry.LastBatch == 0 || entry.LastBatch == journal.LastBatch;
        if (!entry.EndsBatch || !journal.Holds(entry.Position))
            return true;

        try
        {
            var held = journal.Read(entry.Position).First().Records.Span;
            return held.Length == entry.BatchLength && held[entry.Offset..].SequenceEqual(entry.Bytes);
        }
        catch (JournalException)
        {
            return false;
        }
    }
}
