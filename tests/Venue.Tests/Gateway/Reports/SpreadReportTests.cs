using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Reports;

internal sealed class SpreadReportTests
{
    [Test]
    public void A_spread_fill_is_reported_over_FIX_with_one_report_for_each_leg()
    {
        using var venue = new TestVenue();
        venue.LogOn("SELLER").Sell("s", 1, "CTH26-CTK26", "-0.5").Drain();

        venue.LogOn("BUYER").Buy("b", 1, "CTH26-CTK26", "-0.5").ExpectOnly(
            "150=0",
            "150=F|442=3|55=CTH26-CTK26|54=1|31=-0.5",
            "150=F|442=2|55=CTH26|54=1|31=80",
            "150=F|442=2|55=CTK26|54=2|31=80.5");
    }
}
