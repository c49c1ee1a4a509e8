using System.IO.Hashing;
using Serilog;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;

namespace Venue.Runtime.Cluster;

/// <summary>
/// A journal whose batches are durable once the cluster has acknowledged them. The local folder is a copy, written
/// afterwards, from which resends are read and restarts begin. The lease lives on the same stream, so holding it and
/// being allowed to append are one and the same thing.
/// </summary>
internal sealed class ReplicatedJournal(
    FileJournal local, Guid venue, JournalStream stream, CheckpointArchive archive, ILogger log) : IJournal
{
    private const int RenewalsInLease = 6;

    private readonly SemaphoreSlim _publishing = new(1);
    private readonly CancellationTokenSource _givingUp = new();
    private readonly TaskCompletionSource<Exception> _lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _renewing = Task.CompletedTask;
    private RunWriter? _writer;
    private long _sequenceAtCheckpoint;
    private long _lastPublished;

    public Guid Venue => venue;

    public long End => local.End;

    public bool MayWaitLong => true;

    /// <summary>The hash of the copy's last batch; 0 if it has none.</summary>
    public long LastBatch { get; private set; }

    /// <summary>Completes if this node can write no more, which an idle primary learns when it next renews.</summary>
    public Task<Exception> Lost => _lost.Task;

    /// <summary>
    /// Asks for a snapshot, without waiting: a quiet venue's journal hardly grows, yet its renewals pile up.
    /// </summary>
    public Action? SnapshotWanted { get; set; }

    /// <summary>Finds the last batch, which lies at or after this one.</summary>
    public void FindLastBatch(long from) =>
        LastBatch = local.Read(from).Select(batch => Hash(batch.Records.Span)).LastOrDefault();

    /// <summary>Adds to the copy a batch that the stream has.</summary>
    public void Copy(ReadOnlySpan<byte> records)
    {
        local.Append(records);
        LastBatch = Hash(records);
    }

    /// <summary>Takes the lease, unless anything but other claims follows the entry seen.</summary>
    public async Task<bool> TryLeadAsync(StreamMark seen, long end, CancellationToken cancel)
    {
        if (await stream.TryClaimAsync(seen, end, cancel) is not { } claim)
            return false;

        _writer = new RunWriter(stream, claim, log);
        stream.Status.IsPrimary = true;
        _renewing = RenewAsync();
        return true;
    }

    public void Append(ReadOnlySpan<byte> records) => AppendAsync(records.ToArray()).GetAwaiter().GetResult();

    public Task AppendAsync(byte[] records) => AloneAsync(async writer =>
    {
        for (int offset = 0, length; offset < records.Length; offset += length)
        {
            length = Math.Min(stream.Store.MostBytes, records.Length - offset);
            var part = Entry(EntryKind.Batch, length == records.Length ? records : records[offset..(offset + length)]);
            await writer.WriteAsync(part with { Offset = offset, BatchLength = records.Length }, _givingUp.Token);
        }

        Copy(records);
    });

    /// <summary>Puts a snapshot where new nodes find it, and trims the stream behind it.</summary>
    public async Task PublishAsync(Checkpoint checkpoint)
    {
        // A snapshot that was begun on standby has no sequence to trim to.
        if (_sequenceAtCheckpoint is not (> 0 and var covered))
            return;

        try
        {
            var stored = await stream.Store.Files.ListAsync();
            var older = archive.Latest;
            var newer = await archive.UploadAsync(venue, checkpoint, stored, CancellationToken.None);
            await SayAsync(EntryKind.Checkpoint, newer.Encode());
            archive.Latest = newer;
            await stream.Store.TrimAsync(covered);
            await archive.SweepAsync(stored, newer, older);
        }
        catch (Exception error) when (error is FencedException or IOException)
        {
            log.Warning(
                "A snapshot did not reach the cluster, so the stream stays untrimmed until the next: {Reason}",
                error.Message);
        }
    }

    /// <summary>
    /// From now on an outage ends the journal, so that a venue without a quorum can still be stopped.
    /// </summary>
    public void StopWaiting() => _givingUp.Cancel();

    /// <summary>Gives the lease back, if this node has it and the stream answers.</summary>
    public async Task ResignAsync()
    {
        StopWaiting();
        await _renewing;
        if (_writer is not null && !Lost.IsCompleted)
        {
            await SayAsync(EntryKind.Release, [])
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }

        stream.Status.IsPrimary = false;
    }

    public IEnumerable<JournalBatch> Read(long from) => local.Read(from);

    public bool Holds(long position) => local.Holds(position);

    public void MarkCheckpoint() => _sequenceAtCheckpoint = _writer?.Sequence ?? 0;

    public void Sync() => local.Sync();

    public void Trim(long before, IReadOnlyList<JournalSpan> needed) => local.Trim(before, needed);

    public void Dispose()
    {
        local.Dispose();
        _givingUp.Dispose();
        _publishing.Dispose();
    }

    public StreamEntry Entry(EntryKind kind, byte[] bytes) =>
        new(kind, End, bytes) { Venue = venue, LastBatch = LastBatch };

    private static long Hash(ReadOnlySpan<byte> records) => (long)XxHash3.HashToUInt64(records);

    private Task SayAsync(EntryKind kind, byte[] bytes) =>
        AloneAsync(writer => writer.WriteAsync(Entry(kind, bytes), _givingUp.Token));

    private async Task AloneAsync(Func<RunWriter, Task> write)
    {
        await _publishing.WaitAsync();
        try
        {
            if (Lost.IsCompleted)
                throw await Lost;

            await write(_writer ?? throw new InvalidOperationException("A standby must not write."));
            _lastPublished = stream.Time.GetTimestamp();
        }
        catch (Exception error)
        {
            // The copy and the stream may now differ, so this node must say nothing more about where the journal ends.
            _lost.TrySetResult(error is OperationCanceledException ? new IOException(stream.Status.Trouble) : error);
            throw await Lost;
        }
        finally
        {
            _publishing.Release();
        }
    }

    private async Task RenewAsync()
    {
        var interval = stream.Settings.Lease / RenewalsInLease;
        try
        {
            await SayAsync(EntryKind.Lease, []);
            for (long renewals = 0; ;)
            {
                await Task.Delay(interval / 2, stream.Time, _givingUp.Token);
                if (stream.Time.GetElapsedTime(_lastPublished) < interval)
                    continue;

                await SayAsync(EntryKind.Lease, []);
                if (++renewals % stream.Settings.RenewalsKept == 0)
                    SnapshotWanted?.Invoke();
            }
        }
        catch (Exception) when (Lost.IsCompleted || _givingUp.IsCancellationRequested)
        {
            // The venue is stopping, or has been told through Lost that it must.
        }
    }
}
