using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Reports;

[TestFixture(FixVersion.Fix44, "150=G", "150=H")]
[TestFixture(FixVersion.Fix42, "20=2", "20=1")]
[TestFixture(FixVersion.Fix50Sp2, "150=G", "150=H")]
internal sealed class CorrectionReportTests(FixVersion version, string correction, string bust)
{
    private const string WindowEnd = "2026-01-14T14:15:00-05:00";

    private TestVenue _venue;
    private WireClient _buyer;
    private WireClient _seller;

    [SetUp]
    public void LogOn()
    {
        _venue = new TestVenue(at: "2026-01-14T10:00:00-05:00", onDisk: true);
        (_buyer, _seller) = (_venue.LogOn("BUYER", version), _venue.LogOn("SELLER"));
        _venue.Post("prices", new { symbol = "CTH26", kind = "reference", price = 80 });
        _venue.Post("prices", new { symbol = "CTK26", kind = "reference", price = 81 });
    }

    [TearDown]
    public void Stop()
    {
        _buyer.Dispose();
        _seller.Dispose();
        _venue.Dispose();
    }

    [Test]
    public void A_fill_at_its_offset_is_corrected_to_its_price_and_then_busted()
    {
        var fill = Trade("CTH26.TAS", 0.02m).ExpectOnly("150=0", "55=CTH26.TAS|32=3|31=0.02|39=2")[1];

        _venue.At(WindowEnd);
        _buyer.ExpectOnly($"{correction}|19={fill[17]}|32=3|31=80.02|6=80.02|14=3|58=final");

        _venue.Post("trades/1/bust", new { });
        _buyer.ExpectOnly($"{bust}|19={fill[17]}|32=3|14=0|151=0|39=4");
    }

    [Test]
    public void A_session_may_ask_for_references_to_the_latest_correction()
    {
        using var venue = new TestVenue(config: "[session_defaults]\nexec_ref = 'latest'", onDisk: true);
        var buyer = venue.LogOn("BUYER", version);
        venue.LogOn("SELLER").Sell("s", 1, "TEST", 10).Drain();
        var fill = buyer.Buy("b", 1, "TEST", 10).Drain()[^1];

        venue.Post("trades/1/reprice", new { price = 11 });
        var first = buyer.Expect($"{correction}|19={fill[17]}");
        venue.Post("trades/1/reprice", new { price = 12 });
        var second = buyer.Expect($"{correction}|19={first[17]}");
        buyer.LogOut();
        venue.Restart();
        buyer.Connect().LogOn();
        venue.Post("trades/1/bust", new { });
        buyer.Expect($"{bust}|19={second[17]}");
    }

    [Test]
    public void A_spread_is_corrected_leg_by_leg()
    {
        var fills = Trade("CTH26-CTK26.TAS", 0.02m).ExpectOnly("150=0", "442=3|31=0.02", "442=2|31=0", "442=2|31=0.02");

        _venue.At(WindowEnd);

        _buyer.ExpectOnly(
            $"{correction}|19={fills[2][17]}|442=2|55=CTH26|54=1|31=80",
            $"{correction}|19={fills[3][17]}|442=2|55=CTK26|54=2|31=81.02");
    }

    [Test]
    public void A_client_that_was_away_through_two_restarts_gets_its_correction_once()
    {
        var fill = Trade("CTH26.TAS", -0.01m).Drain()[1];
        var missed = _buyer.LastReceived + 1;

        _venue.Restart();
        _venue.At(WindowEnd);
        _venue.Restart();

        var resent = _buyer.Connect()
            .LogOn()
            .Send("2", $"7={missed}|16=0")
            .Drain()
            .FindAll(message => message.Type == "8");
        Assert.That(resent, Has.Count.EqualTo(1));
        Assert.That(resent[0].Has($"43=Y|{correction}|19={fill[17]}|31=79.99|58=final"), $"{resent[0]}");
    }

    [Test]
    public void The_marker_the_settlement_and_an_override_reach_subscribers()
    {
        _buyer.Send("V", "262=m|263=1|264=0|265=1|267=1|269=6|146=2|55=CTH26|55=CTH26.TAMM")
            .ExpectOnly("268=0", "268=0");

        _venue.At("2026-01-14T10:31:00-05:00");
        _buyer.ExpectOnly("35=X|268=1|279=0|269=6|55=CTH26.TAMM|270=80|58=marker");
        _venue.At(WindowEnd);
        _buyer.ExpectOnly("35=X|268=1|279=0|269=6|55=CTH26|270=80");
        _venue.Post("prices", new { symbol = "CTH26", kind = "settlement", price = 80.25 });
        _buyer.ExpectOnly("35=X|268=1|279=1|269=6|55=CTH26|270=80.25");
        _buyer.Send("V", "262=s|263=0|264=0|267=1|269=6|146=1|55=CTH26").ExpectOnly("35=W|269=6|270=80.25");
    }

    [Test]
    public void Prints_and_open_interest_follow_a_reprice_and_a_bust()
    {
        var watcher = _venue.LogOn("WATCHER");
        watcher.Send("V", "262=m|263=1|264=0|265=1|267=2|269=2|269=C|146=1|55=CTH26").ExpectOnly("35=W|269=C|271=0");

        Trade("CTH26", 80).Drain();
        watcher.ExpectOnly("268=2|279=0|269=2|278=T1|270=80|269=C|271=3");
        _venue.Post("trades/1/reprice", new { price = 80.5 });
        watcher.ExpectOnly("268=1|279=1|269=2|278=T1|270=80.5");
        _buyer.ExpectOnly($"{correction}|31=80.5|6=80.5");
        _venue.Post("trades/1/bust", new { });
        watcher.ExpectOnly("268=2|279=2|269=2|278=T1|269=C|271=0");
    }

    private WireClient Trade(string symbol, decimal price)
    {
        _seller.Sell("s", 3, symbol, price).Drain();
        return _buyer.Buy("b", 3, symbol, price);
    }
}
