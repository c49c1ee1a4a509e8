using Venue.Runtime.Text;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Clocks;

internal sealed class DowntimeTests
{
    [Test]
    public void A_restart_after_a_night_down_performs_what_fell_due_in_order()
    {
        using var venue = new TestVenue(at: "2026-01-14T10:05-05:00", onDisk: true);
        var trader = venue.LogOn("ACME");
        trader.Buy("gtc", 5, "MMWH26", 500, "59=1").Sell("crossing", 2, "MMWH26", 500).Sell("day", 1, "MMWH26", 510)
            .Sell("gtd", 1, "MMWH26", 511, "59=6|432=20260220").Drain();

        venue.Restart(settings => settings with { Clock = TimeText.Parse("2026-01-15T11:00-05:00") });
        var firstMissed = trader.LastReceived + 1;
        var missed = trader.Connect()
            .LogOn()
            .Send("2", $"7={firstMissed}|16=0")
            .Drain()
            .Where(each => each.Type == "8");

        Assert.That(missed.Select(report => $"{report[11]} {report[150]} {report[60]}"), Is.EqualTo([
            "gtc F 20260114-15:10:00.000", "crossing F 20260114-15:10:00.000",
            "day C 20260114-23:00:00.000", "gtd 4 20260115-14:55:00.000"]));
        Assert.That(venue.Get("books/MMWH26")["bids"].ToJsonString(), Is.EqualTo("""[{"price":500,"quantity":3}]"""));
    }

    [Test]
    public void A_fast_clock_expires_an_order_with_no_help()
    {
        using var venue = new TestVenue(at: "2026-01-14T14:10-05:00");
        var trader = venue.LogOn("ACME");
        trader.Buy("day", 1, "CTH26", 80).ExpectOnly("150=0");

        venue.Post("clock", new { speed = 6000 });

        trader.Expect("11=day|150=C|60=20260114-19:20:00.000");
    }
}
