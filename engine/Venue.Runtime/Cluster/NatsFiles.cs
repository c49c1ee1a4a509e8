using System.Buffers.Text;
using System.Text;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.ObjectStore;
using NATS.Client.ObjectStore.Models;

namespace Venue.Runtime.Cluster;

/// <summary>
/// The object store beside the stream. An object is one subject that describes it and one with its chunks.
/// </summary>
internal sealed class NatsFiles(NatsLink link, ClusterSettings settings) : IFileStore
{
    private const int LargestChunk = 128 << 10;

    private static readonly TimeSpan TransferTime = TimeSpan.FromHours(1);

    private readonly string _bucket = $"{settings.Stream}-files";

    private string Stream => $"OBJ_{_bucket}";

    private string Chunks => $"$O.{_bucket}.C.";

    private string Descriptions => $"$O.{_bucket}.M.";

    public async Task PrepareAsync()
    {
        var config = await link.AskAsync(
            async cancel => (await (await OpenAsync(cancel)).GetStatusAsync(cancel)).Info.Config,
            NatsLink.SlowPatience);
        StreamRequirements.Check(config, $"{Chunks}any", link.MaxPayload);
    }

    public Task<IReadOnlyList<string>> ListAsync() => link.AskAsync<IReadOnlyList<string>>(
        async cancel =>
        {
            var store = await OpenAsync(cancel);
            var stream = await link.JetStream.GetStreamAsync(
                Stream, new StreamInfoRequest { SubjectsFilter = ">" }, cancel);
            var subjects = stream.Info.State.Subjects?.Keys.ToList() ?? [];
            var names = subjects.Where(subject => subject.StartsWith(Descriptions, StringComparison.Ordinal))
                .Select(subject =>
                    Encoding.UTF8.GetString(Base64Url.DecodeFromChars(subject.AsSpan(Descriptions.Length))))
                .ToList();
            var orphans = subjects.Where(subject => subject.StartsWith(Chunks, StringComparison.Ordinal)).ToHashSet();
            foreach (var name in names)
                orphans.Remove(Chunks + (await store.GetInfoAsync(name, showDeleted: true, cancel)).Nuid);
            return [.. names, .. orphans];
        },
        TransferTime);

    public Task PutAsync(string name, Stream content, CancellationToken cancel)
    {
        var chunk = Math.Min(LargestChunk, StreamRequirements.RoomIn(link.MaxPayload));
        var description = new ObjectMetadata { Name = name, Options = new MetaDataOptions { MaxChunkSize = chunk } };
        return TransferAsync((store, stop) => store.PutAsync(description, content, cancellationToken: stop), cancel);
    }

    public Task GetAsync(string name, Stream content, CancellationToken cancel) =>
        TransferAsync((store, stop) => store.GetAsync(name, content, cancellationToken: stop), cancel);

    /// <summary>Purges both subjects, since the object store's own delete leaves a marker for ever.</summary>
    public async Task DeleteAsync(string name)
    {
        var chunks = name;
        if (!name.StartsWith(Chunks, StringComparison.Ordinal))
        {
            chunks = Chunks + await link.AskAsync(
                async cancel => (await (await OpenAsync(cancel)).GetInfoAsync(name, showDeleted: true, cancel)).Nuid,
                NatsLink.SlowPatience);
            var encoded = Convert.ToBase64String(Encoding.UTF8.GetBytes(name)).Replace('+', '-').Replace('/', '_');
            await link.PurgeAsync(Stream, new StreamPurgeRequest { Filter = Descriptions + encoded });
        }

        await link.PurgeAsync(Stream, new StreamPurgeRequest { Filter = chunks });
    }

    private Task<ObjectMetadata> TransferAsync(
        Func<INatsObjStore, CancellationToken, ValueTask<ObjectMetadata>> transfer, CancellationToken cancel) =>
        link.AskAsync(
        async timeout =>
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout, cancel);
            return await transfer(await OpenAsync(either.Token), either.Token);
        },
        TransferTime);

    private async Task<INatsObjStore> OpenAsync(CancellationToken cancel)
    {
        var stores = new NatsObjContext(link.JetStream);
        try
        {
            return await stores.GetObjectStoreAsync(_bucket, cancel);
        }
        catch (NatsJSApiException missing) when (missing.Error.ErrCode == NatsErrors.NoSuchStream)
        {
            return await stores.CreateObjectStoreAsync(
                new NatsObjConfig(_bucket) { NumberOfReplicas = settings.Replicas }, cancel);
        }
    }
}
