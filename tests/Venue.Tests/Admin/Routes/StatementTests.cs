using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class StatementTests
{
    private const string Wednesday = "statements?firm=A&date=2026-01-14";

    [Test]
    public void A_statement_follows_a_correction_outlasts_a_restart_and_goes_after_its_days()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.Post("prices", new { symbol = "CTK26", kind = "reference", price = 81 });
        venue.LogOn("B").Sell("1", 2, "CTH26", 80).Sell("2", 3, "CTH26.TAS", 0.02m).Sell("3", 1, "CTH26-CTK26", -1)
            .Drain();
        venue.LogOn("A").Buy("1", 2, "CTH26", 80).Buy("2", 3, "CTH26.TAS", 0.02m).Buy("3", 1, "CTH26-CTK26", -1)
            .Drain();
        Assert.That(Lines(venue, "statements?firm=a"), Does.Contain("trade CTH26 3  unpriced "));

        venue.Post("prices", new { symbol = "CTH26", kind = "settlement", price = 80.5 });
        venue.Post("prices", new { symbol = "CTK26", kind = "settlement", price = 81.2 });
        venue.At("2026-01-15T09:00:00-05:00");
        Assert.That(Lines(venue, Wednesday)[^1], Is.EqualTo("total    settled 620"));

        venue.Post("prices", new { symbol = "CTH26", kind = "settlement", price = 81, date = "2026-01-14" });
        string[] corrected =
        [
            "trade CTH26 2 80 final ", "trade CTH26 3 81.02 final ", "trade CTH26 1 80 final ",
            "trade CTK26 -1 81 final ", "position CTH26 6 81 settled 1470", "position CTK26 -1 81.2 settled -100",
            "total    settled 1370",
        ];
        Assert.That(Lines(venue, Wednesday), Is.EqualTo(corrected));

        venue.At("2026-01-21T09:00:00-05:00");
        venue.Restart();
        Assert.That(Lines(venue, Wednesday), Is.EqualTo(corrected));
        Assert.That(
            venue.Get("trades?date=2026-01-14&symbol=CTH26.TAS").AsArray().Select(row => (decimal)row["clearingPrice"]),
            Is.EqualTo([81.02m]));
        Assert.That(
            venue.Get("trades/search?firm=a&symbol=ct&limit=2&before=4")["trades"]
                .AsArray()
                .Select(row => (int)row["id"]),
            Is.EqualTo([3, 2]));

        venue.At("2026-01-22T09:00:00-05:00");
        using var answer = venue.Http.GetAsync(venue.Url($"/api/v1/{Wednesday}")).Result;
        Assert.That(answer.Content.ReadAsStringAsync().Result, Does.Contain("kept for 7 days"));
    }

    [Test]
    public void A_busy_firm_is_told_of_its_lost_lines_and_takes_none_from_another()
    {
        using var venue = new TestVenue(config: "[limits]\nstatement_lines = 100");
        var busy = venue.LogOn("B").Sell("all", 7, "TEST", 1);
        for (var i = 0; i < 6; i++)
            busy.Buy($"{i}", 1, "TEST", 1);
        busy.Drain();
        venue.LogOn("A").Buy("1", 1, "TEST", 1).Drain();
        venue.At("2026-01-15T09:00:00-05:00");

        Assert.That(Lines(venue, "statements?firm=B&date=2026-01-14")[^1], Does.StartWith("incomplete"));
        Assert.That(
            Lines(venue, Wednesday).Select(line => line.Split(' ')[0]), Is.EqualTo(["trade", "position", "total"]));
    }

    private static List<string> Lines(TestVenue venue, string path) =>
    [
        .. venue.Get(path).AsArray().Select(row =>
            $"{row["line"]} {row["contract"]} {(decimal?)row["quantity"]:0.##} {(decimal?)row["price"]:0.##} "
            + $"{row["status"]} {(decimal?)row["margin"]:0.##}"),
    ];
}
