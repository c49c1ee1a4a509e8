using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.ObjectStore;
using Serilog;

namespace Venue.Runtime;

/// <summary>
/// The JetStream stream and its object store. Every publish names the sequence that it must follow, so of two nodes
/// that both believe themselves primary, only one can add anything.
/// </summary>
internal sealed class JournalStream : IAsyncDisposable
{
    private const int NoSuchMessage = 10037;
    private const int NoSuchStream = 10059;
    private const int WrongLastSequence = 10071;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SlowPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly ClusterSettings _settings;
    private readonly ILogger _log;
    private readonly NatsConnection _connection;
    private readonly NatsJSContext _jetStream;
    private readonly RecordWriter _scratch = new();

    public JournalStream(ClusterSettings settings, ClusterStatus status, ILogger log)
    {
        _settings = settings;
        _log = log;
        Status = status;
        _connection = new NatsConnection(new NatsOpts
        {
            Url = string.Join(',', settings.Servers),
            Name = $"venue {settings.Stream}",
            AuthOpts = new NatsAuthOpts { CredsFile = settings.Credentials },
            ConnectTimeout = Patience,
            RequestTimeout = SlowPatience,
            ReconnectWaitMin = Pause,
            ReconnectWaitMax = Patience,
            PingInterval = 2 * Patience,
        });
        _jetStream = new NatsJSContext(_connection, new NatsJSOpts(_connection.Opts, requestTimeout: SlowPatience));
    }

    public ClusterStatus Status { get; }

    private string Name => _settings.Stream;

    private string AllSubjects => $"venue.{Name}.>";

    public static bool IsOutage(Exception error) => error is NatsException or TimeoutException or OperationCanceledException;

    /// <summary>Creates the stream unless it exists.</summary>
    public Task PrepareAsync(CancellationToken giveUp) => UntilDoneAsync(
        async cancel =>
        {
            try
            {
                return await _jetStream.GetStreamAsync(Name, cancellationToken: cancel);
            }
            catch (NatsJSApiException missing) when (missing.Error.ErrCode == NoSuchStream)
            {
                var config = new StreamConfig(Name, [AllSubjects]) { NumReplicas = _settings.Replicas };
                return await _jetStream.CreateStreamAsync(config, cancel);
            }
        },
        SlowPatience,
        giveUp);

    public async Task<INatsObjStore> FilesAsync(CancellationToken cancel)
    {
        var (stores, bucket) = (new NatsObjContext(_jetStream), $"{Name}-files");
        try
        {
            return await stores.GetObjectStoreAsync(bucket, cancel);
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NoSuchStream)
        {
            return await stores.CreateObjectStoreAsync(new NatsObjConfig(bucket) { NumberOfReplicas = _settings.Replicas }, cancel);
        }
    }

    /// <summary>The first entry after a sequence, as the stream's leader has it; null if there is none yet.</summary>
    public Task<(long Sequence, StreamEntry Entry)?> AfterAsync(long sequence, CancellationToken giveUp) =>
        UntilDoneAsync(cancel => NextAsync(sequence, cancel), Patience, giveUp);

    public Task<(long Sequence, StreamEntry Entry)?> LastAsync(EntryKind kind, CancellationToken giveUp) =>
        UntilDoneAsync(cancel => GetAsync(new StreamMsgGetRequest { LastBySubj = SubjectOf(kind) }, cancel), Patience, giveUp);

    public Task<long> LastSequenceAsync(CancellationToken giveUp) => UntilDoneAsync(
        async cancel => (long)(await _jetStream.GetStreamAsync(Name, cancellationToken: cancel)).Info.State.LastSeq, Patience, giveUp);

