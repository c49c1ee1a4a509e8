using System.Text.Json;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using Serilog;
using Venue.Runtime.Records;

namespace Venue.Runtime.Cluster;

/// <summary>
/// The JetStream stream. Each run has a subject of its own, so that a server can tell from what it has stored whether
/// the stream ends with that run. Nats-Expected-Last-Msg-Id would not do: a server keeps that id in memory, and lacks
/// it after a long stop or after catching up, whereupon one replica refuses what the others store.
/// </summary>
internal sealed class NatsStore : IStreamStore
{
    /// <summary>A reader this far behind is worth the making of a consumer.</summary>
    private const int FarBehind = 64;

    private const int ReadSingly = 16;
    private const int MostFetchBytes = 16 << 20;

    private readonly ClusterSettings _settings;
    private readonly ILogger _log;
    private readonly NatsLink _link;
    private readonly NatsFiles _files;
    private readonly RecordWriter _scratch = new();
    private int _largestMessage = int.MaxValue;

    public NatsStore(ClusterSettings settings, ILogger log)
    {
        _settings = settings;
        _log = log;
        _link = new NatsLink(settings);
        _files = new NatsFiles(_link, settings);
    }

    public int MostBytes => StreamRequirements.RoomIn(Math.Min(_link.MaxPayload, _largestMessage));

    public IFileStore Files => _files;

    private string Name => _settings.Stream;

    private string AllSubjects => $"venue.{Name}.>";

    private NatsJSContext JetStream => _link.JetStream;

    public async Task PrepareAsync()
    {
        var config = await _link.AskAsync(FindOrCreateAsync, NatsLink.SlowPatience);
        StreamRequirements.Check(config, SubjectOf(Guid.NewGuid()), _link.MaxPayload);
        _largestMessage = config.MaxMsgSize > 0 ? config.MaxMsgSize : int.MaxValue;
        await _files.PrepareAsync();
        if (StreamRequirements.WarningFor(_link.ServerVersion) is { } warning)
            _log.Warning("{Warning:l}", warning);
        if (config.NumReplicas < _settings.Replicas)
        {
            _log.Warning(
                "The stream {Stream} has {Has} replicas, not the {Wanted} of the [cluster] settings; change it in NATS",
                Name, config.NumReplicas, _settings.Replicas);
        }
    }

    public Task<long> LastSequenceAsync() => _link.AskAsync(
        async cancel => (long)(await JetStream.GetStreamAsync(Name, cancellationToken: cancel)).Info.State.LastSeq);

    public async Task<IReadOnlyList<StoredEntry>> ReadAsync(long from, int most)
    {
        List<StoredEntry> page = [];
        while (page.Count < Math.Min(most, ReadSingly))
        {
            if (await _link.AskAsync(cancel => NextAsync(from, cancel)) is not { } stored)
                return page;

            page.Add(stored);
            from = stored.Sequence + 1;
        }

        if (page.Count < most && await LastSequenceAsync() - from >= FarBehind)
            await FetchAsync(page, from, most);
        return page;
    }

    public Task<bool> TryWriteAsync(StreamEntry entry, long after)
    {
        var expected = new NatsJSPubOpts
        {
            ExpectedLastSequence = (ulong)after,

            // Some servers read an expected sequence of 0 as "any", but honour it for one subject.
            ExpectedLastSubjectSequence = entry.ContinuesRun || after == 0 ? (ulong)after : null,
            RetryAttempts = 1,
        };
        var subject = entry.Run == Guid.Empty
            ? $"venue.{Name}.{entry.Kind.ToString().ToLowerInvariant()}"
            : SubjectOf(entry.Run);
        var message = entry.Encode(_scratch);
        return _link.AskAsync(async cancel =>
            (await JetStream.PublishAsync(subject, message, opts: expected, cancellationToken: cancel)).Error switch
            {
                null => true,
                { ErrCode: NatsErrors.WrongLastSequence } => false,
                { ErrCode: NatsErrors.WriteUnderWay } when await HasMovedAsync(after) => false,
                { ErrCode: NatsErrors.MessageTooLarge } error =>
                    throw new NatsPayloadTooLargeException($"{error.Description}"),
                var error => throw new NatsJSApiException(error),
            });
    }

    // NATS takes a purge below sequence 1 for a purge of everything.
    public Task TrimAsync(long through) =>
        through < 1 ? Task.CompletedTask : _link.PurgeAsync(Name, new StreamPurgeRequest { Seq = (ulong)through + 1 });

