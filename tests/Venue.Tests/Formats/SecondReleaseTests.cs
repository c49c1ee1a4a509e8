using System.IO.Compression;
using Venue.Engine.Products;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Formats;

/// <summary>
/// The sample was written by commit 4867c1b, and is never changed. It has six weeks of random trading with scripts,
/// implied prices, pro-rata and interval limits. Then, both before and after its snapshot, DELTA and ECHO trade
/// fractions, symbols listed on demand and implied spreads, and leave scripts in mid-play. Its last batch is torn.
/// </summary>
internal sealed class SecondReleaseTests
{
    private const string Config = """
        any_symbol = true
        [session_defaults]
        echo = [526, 9001]
        """;

    private ScratchFolder _folder;

    [SetUp]
    public void Unpack()
    {
        _folder = new ScratchFolder();
        ZipFile.ExtractToDirectory(Path.Combine(AppContext.BaseDirectory, "Formats", "v2-crashed.zip"), _folder.Path);
    }

    [TearDown]
    public void Remove() => _folder.Dispose();

    [TestCase(false)]
    [TestCase(true)]
    public void It_replays_under_the_second_edition(bool fromSnapshot)
    {
        var disk = DataFolder.JournalIn(_folder.Path);
        var (core, snapshots) =
            (new JournaledExchange(new ReadOnlyJournal(disk), SimulatedVenue.OutputOf), new SnapshotStore(disk));
        var from = fromSnapshot ? snapshots.Positions.Single() : 0;
        if (fromSnapshot)
            snapshots.Load(from, core);

        core.Replay(from);

        Assert.That(core.Exchange.Rules.Edition, Is.EqualTo(Edition.Of(2)));
        Assert.That(VisibleState.Of(core.Exchange), Is.EqualTo(File.ReadAllLines(_folder[SampleFolder.Contents])));
    }

    [Test]
    public void Its_orders_keep_their_books_and_echoes_and_its_scripts_play_on()
    {
        using var venue = new TestVenue(
            at: "2026-04-21T10:30:00-04:00", Config, settings => settings with { DataFolder = _folder.Path },
            onDisk: true);
        using var delta = new WireClient(() => venue.Host.FixPort, "DELTA") { NextSeqNum = 18, Validates = false };
        delta.Connect().LogOn();

        venue.LogOn("FOXTROT")
            .Buy("coins", "0.75", "eth-usd", "3100.5")
            .Sell("month", 1, "NQ", 21000, "200=202609")
            .Drain();
        delta.ExpectOnly(
            "11=eth1|150=F|32=0.625|151=0|526=ref1|9001=desk",
            "11=eth2|150=F|32=0.125|151=1|526=ref2|9001=desk",
            "11=nq1|150=F|55=NQ|32=1");

        venue.At("2026-04-21T11:30:00-04:00");
        delta.ExpectOnly(
            "11=later1|150=F|32=6|31=41.25|526=slow",
            "11=later2|150=F|32=6|31=41.25|526=slow",
            "35=9|11=more1|102=2|58=Not now",
            "35=9|11=more2|102=2|58=Not now");
    }
}
