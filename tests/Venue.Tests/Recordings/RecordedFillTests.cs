using System.Text;
using Venue.Engine.Values;
using Venue.Recordings;
using Venue.Recordings.Records;
using Venue.Tests.Support;
using Venue.Traders;

namespace Venue.Tests.Recordings;

internal sealed class RecordedFillTests
{
    private const string Ticks =
        "time,bid,ask,bid size,ask size\n10:00,100,101,50,50\n10:01,100,101,50,50\n10:05,98,99,50,50";
    private const string Levels = "time,action,side,price,size\n10:00,add,bid,100,50\n";

    [Test]
    public void A_client_takes_what_is_there_until_the_next_record_restates_it()
    {
        using var market = new PlayedMarket(Ticks).Order(Side.Buy, 30).Order(Side.Buy, 30);

        Assert.That(market.Fills, Is.EqualTo(["10:00:00 30@101", "10:00:00 20@101"]));
        Assert.That(market.Depth, Is.EqualTo("50@100 |"));
        Assert.That(market.At("10:01:00").Depth, Is.EqualTo("50@100 | 50@101"));
    }

    [TestCase("10:01,trade,sell,100,50")]
    [TestCase("10:01,trade,sell,100,53", "10:01:00 3@100")]
    [TestCase("10:01,trade,sell,100,30\n10:02,trade,sell,100,22", "10:02:00 2@100")]
    [TestCase("10:01,change,bid,100,90\n10:02,trade,sell,100,54", "10:02:00 4@100")]
    [TestCase("10:01,change,bid,100,90\n10:02,change,bid,100,50\n10:03,trade,sell,100,50")]
    [TestCase("10:01,change,bid,100,10\n10:02,trade,sell,100,11", "10:02:00 1@100")]
    [TestCase("10:01,trade,sell,99,2", "10:01:00 2@100")]
    [TestCase("10:01,add,ask,99,20", "10:01:00 5@100")]
    public void A_resting_bid_waits_for_its_turn_or_for_the_market_to_go_through_it(string rows, params string[] fills)
    {
        using var market = new PlayedMarket(Levels + rows).Order(Side.Buy, 5, 100);

        Assert.That(market.At("11:00:00").Fills, Is.EqualTo(fills));
    }

    [Test]
    public void A_recorded_trade_sets_off_a_stop()
    {
        using var market = new PlayedMarket(Levels + "10:01,trade,sell,100,1", shown: 0).Order(Side.Sell, 5, stop: 100);

        Assert.That(market.At("11:00:00").Fills, Is.EqualTo(["10:01:00 5@100"]));
    }

    [Test]
    public void A_restart_plays_on_without_filling_anything_twice()
    {
        using var market = new PlayedMarket(Ticks).Order(Side.Buy, 80, 99.5m).At("10:06:00").Restart();

        Assert.That(market.Fills, Is.EqualTo(["10:05:00 50@99.5"]));
    }

    [Test]
    public void Fills_are_the_same_whether_or_not_each_moment_is_shown([Range(1, 4)] int seed)
    {
        var random = new Random(seed);
        var text = new StringBuilder("time,action,side,price,size,order_id\n");
        string[] actions = seed % 2 == 0 ? ["A", "A", "M", "C", "T"] : ["A", "A", "D", "T"];
        for (var i = 0; i < 1500; i++)
        {
            var isBid = random.Next(2) == 0;
            text.AppendLine(
                $"{36000 + (i / 2)},{actions[random.Next(actions.Length)]},{(isBid ? "B" : "A")},"
                + $"{(isBid ? 96 : 100) + random.Next(5)},{random.Next(1, 20)},{random.Next(40)}");
        }

        var file = seed % 2 == 0 ? $"{text}" : $"{text}".Replace("order_id", "note");
        var shown = Run(int.MaxValue);

        Assert.That(shown, Has.Count.GreaterThan(20));
        Assert.That(Run(shown: 0), Is.EqualTo(shown));

        List<string> Run(int shown)
        {
            using var market = new PlayedMarket(file, shown: shown);
            var client = new Random(seed);
            for (var minute = 1; minute < 13; minute++)
            {
                market.At($"10:{minute:00}:00").Order(Side.Buy, client.Next(1, 30), 96 + client.Next(5))
                    .Order(Side.Sell, client.Next(1, 30), 100 + client.Next(5));
            }

            return [.. market.At("11:00:00").Fills, market.Depth, $"{market.Book.Statistics}"];
        }
    }

    [Test]
    public void The_core_keeps_nothing_of_recorded_orders_that_have_gone()
    {
        var rows = Enumerable.Range(0, 500).Select(i => $"{36000 + i},{100 + i},{101 + i}");
        using var market = new PlayedMarket($"time,bid,ask\n{string.Join('\n', rows)}").At("11:00:00");

        Assert.That(market.Core.Exchange.Orders.Slots.Count(), Is.AtMost(4));
    }

    [Test]
    public void A_FIX_client_trades_with_the_recording_and_not_with_the_simulated_traders()
    {
        using var folder = new ScratchFolder();
        var file = new MarketFile(new MarketSource(folder.Write("2026-03-12.csv", Ticks)) { Symbol = "XYZ" });
        using var venue = new TestVenue("2026-03-12T10:00:00Z", "any_symbol = true", settings =>
            settings with { MarketFeed = file.Play, LocalClients = () => new SimulatedMarket(1, quotesAll: true) });
        var client = venue.LogOn("ACME").Buy("a", 5, "XYZ", 99.5);
        client.Expect("150=0");

        venue.At("2026-03-12T11:00:00Z");

        client.Expect("39=2|31=99.5|60=20260312-10:05:00.000");
        Assert.That(venue.Get("books/XYZ")["asks"].AsArray().Select(level => (int)level["quantity"]), Is.EqualTo([45]));
    }
}