    public ValueTask DisposeAsync() => _link.DisposeAsync();

    private string SubjectOf(Guid run) => $"venue.{Name}.{run:N}";

    private async Task<bool> HasMovedAsync(long end) => await LastSequenceAsync() != end;

    private async Task<StreamConfig> FindOrCreateAsync(CancellationToken cancel)
    {
        try
        {
            return (await JetStream.GetStreamAsync(Name, cancellationToken: cancel)).Info.Config;
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NatsErrors.NoSuchStream)
        {
            var config = new StreamConfig(Name, [AllSubjects]) { NumReplicas = _settings.Replicas };
            return (await JetStream.CreateStreamAsync(config, cancel)).Info.Config;
        }
    }

    /// <summary>The first entry from a sequence on, as the stream's leader has it.</summary>
    private async Task<StoredEntry?> NextAsync(long from, CancellationToken cancel)
    {
        var request = new StreamMsgGetRequest { Seq = (ulong)from, NextBySubj = AllSubjects };
        try
        {
            var found = await JetStream.JSRequestResponseAsync<StreamMsgGetRequest, StreamMsgGetResponse>(
                $"{JetStream.Opts.Prefix}.STREAM.MSG.GET.{Name}", request, cancel);
            return new StoredEntry((long)found.Message.Seq, StreamEntry.Decode(found.Message.Data.Span));
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NatsErrors.NoSuchMessage)
        {
            return null;
        }
    }

    /// <summary>
    /// Adds many entries in one request. The consumer serves only once, so no state of its own is relied on.
    /// </summary>
    private async Task FetchAsync(List<StoredEntry> page, long from, int most)
    {
        var config = new ConsumerConfig
        {
            DeliverPolicy = ConsumerConfigDeliverPolicy.ByStartSequence,
            OptStartSeq = (ulong)from,
            AckPolicy = ConsumerConfigAckPolicy.None,
            InactiveThreshold = NatsLink.SlowPatience,
            NumReplicas = 1,
            MemStorage = true,
        };
        try
        {
            var consumer = await _link.AskAsync(cancel =>
                JetStream.CreateOrUpdateConsumerAsync(Name, config, cancel).AsTask());
            await _link.AskAsync(cancel => PullAsync(consumer, page, most, cancel), NatsLink.SlowPatience);
            await _link.AskAsync(cancel => JetStream.DeleteConsumerAsync(Name, consumer.Info.Name, cancel).AsTask());
        }
        catch (StreamOutageException outage)
        {
            // What has been read still counts, so a node that may make no consumer catches up too, if slowly.
            _log.Debug("Reading a batch of entries failed: {Reason}", outage.Message);
        }
    }

    private async Task<bool> PullAsync(
        INatsJSConsumer consumer, List<StoredEntry> page, int most, CancellationToken cancel)
    {
        var request = new ConsumerGetnextRequest
        {
            Batch = most - page.Count,
            MaxBytes = MostFetchBytes,
            NoWait = true
        };

        // Not the connection's own inbox, which goes by subject, and so would drop messages that keep the stream's.
        var inbox = $"{JetStream.Connection.Opts.InboxPrefix}.{Guid.NewGuid():N}";
        await using var replies = await JetStream.Connection.SubscribeCoreAsync<byte[]>(
            inbox, opts: new NatsSubOpts { ChannelOpts = new NatsSubChannelOpts { Capacity = most + 1 } },
            cancellationToken: cancel);
        await JetStream.Connection.PublishAsync(
            $"{JetStream.Opts.Prefix}.CONSUMER.MSG.NEXT.{Name}.{consumer.Info.Name}",
            JsonSerializer.SerializeToUtf8Bytes(request), replyTo: inbox, cancellationToken: cancel);

        // A status in place of a message ends the batch; so does a message that went missing on the way.
        for (ulong delivered = 1; page.Count < most; delivered++)
        {
            var message = new NatsJSMsg<byte[]>(await replies.Msgs.ReadAsync(cancel), JetStream);
            if (message.Data is null || message.Metadata is not { } metadata || metadata.Sequence.Consumer != delivered)
                break;

            page.Add(new StoredEntry((long)metadata.Sequence.Stream, StreamEntry.Decode(message.Data)));
            if (metadata.NumPending == 0)
                break;
        }

        return true;
    }
}
