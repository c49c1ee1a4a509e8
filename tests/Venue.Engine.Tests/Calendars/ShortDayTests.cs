using NodaTime.Text;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;

namespace Venue.Engine.Tests.Calendars;

internal sealed class ShortDayTests
{
    private const string Own = """
        [calendar.ice-financial]
        closed = [2026-02-16]
        short_sessions = [{ on = "Easter - 2", hours = "05:00-09:15" }]
        late_opens = [{ on = 2026-11-27, at = "10:00" }]
        """;

    [TestCase("", "FNG", "2026-01-19", "18:00-13:00")]
    [TestCase("", "FNG", "2026-07-03", "20:00-13:00")]
    [TestCase("", "FNG", "2025-07-03", "20:00-13:15")]
    [TestCase("", "MMW", "2026-11-27", "20:00-13:15 with its auction")]
    [TestCase("", "FNG", "2027-12-24", "closed")]
    [TestCase("", "DX", "2026-11-27", "20:00-17:00")]
    [TestCase(Own, "FNG", "2026-02-16", "closed")]
    [TestCase(Own, "FNG", "2026-04-03", "05:00-09:15")]
    [TestCase(Own, "MMW", "2026-11-27", "10:00-13:15")]
    public void A_calendar_shortens_a_day_at_either_end(string catalogue, string symbol, string date, string hours)
    {
        var product = TestMarket.CatalogueWith(catalogue).Find(symbol);
        var day = TradingDay.Of(product, LocalDatePattern.Iso.Parse(date).Value);

        var found = $"{day.Open.InZone(product.Hours.Zone):HH:mm}-{day.Close.InZone(product.Hours.Zone):HH:mm}";
        Assert.That(
            product.Calendar.IsBusinessDay(day.Date)
                ? found + (day.Break is null ? "" : " with its auction")
                : "closed", Is.EqualTo(hours));
    }
}
