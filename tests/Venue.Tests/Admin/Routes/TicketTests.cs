using Venue.Admin.Routes;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class TicketTests
{
    [Test]
    public void A_ticket_order_outlasts_a_restart_and_can_then_be_traded_with_and_cancelled()
    {
        using var venue = new TestVenue(onDisk: true);
        var id = (long)venue.Post("ticket/orders", new TicketRequest("TEST", "buy", 5, 100))["id"];

        venue.Restart();
        venue.LogOn("ACME").Sell("s", 2, "TEST", 99).ExpectOnly("150=0", "150=F|31=100|32=2");
        var cancelled = venue.Post($"ticket/orders/{id}/cancel", new { });

        Assert.That(((string)cancelled["status"], (int)cancelled["filled"]), Is.EqualTo(("cancelled", 2)));
        Assert.That((string)venue.Get("trades")[0]["buyer"], Is.EqualTo("CONSOLE"));
        Assert.That(venue.Refused($"ticket/orders/{id}/cancel", new { }).Detail, Does.StartWith("Too late"));
    }

    [Test]
    public void The_ticket_obeys_the_market_s_rules_and_cannot_cancel_a_client_s_order()
    {
        using var venue = new TestVenue();
        var theirs = venue.LogOn("ACME").Sell("s", 2, "TEST", 101).Expect("150=0")[37];

        Assert.That(
            venue.Refused("ticket/orders", new TicketRequest("TEST", "buy", 1, 100.001m)).Detail, Does.Contain("0.01"));
        Assert.That(
            venue.Refused("ticket/orders", new TicketRequest("TEST", "buy", 1, 100, "soon")).Detail,
            Does.Contain("day, gtc"));
        Assert.That(
            venue.Refused("ticket/orders", new TicketRequest("TEST", "buy", 1, 100, Account: "A\n")).Detail,
            Does.Contain("ASCII"));
        Assert.That(venue.Refused($"ticket/orders/{theirs}/cancel", new { }).Status, Is.EqualTo(404));
        Assert.That(venue.Get("ticket/orders").AsArray(), Is.Empty);
    }

    [Test]
    public void A_drop_copy_of_the_firm_sees_the_ticket_s_orders()
    {
        using var venue = new TestVenue(
            config: "[[session]]\ncomp_id = \"COPY\"\nfirm = \"CONSOLE\"\nrole = \"drop-copy\"");
        var copy = venue.LogOn("COPY");

        venue.Post("ticket/orders", new TicketRequest("TEST", "sell", 4, 100, "ioc", "A1"));

        copy.ExpectOnly("35=8|150=0|54=2|38=4|1=A1", "35=8|150=4");
    }
}
