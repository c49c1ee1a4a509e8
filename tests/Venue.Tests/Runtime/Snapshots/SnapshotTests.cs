using System.Reflection;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Catalogues;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Snapshots;

internal sealed class SnapshotTests
{
    private const int Steps = 2000;

    [Test]
    public void A_venue_restored_at_any_command_goes_on_like_one_that_never_stopped([Seeds(4)] int seed)
    {
        var (flow, random, disk) = (new MarketFlow(seed, hasRules: true), new Random(-seed), new SimulatedDisk());
        var (steady, restored) = (new SimulatedVenue(new SimulatedDisk()), new SimulatedVenue(disk));
        for (var i = 0; i < Steps; i++)
        {
            var step = flow.Next(steady.Exchange);
            Assert.That(Told(restored, step), Is.EqualTo(Told(steady, step)), $"Step {i}: {step}");
            if (!random.Chance(2))
                continue;

            var stopped = restored.Snapshot();
            restored = new SimulatedVenue(disk);
            Assert.That((restored.Recovery.Commands, restored.Log.FirstOrDefault()), Is.EqualTo((0, (string)null)));
            Assert.That(StateComparison.Differences(Whole(stopped), Whole(restored)), Is.Empty, $"Step {i}");
            Assert.That(VisibleState.Of(restored.Exchange), Is.EqualTo(VisibleState.Of(steady.Exchange)));
        }

        static object Whole(SimulatedVenue venue) => (venue.Exchange, venue.Output.Sender.States);
    }

    [Test]
    public void A_replay_with_no_snapshot_gives_the_same_venue([Seeds(4)] int seed)
    {
        var (flow, disk) = (new MarketFlow(seed, hasRules: true), new SimulatedDisk());
        var live = new SimulatedVenue(disk);
        for (var i = 0; i < Steps; i++)
            Told(live, flow.Next(live.Exchange));
        live.Core.RecordTime();
        live.Core.Commit();

        Assert.That(VisibleState.Of(new SimulatedVenue(disk).Exchange), Is.EqualTo(VisibleState.Of(live.Exchange)));
    }

    [Test]
    public void The_flow_reaches_every_operator_command_every_phase_and_a_trade_in_every_kind_of_book()
    {
        var (flow, venue) = (new MarketFlow(seed: 1, hasRules: true), new SimulatedVenue(new SimulatedDisk()));
        HashSet<object> reached = [typeof(ChangeCatalogue)];
        for (var i = 0; i < 2 * Steps; i++)
        {
            if (flow.Next(venue.Exchange) is var step && venue.Apply(step) && step.Command is { } command)
                reached.Add(command.GetType());
            foreach (var book in venue.Exchange.Markets.All.SelectMany(market => market.Books))
                reached.UnionWith(book.Statistics.Volume > 0 ? [book.Phase, book.Kind] : [book.Phase]);
        }

        Assembly[] assemblies = [typeof(Exchange).Assembly, typeof(ChangeCatalogue).Assembly];
        var commands = assemblies.SelectMany(each => each.GetTypes())
            .Where(type => type.IsSubclassOf(typeof(OperatorCommand)));
        object[] wanted =
            [.. commands, .. Enum.GetValues<Phase>(), .. Enum.GetValues<BookKind>().Except([BookKind.TammSpread])];
        Assert.That(wanted.Except(reached), Is.Empty);
    }

    [Test]
    public void The_comparison_names_a_field_that_differs()
    {
        var (left, right) = (new SimulatedVenue(new SimulatedDisk()), new SimulatedVenue(new SimulatedDisk()));
        right.Exchange.Markets.Future("CTK26").Prices.GivenSpread = Price.From(1);

        Assert.That(
            StateComparison.Differences(left.Exchange, right.Exchange).Single(),
            Does.StartWith("ContractPrices.GivenSpread"));
    }

    [Test]
    public void Priority_last_price_and_stops_survive_a_snapshot_and_a_restart()
    {
        using var venue = new TestVenue(onDisk: true);
        var acme = venue.LogOn("ACME");
        acme.Sell("x", 1, "TEST", 49).Buy("y", 1, "TEST", 49).Sell("A", 1, "TEST", 50).Sell("B", 1, "TEST", 50)
            .Send("G", $"11=A2|41=A|55=TEST|54=2|38=2|40=2|44=50|60={WireClient.Now}")
            .Buy("stop", 1, "TEST", more: "40=3|99=50").Drain();
        venue.Post("snapshots", new { });

        venue.Restart();

        Assert.That((decimal)venue.Get("books/TEST")["statistics"]["last"], Is.EqualTo(49));
        acme.Connect().LogOn().Buy("C", 1, "TEST", 50)
            .ExpectOnly("11=C|150=0", "11=C|39=2", "11=B|39=2", "11=stop|39=2", "11=A2|151=1");
    }

    [Test]
    public void A_snapshot_that_cannot_be_written_is_not_answered_as_taken_and_trading_goes_on()
    {
        using var venue = new TestVenue(onDisk: true);
        Directory.CreateDirectory(venue.Folder["data/journal/snapshot.draft"]);

        Assert.That(venue.Refused("snapshots", new { }).Detail, Does.Contain("could not be written"));
        venue.LogOn("ACME").Buy("a", 1, "TEST", 1).Expect("150=0");
    }

    private static List<string> Told(SimulatedVenue venue, FlowStep step)
    {
        var position = venue.Core.Journal.End;
        venue.Apply(step);
        venue.Core.Commit();
        return venue.ToldSince(position);
    }
}
