using System.IO.Compression;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Hosting.Journals;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Records;
using Venue.Runtime.Storage;
using Venue.Tests.Support;

namespace Venue.Tests.Formats;

/// <summary>
/// The sample was written by commit ce6fae3, and is never changed. It has three weeks of auctions, spreads, stops,
/// icebergs, replaces, TAS, total return trades and a switch, no snapshot, and a torn last batch.
/// </summary>
internal sealed class EditionTests
{
    [Test]
    public void A_journal_that_ended_in_a_crash_replays_under_the_first_edition_and_goes_on_under_the_latest()
    {
        using var folder = Crashed();
        var disk = DataFolder.JournalIn(folder.Path);
        var replayed = new JournaledExchange(new ReadOnlyJournal(disk), SimulatedVenue.OutputOf);
        replayed.Replay(from: 0);
        Assert.That(replayed.Exchange.Rules.Edition, Is.EqualTo(Edition.First));
        Assert.That(VisibleState.Of(replayed.Exchange), Is.EqualTo(File.ReadAllLines(folder[SampleFolder.Contents])));

        var venue = new SimulatedVenue(disk).Trade(orders: 3);
        venue.Core.Journal.Dispose();

        Assert.That(venue.Log.Single(), Does.StartWith("Truncated a torn tail"));
        Assert.That(venue.Exchange.Rules.Edition, Is.EqualTo(Edition.Latest));
        using var inspector = new JournalInspector(folder.Path);
        Assert.That(inspector.Replay().First(), Does.Contain("from the beginning"));
    }

    [Test]
    public void Each_stretch_of_a_journal_is_replayed_under_its_own_rules()
    {
        var disk = new SimulatedDisk();
        var live = new SimulatedVenue(disk);
        foreach (var edition in (Edition[])[Edition.First, Edition.Latest])
        {
            live.Core.Execute(new AdoptRules(edition.Number, FillsPerOrder: 2));
            live.Core.Submit(0, Order($"offer{edition.Number}", Side.Sell) with { MaxFloor = 1 });
            live.Core.Submit(1, Order($"bid{edition.Number}", Side.Buy));
            live.Core.Commit();
        }

        Assert.That(new SimulatedVenue(disk).Exchange.Stamps.LastTradeId, Is.EqualTo(5 + 2));
    }

    [Test]
    public void A_journal_of_a_later_edition_asks_for_a_newer_release()
    {
        var disk = new SimulatedDisk();
        var core = new SimulatedVenue(disk).Core;
        OperatorRecord.Write(core.Batch.Begin(RecordKind.Operator), new AdoptRules(Edition.Latest.Number + 1, 10));
        core.Batch.End();
        core.Commit();

        Assert.That(
            () => new SimulatedVenue(disk),
            Throws.TypeOf<JournalException>().With.Message.Contain("use a newer release"));
    }

    [Test]
    public void The_limit_on_fills_is_a_setting()
    {
        using var venue = new TestVenue(config: "[limits]\nfills_per_order = 2");

        venue.LogOn("ACME").Sell("ice", 5, "TEST", 50, more: "111=1").Drain();
        var cancel = venue.LogOn("BRAVO").Buy("sweep", 5, "TEST", 50).Drain()[^1];

        Assert.That(cancel.Has("150=4|14=2"), cancel.ToString());
        Assert.That(cancel[58], Does.Contain("limits.fills_per_order"));
    }

    private static OrderRequest Order(string name, Side side) =>
        new() { ClOrdId = name, Symbol = "TEST", Side = side, Quantity = 5, Price = Price.From(100) };

    private static ScratchFolder Crashed()
    {
        var folder = new ScratchFolder();
        ZipFile.ExtractToDirectory(Path.Combine(AppContext.BaseDirectory, "Formats", "v1-crashed.zip"), folder.Path);
        return folder;
    }
}
