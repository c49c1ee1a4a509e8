using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Imports;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.OrderEntry;

internal sealed class QuantityTests
{
    private const string Coins = """
        [product.BTC]
        like = "TEST"
        tick = 0.5
        quantity_step = 0.00000001
        max_quantity = 10_000_000_000
        block = { minimum = 1 }
        """;

    [Test]
    public void Fractions_are_exact_in_reports_market_data_positions_and_margin_and_after_a_restart()
    {
        using var folder = new ScratchFolder();
        using var venue = With(folder);
        var (seller, buyer) = (venue.LogOn("S"), venue.LogOn("B"));
        seller.Sell("a", "0.30", "BTC", 100, "111=0.25|59=1").Expect("150=0|38=0.3|111=0.25|151=0.3");
        buyer.Buy("b", "0.10012345", "BTC", 100, "110=0.1").ExpectOnly("150=0", "32=0.10012345|14=0.10012345|151=0");

        venue.Restart();
        venue.Post("prices", new { symbol = "BTC", kind = "settlement", price = 102 });

        buyer.Connect()
            .LogOn()
            .Send("V", "262=m|263=0|264=0|267=2|269=1|269=B|146=1|55=BTC")
            .Expect("271=0.14987655|271=0.10012345");
        var position = venue.Get("positions?firm=B")[0];
        Assert.That($"{position["quantity"]} {position["variationMargin"]}", Is.EqualTo("0.10012345 0.2002469"));
        Assert.That(venue.Get("trades")[0]["quantity"].ToJsonString(), Is.EqualTo("0.10012345"));
    }

    [Test]
    public void A_quantity_off_its_step_is_refused_and_limits_count_in_quantities()
    {
        using var folder = new ScratchFolder();
        using var venue = With(folder, "risk = { max_position = 1.5, max_order_quantity = 1.25 }");
        var client = venue.LogOn("B");

        Assert.That(
            client.Buy("a", "0.000000001", "BTC", 1).Expect("150=8|103=13|38=0.000000001")[58],
            Does.Contain("a multiple of 0.00000001"));
        Assert.That(client.Buy("b", "1.26", "BTC", 1).Expect("150=8")[58], Does.Contain("is 1.25"));
        client.Buy("c", "1.25", "BTC", 1).Expect("150=0");
        Assert.That(client.Buy("d", "0.3", "BTC", 1).Expect("150=8")[58], Does.Contain("room for 0.25"));
        client.Buy("e", "1.0", "TEST", 1).Expect("150=0|38=1");
    }

    [Test]
    public void No_sum_of_the_largest_orders_overflows()
    {
        const int Orders = 2000;
        var market = new TestMarket("BTC", catalogue: Coins).As("S");
        for (var i = 0; i < Orders; i++)
            market.Sell($"s{i}", 10_000_000_000, at: Price.Largest);
        Assert.That(
            market.Book.Product.QuantityOf(market.Book.Offers.Best.Shown), Is.EqualTo(Orders * 10_000_000_000m));

        market.At("2026-01-14T23:59:30Z").As("B");
        for (var i = 0; i < Orders; i++)
            market.Buy($"b{i}", 10_000_000_000, at: Price.Largest);
        market.At("2026-01-15T01:00:00Z").Settle("BTC", Price.Largest - 1);

        Assert.That(market.Margin("BTC", "S"), Is.EqualTo(Orders * 10_000_000_000m));
    }

    [Test]
    public void An_imported_quantity_that_could_be_a_fraction_is_not_guessed()
    {
        var market = new TestMarket("BTC", catalogue: Coins);

        Assert.That(
            BackOffice.RefusalOf(() => market.Import(ImportKind.Positions, "firm;symbol;quantity\nA;BTC;1.500")),
            Does.Contain("could be"));
        market.Import(ImportKind.Positions, "firm;symbol;quantity\nA;BTC;0,25");
        Assert.That(market.Book.Product.QuantityOf(market.Future.OpenInterest), Is.EqualTo(0.25m));
    }

    private static TestVenue With(ScratchFolder folder, string config = "") =>
        new(config: config, with: settings => settings with { CatalogueFiles = [folder.Write("coins.toml", Coins)] },
            onDisk: true);
}
