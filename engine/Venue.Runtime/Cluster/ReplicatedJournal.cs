using Serilog;

namespace Venue.Runtime;

/// <summary>
/// A journal whose batches are durable once the cluster has acknowledged them. The local folder is a copy, written
/// afterwards, from which resends are read and restarts begin. The lease lives on the same stream, so holding it and
/// being allowed to append are one and the same thing.
/// </summary>
internal sealed class ReplicatedJournal(
    FileJournal local, JournalStream stream, CheckpointArchive archive, ClusterSettings settings, ILogger log) : IJournal
{
    private const int RenewalsInLease = 6;

    /// <summary>An idle venue writes only renewals, which would otherwise pile up until the next snapshot.</summary>
    private const int RenewalsKept = 1000;

    private readonly SemaphoreSlim _publishing = new(1);
    private readonly CancellationTokenSource _givingUp = new();
    private readonly TaskCompletionSource<Exception> _lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _renewing = Task.CompletedTask;
    private long _sequence;
    private long _sequenceAtSync;
    private long _lastPublished;

    /// <summary>A standby appends here what it reads from the stream.</summary>
    public FileJournal Local => local;

    public long End => local.End;

    /// <summary>Completes if another node takes over, which an idle primary learns when it next renews.</summary>
    public Task<Exception> Lost => _lost.Task;

    /// <summary>Takes the lease, unless anything has been written after this sequence.</summary>
    public async Task<bool> TryLeadAsync(long after, CancellationToken cancel)
    {
        try
        {
            _sequence = await stream.PublishAsync(new StreamEntry(EntryKind.Lease, End, []), after, cancel);
        }
        catch (FencedException)
        {
            return false;
        }

        stream.Status.IsPrimary = true;
        _renewing = RenewAsync();
        return true;
    }

    public void Append(ReadOnlySpan<byte> records)
    {
        _publishing.Wait();
        try
        {
            for (var offset = 0; offset < records.Length; offset += StreamEntry.MostBytes)
            {
                var part = records.Slice(offset, Math.Min(StreamEntry.MostBytes, records.Length - offset)).ToArray();
                var entry = new StreamEntry(EntryKind.Batch, End, part) { Offset = offset, BatchLength = records.Length };
                PublishAsync(entry).GetAwaiter().GetResult();
            }

            local.Append(records);
        }
        catch (Exception error)
        {
            // The copy and the stream may now differ, so this node must say nothing more about where the journal ends.
            _lost.TrySetResult(error);
            throw;
        }
        finally
        {
            _publishing.Release();
        }
    }

    /// <summary>Puts a snapshot where new nodes find it, and trims the stream behind it.</summary>
    public void Publish(Checkpoint checkpoint, Guid venue)
    {
        // A snapshot that was begun on standby has no sequence to trim to.
        if (_sequenceAtSync == 0)
            return;

        try
        {
            PublishAsync(checkpoint, venue, _sequenceAtSync).GetAwaiter().GetResult();
        }
        catch (Exception error) when (JournalStream.IsOutage(error) || error is FencedException or IOException)
        {
            log.Warning("A snapshot did not reach the cluster, so the stream stays untrimmed until the next: {Reason}", error.Message);
        }
    }

    /// <summary>From now on an outage ends the journal, so that a venue without a quorum can still be stopped.</summary>
    public void StopWaiting() => _givingUp.Cancel();

    public IEnumerable<JournalBatch> Read(long from) => local.Read(from);

    public bool Holds(long position) => local.Holds(position);

    public void Sync()
    {
        local.Sync();
        _sequenceAtSync = Volatile.Read(ref _sequence);
    }

    public void Trim(long before, IReadOnlyList<JournalSpan> needed) => local.Trim(before, needed);

    public void Dispose()
    {
        StopWaiting();
        _renewing.Wait();
        if (stream.Status.IsPrimary)
            SayAsync(EntryKind.Release, []).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        stream.Status.IsPrimary = false;
        local.Dispose();
    }

    private async Task PublishAsync(Checkpoint checkpoint, Guid venue, long after)
    {
        var manifest = new Manifest(venue, checkpoint.Position, after, await archive.UploadAsync(checkpoint, CancellationToken.None));
        await SayAsync(EntryKind.Checkpoint, manifest.Encode());
        archive.Note(manifest);
        await stream.TrimAsync(after, kind: null, CancellationToken.None);
        await archive.SweepAsync(CancellationToken.None);
    }

    private async Task SayAsync(EntryKind kind, byte[] bytes)
    {
        await _publishing.WaitAsync();
        try
        {
            await PublishAsync(new StreamEntry(kind, End, bytes));
        }
        finally
        {
            _publishing.Release();
        }
    }

    private async Task PublishAsync(StreamEntry entry)
    {
        try
        {
            if (Lost.IsCompleted)
                throw await Lost;

            Volatile.Write(ref _sequence, await stream.PublishAsync(entry, _sequence, _givingUp.Token));
            _lastPublished = Environment.TickCount64;
        }
        catch (Exception error)
        {
            _lost.TrySetResult(error is OperationCanceledException ? new IOException(stream.Status.Trouble) : error);
            throw await Lost;
        }
    }

    private async Task RenewAsync()
    {
        var interval = settings.Lease / RenewalsInLease;
        try
        {
            for (var renewals = 0; ; await Task.Delay(interval / 2, _givingUp.Token))
            {
                if (Environment.TickCount64 - _lastPublished < interval.TotalMilliseconds)
                    continue;

                await SayAsync(EntryKind.Lease, []);
                if (++renewals % RenewalsKept == 0)
                    _ = stream.TrimAsync(_sequence - RenewalsInLease, EntryKind.Lease, _givingUp.Token);
            }
        }
        catch (Exception) when (Lost.IsCompleted || _givingUp.IsCancellationRequested)
        {
            // The venue is stopping, or has been told through Lost that it must.
        }
    }
}
