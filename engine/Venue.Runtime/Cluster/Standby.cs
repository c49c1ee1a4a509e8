using System.Diagnostics;

namespace Venue.Runtime;

/// <summary>Applies the stream's batches as they come, and takes the lease once the primary has let it lapse.</summary>
internal sealed class Standby(JournalStream stream, ReplicatedJournal journal, OpenJournal open, CheckpointArchive archive, TimeSpan lease)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan LagCheck = TimeSpan.FromMilliseconds(500);

    private byte[] _batch = [];

    /// <summary>Where the journal ends, by the last entry read.</summary>
    private long _streamEnd;

    /// <summary>True once this node leads; false if the stream does not carry on from the node's copy.</summary>
    public async Task<bool> FollowAsync(long after, bool isFounder, CancellationToken cancel)
    {
        var (quiet, sinceLagCheck, outages) = (Stopwatch.StartNew(), Stopwatch.StartNew(), stream.Outages);
        var isVacant = false;
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            if (await stream.AfterAsync(after, cancel) is var (sequence, entry))
            {
                if (!Apply(entry))
                    return false;

                (after, isVacant) = (sequence, entry.Kind == EntryKind.Release || (isFounder && after == 0));
                quiet.Restart();
                if (sinceLagCheck.Elapsed > LagCheck)
                {
                    stream.Status.Lag = Math.Max(0, await stream.LastSequenceAsync(cancel) - after);
                    sinceLagCheck.Restart();
                }

                continue;
            }

            // Time in which the stream could not be written is not held against the primary.
            if (outages != (outages = stream.Outages))
                quiet.Restart();

            stream.Status.Lag = 0;
            if ((isVacant || quiet.Elapsed > lease) && await TryLeadAsync(after, cancel))
                return true;
            await Task.Delay(Poll, cancel);
        }
    }

    private async Task<bool> TryLeadAsync(long after, CancellationToken cancel)
    {
        if (_streamEnd != journal.End)
        {
            throw new JournalException(
                $"This node's journal reaches position {journal.End}, but the stream only {_streamEnd}: the cluster has lost "
                + "acknowledged batches. Keep this data folder, and found a new stream from it.");
        }

        var leads = await journal.TryLeadAsync(after, cancel);
        open.Core.IsFollowing = !leads;
        return leads;
    }

    private bool Apply(StreamEntry entry)
    {
        if (entry.Position > journal.End)
            return false;

        _streamEnd = entry.Position + (entry.EndsBatch ? Segment.FrameHeaderLength + entry.BatchLength : 0);
        if (entry.Kind == EntryKind.Checkpoint)
            archive.Note(Manifest.From(entry));
        if (entry.Kind != EntryKind.Batch)
            return true;
        if (entry.Position < journal.End)
            return !entry.EndsBatch || !journal.Holds(entry.Position) || IsInCopy(entry);

        // A batch that its writer never finished was never acknowledged, and the next one begins at the same position.
        _batch = entry.Offset == 0 ? new byte[entry.BatchLength] : _batch;
        if (_batch.Length != entry.BatchLength)
            return false;

        entry.Bytes.CopyTo(_batch, entry.Offset);
        if (!entry.EndsBatch)
            return true;

        open.Core.Follow(new JournalBatch(entry.Position, _batch));
        journal.Local.Append(_batch);
        _batch = [];
        if (open.Snapshots.IsDue(isQuiet: false))
            open.Snapshots.Take();
        return true;
    }

    /// <summary>A cluster that lost its last batches may since have been given others at the same positions.</summary>
    private bool IsInCopy(StreamEntry entry)
    {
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
