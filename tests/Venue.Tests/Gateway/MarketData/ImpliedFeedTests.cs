using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketData;

internal sealed class ImpliedFeedTests
{
    private const string Spread = "CTH26-CTK26";
    private const string Bids = $"262=m|263=1|265=1|267=1|269=0|146=1|55={Spread}";

    [Test]
    public void An_implied_price_joins_the_real_level_where_the_version_cannot_mark_it()
    {
        using var venue = CottonVenue.Start();
        var (trader, watcher) = (venue.LogOn("TRADER"), venue.LogOn("WATCHER"));
        watcher.Send("V", $"264=0|{Bids}").ExpectOnly("35=W|268=0");

        Imply(trader);
        watcher.ExpectOnly("35=X|268=1|279=0|270=-0.9|271=10|346=0");
        trader.Buy("real", 2, Spread, -0.9).Drain();
        watcher.ExpectOnly("268=1|279=1|270=-0.9|271=12|346=1");
        CancelOffer(trader);
        watcher.ExpectOnly("268=1|279=1|270=-0.9|271=2|346=1");
        trader.Sell("again", 3, "CTK26", 81).Drain();
        watcher.ExpectOnly("268=1|279=1|270=-0.9|271=5|346=1");
    }

    [Test]
    public void A_marked_implied_price_comes_and_goes_apart_from_the_real_level()
    {
        using var venue = CottonVenue.Start();
        var (trader, watcher) = (venue.LogOn("TRADER"), venue.LogOn("WATCHER", FixVersion.Fix50));
        Imply(trader);
        watcher.Send("V", $"264=0|{Bids}").ExpectOnly("35=W|268=1|270=-0.9|271=10|276=K");

        trader.Buy("real", 2, Spread, -0.9).Drain();
        Assert.That(watcher.ExpectOnly("268=1|279=0|270=-0.9|271=2|346=1")[0][276], Is.Null);
        CancelOffer(trader);
        watcher.ExpectOnly("268=1|279=2|270=-0.9|276=K");
    }

    [Test]
    public void An_implied_price_counts_towards_the_depth_and_ends_with_trading()
    {
        using var venue = CottonVenue.Start();
        var trader = venue.LogOn("TRADER");
        Imply(trader.Buy("worse", 2, Spread, -1));
        var watcher = venue.LogOn("WATCHER");
        watcher.Send("V", $"264=1|{Bids}").ExpectOnly("35=W|268=1|270=-0.9");

        venue.Post("halts", new { product = "CT", resumesToday = true });

        watcher.ExpectOnly("35=X|268=2|279=2|270=-0.9");
    }

    [Test]
    public void A_feed_by_order_has_real_orders_only()
    {
        using var venue = CottonVenue.Start();
        var (trader, watcher) = (venue.LogOn("TRADER"), venue.LogOn("WATCHER"));
        Imply(trader);
        watcher.Send("V", $"264=0|266=N|{Bids}").ExpectOnly("35=W|268=0");

        CancelOffer(trader);

        watcher.ExpectOnly();
    }

    private static void Imply(WireClient trader) =>
        trader.Buy("bid", 15, "CTH26", 80.1).Sell("offer", 10, "CTK26", 81).Drain();

    private static void CancelOffer(WireClient trader) =>
        trader.Send("F", $"11=x|41=offer|55=CTK26|54=2|60={WireClient.Now}").ExpectOnly("150=4");
}
