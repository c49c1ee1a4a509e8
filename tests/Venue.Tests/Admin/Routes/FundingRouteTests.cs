using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class FundingRouteTests
{
    [Test]
    public void A_blank_does_not_wipe_out_a_rate()
    {
        using var venue = new TestVenue();
        venue.Post("fixings", new { series = "SOFR", date = "2026-01-13", value = 3.65 });

        var answer = venue.Post("fixings", new { series = "sofr", date = "2026-01-13", value = (decimal?)null });

        Assert.That((decimal)answer["value"], Is.EqualTo(3.65m));
        Assert.That((decimal)venue.Get("trf?product=TMWO")[0]["rate"], Is.EqualTo(3.65m));
    }
}
