using System.Net;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class TickTests
{
    [Test]
    public async Task Each_known_book_has_its_quoted_and_its_clearing_tick_and_a_long_list_is_refused()
    {
        using var venue = new TestVenue();

        var ticks = venue.Get("ticks?symbol=TFH26-TFM26&symbol=NOSUCH&symbol=TMWOZ26").AsArray();
        using var tooMany = await venue.Http.GetAsync(
            venue.Url($"/api/v1/ticks?{string.Join('&', Enumerable.Repeat("symbol=TEST", 101))}"));

        Assert.That(
            ticks.Select(each => ((string)each["symbol"], (decimal)each["tick"], (decimal)each["clearingTick"])),
            Is.EqualTo([("TFH26-TFM26", 0.05m, 0.1m), ("TMWOZ26", 0.5m, 0.001m)]));
        Assert.That(tooMany.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
    }
}
