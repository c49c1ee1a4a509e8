using Serilog;
using Venue.Runtime.Journal;

namespace Venue.Runtime.Cluster;

/// <summary>The primary's place on the stream. Calls must not overlap, and none may follow a failure.</summary>
internal sealed class RunWriter(JournalStream stream, StoredEntry claim, ILogger log)
{
    private Guid _run = claim.Entry.Run;
    private Guid _lastId = claim.Entry.Id;
    private long _sequence = claim.Sequence;
    private (long Sequence, long Position) _lastBatch;
    private long? _lastWriteBegan;

    /// <summary>Of the last entry written. Any thread may read it.</summary>
    public long Sequence => Volatile.Read(ref _sequence);

    private bool HoldsLease =>
        _lastWriteBegan is { } began && stream.Time.GetElapsedTime(began) < stream.Settings.Lease;

    /// <exception cref="FencedException">The stream does not end with this node's last entry.</exception>
    public async Task WriteAsync(StreamEntry entry, CancellationToken giveUp)
    {
        var began = stream.Time.GetTimestamp();
        while (!await stream.TryWriteAsync(entry with { Run = _run }, _sequence, giveUp))
            await ResumeAsync(giveUp);

        Note(new StreamMark(_sequence + 1, entry.Id));
        _lastWriteBegan = began;
        if (entry.EndsBatch)
            _lastBatch = (_sequence, entry.Position + Segment.FrameHeaderLength + entry.BatchLength);
    }

    private void Note(StreamMark last)
    {
        _lastId = last.Id;
        Volatile.Write(ref _sequence, last.Sequence);
    }

    private async Task<bool> TryBeginRunAsync(StreamMark? seen, CancellationToken giveUp)
    {
        if (await stream.TryClaimAsync(seen, _sequence, giveUp) is not { } next)
            return false;

        Note(next.Mark);
        _run = next.Entry.Run;
        return true;
    }

    /// <summary>
    /// After a refusal this node may go on only if the stream still ends with its last entry, or was emptied just
    /// there.
    /// </summary>
    private async Task ResumeAsync(CancellationToken giveUp)
    {
        var end = await stream.LastSequenceAsync(giveUp);
        var last = new StreamMark(_sequence, _lastId);
        if (end == _sequence)
        {
            var held = await stream.UntilDoneAsync(() => stream.Store.ReadAsync(end, most: 1), giveUp);
            if (held is [var stored] && stored.Mark == last && await TryBeginRunAsync(last, giveUp))
                return;

            // An emptied stream cannot show whose entry was last. Only the lease says that no other node has led since.
            if (held is [] && HoldsLease && await TryBeginRunAsync(seen: null, giveUp) && HoldsLease)
            {
                log.Warning(
                    "The stream {Stream} was purged; no new node can join until the next snapshot",
                    stream.Settings.Stream);
                return;
            }
        }

        // At once, before a standby that never saw those batches goes on without them.
        if (end < _lastBatch.Sequence)
            await stream.TryReportLossAsync(_lastBatch.Position, end, giveUp);
        throw end < _sequence
            ? new FencedException(
                $"The stream {stream.Settings.Stream} has lost the last entries that this node wrote.")
            : new FencedException();
    }
}
