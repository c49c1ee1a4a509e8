using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.OrderEntry;

internal sealed class FirstTradeTests
{
    [Test]
    public void Two_strangers_in_different_versions_log_on_and_trade()
    {
        using var venue = new TestVenue();
        var seller = venue.LogOn("SELLER");
        var buyer = venue.LogOn("BUYER", FixVersion.Fix42);

        seller.Sell("s", 5, "TEST", "100.25").ExpectOnly("35=8|11=s|150=0|151=5");
        buyer.Buy("b", 2, "TEST", "101").ExpectOnly("11=b|150=0", "11=b|20=0|150=2|31=100.25|32=2|151=0");

        seller.ExpectOnly("11=s|150=F|39=1|14=2|151=3|6=100.25");
        Assert.That(venue.Get("books/TEST")["asks"].ToJsonString(), Is.EqualTo("""[{"price":100.25,"quantity":3}]"""));
    }
}
