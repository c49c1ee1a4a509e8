using NATS.Client.JetStream.Models;
using Venue.Engine.Values;
using Venue.Runtime.Cluster;
using Venue.Runtime.Journal;
using Venue.Runtime.Records;

namespace Venue.Tests.Runtime.Cluster;

internal sealed class StreamFormatTests
{
    private static readonly StreamConfig Sound = new("VENUE", ["venue.VENUE.>"]);

    private static IEnumerable<TestCaseData> Unfit =>
        new (string Named, StreamConfig Config)[]
        {
            ("memory", Sound with { Storage = StreamConfigStorage.Memory }),
            ("persist_mode", Sound with { PersistMode = StreamConfigPersistMode.Async }),
            ("retention", Sound with { Retention = StreamConfigRetention.Workqueue }),
            ("max_age", Sound with { MaxAge = TimeSpan.FromDays(365) }),
            ("max_msgs", Sound with { MaxMsgs = 1000 }),
            ("max_bytes", Sound with { MaxBytes = 1 << 30 }),
            ("max_msgs_per_subject", Sound with { MaxMsgsPerSubject = 1 }),
            ("max_msg_size", Sound with { MaxMsgSize = 100 }),
            ("no_ack", Sound with { NoAck = true }),
            ("sealed", Sound with { Sealed = true }),
            ("deny_purge", Sound with { DenyPurge = true }),
            ("sources", Sound with { Sources = [new StreamSource { Name = "OTHER" }] }),
            ("subjects lack venue.VENUE.>", Sound with { Subjects = ["venue.OTHER.>", "venue.VENUE.batch"] }),
        }.Select(unfit => new TestCaseData(unfit.Named, unfit.Config).SetArgDisplayNames(unfit.Named));

    [TestCaseSource(nameof(Unfit))]
    public void A_setting_that_can_lose_entries_is_refused_by_name(string named, StreamConfig config) =>
        Assert.That(() => Check(config), Throws.InstanceOf<RefusedException>().With.Message.Contains(named));

    [Test]
    public void A_limit_that_refuses_new_entries_is_accepted() => Assert.That(
        () => Check(Sound with { MaxBytes = 1 << 30, Discard = StreamConfigDiscard.New, Subjects = ["venue.*.*"] }),
        Throws.Nothing);

    [Test]
    public void An_entry_and_a_manifest_of_version_1_are_read()
    {
        var entry = StreamEntry.Decode(
            Convert.FromHexString("0202C80104AABB20" + "0102030405060708090A0B0C0D0E0F10" + "060A"));
        var manifest = Manifest.From(new StreamEntry(EntryKind.Checkpoint, 9, [..
            """{"venue":"04030201-0605-0807-090a-0b0c0d0e0f10","position":9,"after":4,"""u8
            + "\"files\":[{\"name\":\"a\",\"length\":33}]}"u8]));

        Assert.That(
            (entry.Kind, entry.Position, entry.EndsBatch, entry.Run),
            Is.EqualTo((EntryKind.Batch, 100L, true, Guid.Empty)));
        Assert.That(manifest.Venue, Is.EqualTo(entry.Id));
        Assert.That(manifest.ObjectNames(), Is.EqualTo(["a-33"]));
    }

    [Test]
    public void An_entry_of_a_later_version_asks_for_a_newer_release() => Assert.That(
        () => StreamEntry.Decode(new RecordWriter().Number(StreamEntry.Version + 1).Written),
        Throws.InstanceOf<JournalException>().With.Message.Contains("newer release"));

    private static void Check(StreamConfig config) =>
        StreamRequirements.Check(config, "venue.VENUE.run", maxPayload: 1 << 20);
}
