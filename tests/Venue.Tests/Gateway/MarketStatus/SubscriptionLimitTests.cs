using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketStatus;

internal sealed class SubscriptionLimitTests
{
    [Test]
    public void Neither_a_repeated_subscription_nor_one_to_an_expired_book_counts_toward_the_limit()
    {
        using var venue = new TestVenue(config: "limits.subscriptions = 1");
        var acme = venue.LogOn("ACME");
        acme.Send("e", "324=a|55=DML20260114|263=1").Send("e", "324=a|55=DML20260114|263=1").ExpectOnly("35=f", "35=f");
        acme.Send("e", "324=b|55=TEST|263=1").ExpectOnly("35=j|379=b");

        venue.At("2026-01-15T11:00:00-05:00");
        acme.Drain();

        acme.Send("e", "324=b|55=TEST|263=1").ExpectOnly("35=f|324=b");
    }
}
