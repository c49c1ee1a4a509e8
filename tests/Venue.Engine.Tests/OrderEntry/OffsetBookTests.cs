using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.OrderEntry;

internal sealed class OffsetBookTests
{
    [TestCase("CT", "H K N V Z H-K H-N K-N", "H K N V Z H-K H-N K-N")]
    [TestCase("SB", "H K N V H-K K-N", "H K N H-K K-N")]
    [TestCase("OJ KC CC", "H K N H-K K-N", "H K N H-K K-N")]
    [TestCase("TF RF VV GG DX", "H M U H-M M-U", "")]
    [TestCase("KAU MP KRA KGB KEP KEJ KOL KRK KRZ KEO KZY", "H M H-M", "")]
    [TestCase("MMW FNG TEST", "", "")]
    public void Each_product_lists_its_own_months_and_pairs(string products, string tas, string tamm)
    {
        var market = new TestMarket();
        foreach (var product in products.Split(' '))
        {
            Assert.That(Eligible(market, product, Benchmark.Settlement), Is.EqualTo(tas), product);
            Assert.That(Eligible(market, product, Benchmark.Marker), Is.EqualTo(tamm), product);
        }
    }

    [TestCase(Benchmark.Settlement)]
    [TestCase(Benchmark.Marker)]
    public void A_month_drops_out_on_its_first_notice_day_and_the_next_moves_up(Benchmark benchmark)
    {
        var market = new TestMarket("CTH26", at: "2026-02-20T09:00:00-05:00");
        Assert.That(Eligible(market, "CT", benchmark), Is.EqualTo("H K N V Z H-K H-N K-N"));

        market.At("2026-02-23T09:00:00-05:00");

        Assert.That(Eligible(market, "CT", benchmark), Is.EqualTo("K N V Z H27 K-N K-V N-V"));
        Assert.That(market.Buy("future", 1, at: 80).Events, Is.EqualTo(["future accepted"]));
    }

    [Test]
    public void Orders_match_first_in_first_out_and_are_confirmed_at_their_offset()
    {
        var market = new TestMarket("CTH26.TAS")
            .Sell("A", 2, at: 0.01m)
            .Sell("B", 9, at: 0.01m)
            .Sell("C", 1, at: -0.01m);

        Assert.That(
            market.Buy("D", 4, at: 0.02m).Trades, Is.EqualTo(["1 @ -0.01 D<C", "2 @ 0.01 D<A", "1 @ 0.01 D<B"]));
    }

    [TestCase("SBH26.TAS")]
    [TestCase("SBH26.TAMM")]
    public void A_book_matches_from_the_products_pre_open(string symbol)
    {
        var market = new TestMarket(symbol, at: "2026-01-13T19:59:59-05:00");
        Assert.That(market.Buy("early", 1, at: 0).Events, Is.EqualTo(["early rejected: MarketClosed"]));

        Assert.That(
            market.At("2026-01-13T20:00:00-05:00").Deal(symbol, 1, at: 0).Trades, Is.EqualTo(["1 @ 0 buyer<seller"]));
    }

    [TestCase("SBH26.TAS", "13:29:59", "13:30:00")]
    [TestCase("SBH26-SBK26.TAS", "13:29:59", "13:30:00")]
    [TestCase("SBH26.TAMM", "08:11:59", "08:12:00")]
    public void A_book_closes_with_its_window_while_the_future_trades_on(string symbol, string last, string end)
    {
        var market = new TestMarket(symbol, at: $"2026-01-14T{last}-05:00").Buy("A", 1, at: 0);

        Assert.That(market.Today(end).Events, Is.EqualTo(["A expired"]));
        Assert.That(market.Buy("late", 1, at: 0).Recorder.Rejection?.Text, Does.Contain("2026-01-14T20:00:00"));
        Assert.That(market.In("SBH26").Buy("future", 1, at: 15).Events, Is.EqualTo(["future accepted"]));
    }

    [TestCase("CTH26.TAS", 0.03, "from -0.02 to 0.02, in steps of 0.01")]
    [TestCase("CTH26.TAMM", -0.03, "from -0.02 to 0.02")]
    [TestCase("OJH26.TAS", 0.02, "from -0.10 to 0.10, in steps of 0.05")]
    [TestCase("TFH26-TFM26.TAS", 0.15, "from -0.10 to 0.10, in steps of 0.05")]
    [TestCase("KCU26.TAS", 0, "use KCH26.TAS, KCK26.TAS, KCN26.TAS, KCH26-KCK26.TAS, KCK26-KCN26.TAS")]
    [TestCase("KCH26-KCN26.TAS", 0, "KCH26-KCK26.TAS, KCK26-KCN26.TAS")]
    [TestCase("SBV26.TAMM", 0, "use SBH26.TAMM, SBK26.TAMM, SBN26.TAMM, SBH26-")]
    [TestCase("DXH26.TAMM", 0, "DX has no TAMM books")]
    public void A_wrong_month_pair_or_offset_is_rejected_with_what_is_allowed(
        string symbol, decimal offset, string advice) =>
            Assert.That(
                new TestMarket(symbol, at: "2026-01-14T07:00:00-05:00").Buy("A", 1, offset).Recorder.Rejection?.Text,
                Does.Contain(advice));

    [TestCase(TimeInForce.GoodTillCancel, true)]
    [TestCase(TimeInForce.GoodTillDate, true)]
    [TestCase(TimeInForce.Day, false)]
    public void Only_limit_orders_that_end_today_are_taken(TimeInForce timeInForce, bool hasLimit) =>
        Assert.That(new TestMarket("CTH26.TAS").Buy("A", 1, hasLimit ? 0 : null, timeInForce).Recorder.Rejection?.Text,
            Is.EqualTo("CTH26.TAS takes only limit orders that are Day, IOC or FOK."));

    [Test]
    public void The_range_is_a_setting()
    {
        var market = new TestMarket("CTH26.TAS", catalogue: "[product.CT]\ntas = { ticks = 5 }");

        Assert.That(market.Buy("A", 1, at: 0.05m).Events, Is.EqualTo(["A accepted"]));
        Assert.That(market.Replace("A", price: 0.06m).Recorder.Rejection?.Text, Does.Contain("from -0.05 to 0.05"));
    }

    /// <summary>Months and then pairs, without the product and the year 2026.</summary>
    private static string Eligible(TestMarket market, string product, Benchmark benchmark) => string.Join(' ',
        from book in market.Exchange.Markets.Market(product).Books
        where book.IsListed && book.Benchmark == benchmark
        orderby book.Kind, book.Front.Terms.Ends, book.Back?.Terms.Ends
        select book.Symbol.Split('.')[0].Replace(product, "").Replace("26", ""));
}
