using System.Text.Json.Nodes;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class WatchingTests
{
    [Test]
    public void A_timeline_gives_the_day_s_phases_in_order()
    {
        using var venue = new TestVenue();

        var phases = venue.Get("timelines/MMW")["phases"].AsArray();

        Assert.That(
            phases.Select(span => (string)span["name"]), Is.EqualTo(["pre-open", "open", "paused", "auction", "open"]));
        Assert.That(((string)phases[3]["from"], (string)phases[3]["to"]),
            Is.EqualTo(("2026-01-14T10:00:00-05:00", "2026-01-14T10:10:00-05:00")));
    }

    [Test]
    public void The_curves_leave_out_an_iceberg_s_hidden_lots_though_the_indicative_price_counts_them()
    {
        using var venue = new TestVenue("2026-01-14T10:02:00-05:00");
        venue.LogOn("ACME")
            .Buy("ice", 50, "MMWH26", 501, "111=5")
            .Buy("b", 2, "MMWH26", 499)
            .Sell("s", 30, "MMWH26", 500)
            .Drain();
        venue.At("2026-01-14T10:03:00-05:00");

        var auction = venue.Get("books/MMWH26/auction");

        Assert.That(Points(auction["demand"]), Is.EqualTo([(501, 5), (499, 7)]));
        Assert.That(Points(auction["supply"]), Is.EqualTo([(500, 30)]));
        Assert.That((long)auction["indicative"]["quantity"], Is.EqualTo(30));
        Assert.That((long)venue.Get("quotes?product=MMW")[0]["bidQuantity"], Is.EqualTo(5));

        static IEnumerable<(int, int)> Points(JsonNode curve) =>
            curve.AsArray().Select(point => ((int)(decimal)point["price"], (int)point["quantity"]));
    }

    [Test]
    public async Task A_busy_day_gives_small_answers_that_end_with_its_last_trade()
    {
        const int Trades = 6000;
        using var venue = new TestVenue();
        venue.LogOn("ACME").Sell("s", 1, "CTH26", 78).Buy("b", 1, "CTH26", 78).Drain();
        await venue.Host.Sequencer.CallAsync(core =>
        {
            core.Execute(new AdmitTrader("busy", "BUSY"));
            for (var i = 0; i < 2 * Trades; i++)
            {
                core.Submit(core.Exchange.Members.FindTrader("busy").Id, new OrderRequest
                {
                    ClOrdId = $"{i}",
                    Symbol = "TEST",
                    Account = $"A{i}",
                    Side = i % 2 == 0 ? Side.Buy : Side.Sell,
                    Quantity = 1,
                    Price = Price.From(1 + (i / 2)),
                });
            }
        });

        var history = venue.Get("books/TEST/history").AsArray().Select(point => (decimal)point["price"]).ToList();

        Assert.That(history, Is.Ordered.And.Count.InRange(256, 512));
        Assert.That(history[^1], Is.EqualTo(Trades));
        Assert.That(Prices("trades/recent?limit=2"), Is.EqualTo([Trades, Trades - 1]));
        Assert.That(Prices("trades/recent?symbol=CTH26"), Is.EqualTo([78]));
        Assert.That(Prices("trades/recent?unpriced=true"), Is.Empty);
        Assert.That(venue.Get("positions?limit=10").AsArray(), Has.Count.EqualTo(10));

        IEnumerable<int> Prices(string path) => venue.Get(path).AsArray().Select(trade => (int)(decimal)trade["price"]);
    }
}
