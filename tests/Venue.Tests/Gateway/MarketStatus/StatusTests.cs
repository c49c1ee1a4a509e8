using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketStatus;

internal sealed class StatusTests
{
    private const string Auction = "2026-01-14T10:00-05:00";

    [TestCase(FixVersion.Fix42, 1)]
    [TestCase(FixVersion.Fix44, 21)]
    [TestCase(FixVersion.Fix50Sp2, 21)]
    public void A_subscriber_hears_each_phase_until_it_unsubscribes(FixVersion version, int call)
    {
        using var venue = new TestVenue(at: "2026-01-14T09:50-05:00");
        var client = venue.LogOn("ACME", version);
        client.Send("e", "324=s|55=MMW|200=202603|263=1").ExpectOnly("35=f|324=s|55=MMWH26|325=N|326=17");
        client.Send("e", "324=once|55=MMWM26|263=0").ExpectOnly("324=once|326=17");
        client.Send("e", "324=u|55=NOPE|263=1").ExpectOnly("35=f|324=u|326=20");

        venue.At("2026-01-14T18:00-05:00");
        client.ExpectOnly("324=s|325=Y|326=2|60=20260114-14:55:00.000", $"326={call}", "326=17", "326=18");

        client.Send("e", "324=s|55=MMWH26|263=2").ExpectOnly();
        venue.At("2026-01-14T21:00-05:00");
        client.ExpectOnly();
    }

    [Test]
    public void Indicative_prices_go_unasked_to_trading_sessions_that_have_not_opted_out()
    {
        using var venue = new TestVenue(Auction, """
            session = [
              { comp_id = "TRADER", version = "FIX.4.4" },
              { comp_id = "IDLE", version = "FIX.4.2" },
              { comp_id = "QUIET", version = "FIX.4.4", indicative_prices = false },
              { comp_id = "COPY", version = "FIX.4.4", role = "drop-copy" },
            ]
            """);
        var (trader, idle) = (venue.LogOn("TRADER"), venue.LogOn("IDLE", FixVersion.Fix42));
        var (quiet, copy) = (venue.LogOn("QUIET"), venue.LogOn("COPY"));
        trader.Buy("b", 5, "MMWH26", 501).Sell("s", 3, "MMWH26", 500).Drain();

        venue.At("2026-01-14T10:00:15-05:00");
        trader.Send("F", $"11=c|41=s|55=MMWH26|54=2|60={WireClient.Now}").Drain();

        var notices = idle.ExpectOnly("35=f|55=MMWH26|326=5|31=501|330=3|331=3", "35=f|326=5|330=0|331=0");
        Assert.That(notices[1][31], Is.Null);
        quiet.ExpectOnly();
        copy.ExpectOnly();
    }

    [TestCase(FixVersion.Fix42, "58=indicative")]
    [TestCase(FixVersion.Fix44, "286=5")]
    [TestCase(FixVersion.Fix50Sp2, "286=5")]
    public void Market_data_tells_the_indicative_price_from_the_opening_price(FixVersion version, string mark)
    {
        using var venue = new TestVenue(at: "2026-01-14T10:09:40-05:00");
        var watcher = venue.LogOn("WATCHER", version);
        watcher.Send("V", "262=m|263=1|264=0|265=1|267=1|269=4|146=1|55=MMWH26").ExpectOnly("35=W|268=0");
        venue.LogOn("ACME").Buy("b", 5, "MMWH26", 501).Sell("s", 3, "MMWH26", 500).Drain();

        venue.At("2026-01-14T10:09:45-05:00");
        Assert.That(watcher.Drain().Single(each => each.Type == "X").Has($"279=0|269=4|270=501|271=3|{mark}"));
        venue.At("2026-01-14T10:10-05:00");
        Assert.That(watcher.Drain().Single(each => each.Type == "X").Has($"268=2|279=2|{mark}|279=0|270=501|286=0"));
    }

    [Test]
    public void Market_data_has_the_days_open_high_low_and_volume_until_the_next_day_begins()
    {
        const string Request = "263=0|264=0|267=4|269=4|269=7|269=8|269=B|146=1|55=CTH26";
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME");
        foreach (var price in (int[])[80, 81, 79])
            client.Buy($"b{price}", 2, "CTH26", price).Sell($"s{price}", 2, "CTH26", price).Drain();

        var figures = client.Send("V", $"262=m|{Request}").Expect("35=W").ToString();
        Assert.That(figures, Does.Contain("269=4|270=80|286=0|269=7|270=81|269=8|270=79|269=B|271=6"));

        venue.At("2026-01-14T19:30-05:00");
        client.Send("V", $"262=n|{Request}").ExpectOnly("35=W|268=0");
    }

    [TestCase(FixVersion.Fix42, "336=CT")]
    [TestCase(FixVersion.Fix44, "336=CT")]
    [TestCase(FixVersion.Fix50Sp2, "336=1|55=CT")]
    public void Each_product_is_a_trading_session_that_reports_each_change_once(FixVersion version, string cotton)
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME", version);
        client.Send("g", $"335=t|{cotton}|263=1").ExpectOnly(
            $"35=h|335=t|{cotton}|340=2|341=20260114-00:30:00.000|342=20260114-02:00:00.000|344=20260114-19:20:00.000");

        venue.Post("halts", new { product = "CT", resumesToday = false });
        venue.At("2026-01-14T21:00-05:00");

        client.ExpectOnly("325=Y|340=1|58=halted", "340=3|342=20260115-02:00:00.000", "340=4", "340=2");
        Assert.That(
            client.Send("g", "335=all|263=0").Drain(), Has.Count.EqualTo(venue.Get("products").AsArray().Count));
    }

    [TestCase(FixVersion.Fix42, "35=j|379=t|380=2")]
    [TestCase(FixVersion.Fix44, "35=h|335=t|340=6|567=1")]
    public void An_unknown_trading_session_is_refused(FixVersion version, string answer)
    {
        using var venue = new TestVenue();

        venue.LogOn("ACME", version).Send("g", "335=t|336=NOPE|263=0").ExpectOnly(answer);
    }
}
