using NATS.Client.JetStream.Models;
using Serilog.Core;
using Venue.Engine.Values;
using Venue.Runtime.Cluster;

namespace Venue.Tests.Runtime.Cluster;

/// <summary>What the simulation's model takes for granted, tried on real servers.</summary>
[Category("Cluster")]
internal sealed class NatsStoreTests
{
    private static readonly CancellationToken Never = CancellationToken.None;

    private readonly List<NatsStore> _stores = [];
    private NatsCluster _nats;

    [TearDown]
    public async Task Stop()
    {
        foreach (var store in _stores)
            await store.DisposeAsync();
        _stores.Clear();
        _nats?.Dispose();
        _nats = null;
    }

    [Test]
    public async Task A_write_follows_only_its_own_run_and_is_found_again_if_it_was_stored_unbeknown(
        [Values(1, 3)] int servers)
    {
        _nats = new NatsCluster(servers);
        var stream = await OpenAsync();
        var claim = await FoundAndClaimAsync(stream);
        var batch = Batch(claim);

        Assert.That(await stream.TryWriteAsync(batch with { Run = Guid.NewGuid() }, claim.Sequence, Never), Is.False);
        Assert.That(await stream.TryWriteAsync(batch, claim.Sequence, Never));
        Assert.That(await stream.TryWriteAsync(batch, claim.Sequence, Never));
        Assert.That(await stream.TryWriteAsync(Batch(claim), claim.Sequence, Never), Is.False);
        Assert.That(await stream.LastSequenceAsync(Never), Is.EqualTo(claim.Sequence + 1));
    }

    [Test]
    public async Task A_stream_that_lost_its_tail_and_grew_again_refuses_the_old_writer()
    {
        _nats = new NatsCluster(size: 1);
        var stream = await OpenAsync();
        var old = await FoundAndClaimAsync(stream);
        var lost = Batch(old);
        _nats.Forget(() => Assert.That(stream.TryWriteAsync(lost, old.Sequence, Never).Result));

        var rival = (await stream.TryClaimAsync(old.Mark, old.Sequence, Never)).Value;

        Assert.That(rival.Sequence, Is.EqualTo(old.Sequence + 1));
        Assert.That(await stream.TryWriteAsync(Batch(old), rival.Sequence, Never), Is.False);
        Assert.That(
            await stream.TryClaimAsync(new StreamMark(rival.Sequence, lost.Id), rival.Sequence, Never), Is.Null);
    }

    [Test]
    public async Task Only_an_unused_stream_is_founded_and_trimming_to_before_the_first_entry_removes_nothing()
    {
        _nats = new NatsCluster(size: 1);
        var stream = await OpenAsync();
        var claim = await FoundAndClaimAsync(stream);

        await stream.Store.TrimAsync(through: 0);
        Assert.That(await stream.ReadAsync(1, Never), Has.Count.EqualTo(2));
        await stream.Store.TrimAsync(claim.Sequence);

        Assert.That(
            await stream.TryWriteAsync(new StreamEntry(EntryKind.Checkpoint, 0, []), after: 0, Never), Is.False);
    }

    [Test]
    public async Task A_reader_far_behind_gets_many_entries_for_a_few_requests([Values(1, 3)] int servers)
    {
        const int Entries = 400;
        _nats = new NatsCluster(servers);
        var stream = await OpenAsync();
        var claim = await FoundAndClaimAsync(stream);
        var written = Enumerable.Range(0, Entries).Select(_ => Batch(claim)).ToList();
        foreach (var (index, entry) in written.Index())
            Assert.That(await stream.TryWriteAsync(entry, claim.Sequence + index, Never));

        // A page is short if a busy server was slow to make the consumer. Single reads never make a whole one.
        IReadOnlyList<StoredEntry> page = [];
        NatsCluster.Until(
            () => (page = stream.ReadAsync(claim.Sequence + 1, Never).Result).Count == Entries, "a page has all");

        Assert.That(page.Select(stored => stored.Mark), Is.EqualTo(
            written.Select((entry, index) => new StreamMark(claim.Sequence + 1 + index, entry.Id))));
    }