    /// <summary>Stores the entry right after this sequence, however long that takes. Calls must not overlap.</summary>
    /// <exception cref="FencedException">Another node's entry has that place.</exception>
    public Task<long> PublishAsync(StreamEntry entry, long after, CancellationToken giveUp)
    {
        var message = entry.Encode(_scratch);

        // Some servers read an expected sequence of 0 as "any", but honour it for one subject.
        var expected = after == 0
            ? new NatsJSPubOpts { ExpectedLastSubjectSequence = 0, RetryAttempts = 1 }
            : new NatsJSPubOpts { ExpectedLastSequence = (ulong)after, RetryAttempts = 1 };
        var isInDoubt = false;
        return UntilDoneAsync(
            async cancel =>
            {
                // An attempt that timed out may have been stored. If it is stored later still, the next one cannot be.
                if (isInDoubt && await WhoseAsync(entry, after, cancel) is { } earlier)
                    return earlier;

                isInDoubt = true;
                var ack = await _jetStream.PublishAsync(SubjectOf(entry.Kind), message, opts: expected, cancellationToken: cancel);
                return ack.Error is null ? (long)ack.Seq
                    : ack.Error.ErrCode == WrongLastSequence && await WhoseAsync(entry, after, cancel) is { } stored ? stored
                    : throw new NatsJSApiException(ack.Error);
            },
            Patience,
            giveUp);
    }

    /// <summary>Removes the entries up to and including a sequence: all of them, or those of one kind.</summary>
    public async Task TrimAsync(long through, EntryKind? kind, CancellationToken cancel)
    {
        // NATS takes a purge below sequence 1 for a purge of everything.
        if (through < 1)
            return;

        var purge = new StreamPurgeRequest { Seq = (ulong)through + 1, Filter = kind is { } only ? SubjectOf(only) : null };
        await _jetStream.PurgeStreamAsync(Name, purge, cancel);
    }

    /// <summary>Tries again through any outage, and says in the status and the log why it must.</summary>
    public async Task<T> UntilDoneAsync<T>(Func<CancellationToken, Task<T>> attempt, TimeSpan patience, CancellationToken giveUp)
    {
        while (true)
        {
            try
            {
                using var timeout = new CancellationTokenSource(patience);
                var result = await attempt(timeout.Token);
                if (Status.Trouble is not null)
                    _log.Information("The stream {Stream} answers again", Name);
                Status.Trouble = null;
                return result;
            }
            catch (Exception error) when (IsOutage(error))
            {
                var trouble = Explain(error);
                if (trouble != Status.Trouble)
                    _log.Warning("{Trouble} Nothing is acknowledged until that changes", trouble);
                Status.Trouble = trouble;
                Outages++;
                await Task.Delay(Pause, giveUp);
            }
        }
    }

    /// <summary>Counts failed attempts, so that a standby can tell a silent primary from a silent cluster.</summary>
    public int Outages { get; private set; }

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    private string SubjectOf(EntryKind kind) => $"venue.{Name}.{kind.ToString().ToLowerInvariant()}";

    private string Explain(Exception error) =>
        _connection.ConnectionState != NatsConnectionState.Open ? "No NATS server can be reached, or it refuses the credentials."
        : error is NatsJSApiException { Error.ErrCode: WrongLastSequence }
            ? $"The stream {Name} ends before the last entry that this node saw; if that lasts, the cluster has lost messages."
        : error is NatsJSApiException { Error: { Code: not 503 } refusal } ? $"NATS refuses the stream {Name}: {refusal.Description}."
        : $"The stream {Name} has no quorum: too few of its NATS servers answer.";

    /// <summary>The entry's sequence if it holds the place after this one; null if that place is still empty.</summary>
    private async Task<long?> WhoseAsync(StreamEntry entry, long after, CancellationToken cancel) =>
        await NextAsync(after, cancel) is not var (sequence, stored) ? null
        : stored.Id == entry.Id ? sequence
        : throw new FencedException();

    private Task<(long Sequence, StreamEntry Entry)?> NextAsync(long after, CancellationToken cancel) =>
        GetAsync(new StreamMsgGetRequest { Seq = (ulong)after + 1, NextBySubj = AllSubjects }, cancel);

    private async Task<(long Sequence, StreamEntry Entry)?> GetAsync(StreamMsgGetRequest request, CancellationToken cancel)
    {
        try
        {
            var found = await _jetStream.JSRequestResponseAsync<StreamMsgGetRequest, StreamMsgGetResponse>(
                $"{_jetStream.Opts.Prefix}.STREAM.MSG.GET.{Name}", request, cancel);
            return ((long)found.Message.Seq, StreamEntry.Decode(found.Message.Data.Span));
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NoSuchMessage)
        {
            return null;
        }
    }
}