    [Test]
    public async Task A_refused_login_is_outlasted()
    {
        _nats = new NatsCluster(size: 1);
        var stream = await OpenAsync();
        var claim = await FoundAndClaimAsync(stream);

        _nats.Restart("authorization { token: other }");
        var writing = stream.TryWriteAsync(Batch(claim), claim.Sequence, Never);
        NatsCluster.Until(
            () => _nats.Log.Split("authentication error").Length > 3, "the login has been refused three times");
        Assert.That(writing.IsCompleted, Is.False);
        _nats.Restart();

        Assert.That(await writing.WaitAsync(TimeSpan.FromMinutes(2)));
    }

    [Test]
    public async Task A_full_store_is_named_as_the_cause_and_outlasted()
    {
        _nats = new NatsCluster(size: 1, "jetstream { max_file_store: 100000 }");
        var stream = await OpenAsync();
        var claim = await FoundAndClaimAsync(stream);

        var writing = Task.Run(async () =>
        {
            for (var after = claim.Sequence; after < claim.Sequence + 5; after++)
                Assert.That(await stream.TryWriteAsync(Batch(claim, bytes: 40_000), after, Never));
        });
        NatsCluster.Until(
            () => stream.Status.Trouble?.Contains("has no room") == true, "the status says that the store is full");
        _nats.Restart();

        await writing.WaitAsync(TimeSpan.FromMinutes(2));
    }

    [Test]
    public async Task Entries_and_files_fit_a_small_max_payload_and_a_broken_upload_can_be_swept()
    {
        _nats = new NatsCluster(size: 1, "max_payload: 32768");
        var stream = await OpenAsync();
        var (claim, files) = (await FoundAndClaimAsync(stream), stream.Store.Files);
        var (content, back) =
            (Enumerable.Range(0, 200_000).Select(number => (byte)number).ToArray(), new MemoryStream());

        Assert.That(await stream.TryWriteAsync(Batch(claim, stream.Store.MostBytes), claim.Sequence, Never));
        await files.PutAsync("whole", new MemoryStream(content), Never);
        await files.GetAsync("whole", back, Never);
        _nats.Ask(jetStream => jetStream.PublishAsync("$O.VENUE-files.C.broken", content[..10]));

        Assert.That(
            (await stream.ReadAsync(claim.Sequence + 1, Never))[0].Entry.Bytes,
            Has.Length.EqualTo(stream.Store.MostBytes));
        Assert.That(back.ToArray(), Is.EqualTo(content));
        foreach (var name in await files.ListAsync())
            await files.DeleteAsync(name);
        Assert.That(_nats.Info("OBJ_VENUE-files").State.Messages, Is.Zero);
    }

    [TestCase("VENUE", "venue.VENUE.>")]
    [TestCase("OBJ_VENUE-files", "$O.VENUE-files.>")]
    public void A_stream_or_object_store_that_forgets_is_refused(string name, string subjects)
    {
        _nats = new NatsCluster(size: 1);
        var config = new StreamConfig(name, [subjects])
        {
            Storage = StreamConfigStorage.Memory,
            MaxAge = TimeSpan.FromHours(1)
        };
        _nats.Ask(jetStream => jetStream.CreateStreamAsync(config));

        var refusal = Assert.ThrowsAsync<RefusedException>(OpenAsync);

        Assert.That(refusal.Message, Does.Contain($"stream {name} ").And.Contain("in memory").And.Contain("max_age"));
    }

    private static StreamEntry Batch(StoredEntry claim, int bytes = 3) =>
        new(EntryKind.Batch, 0, new byte[bytes]) { BatchLength = bytes, Run = claim.Entry.Run };

    private static async Task<StoredEntry> FoundAndClaimAsync(JournalStream stream)
    {
        var founding = new StreamEntry(EntryKind.Checkpoint, 0, []);
        Assert.That(await stream.TryWriteAsync(founding, after: 0, Never));
        return (await stream.TryClaimAsync(new StreamMark(1, founding.Id), end: 1, Never)).Value;
    }

    private async Task<JournalStream> OpenAsync()
    {
        var settings = new ClusterSettings(_nats.Urls, "VENUE") { Replicas = _nats.Size };
        _stores.Add(new NatsStore(settings, Logger.None));
        var stream = new JournalStream(_stores[^1], settings, new ClusterStatus(), TimeProvider.System, Logger.None);
        await stream.PrepareAsync(Never);
        return stream;
    }
}
