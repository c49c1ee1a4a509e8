using Venue.Tests.Support;

namespace Venue.Tests.Gateway.SessionManagement;

internal sealed class FirmAccessTests
{
    [TestCase("trading")]
    [TestCase("drop-copy")]
    public void A_stranger_cannot_log_on_under_the_name_of_a_firm_whose_session_has_a_password(string role)
    {
        using var venue = new TestVenue();
        venue.Post("sessions", new { compId = "ACME1", firm = "ACME", password = "their-password", role });

        Assert.That(RefusalOf(venue, "ACME"), Does.Contain("has sessions of its own"));
        venue.LogOn("ACME1", fields: "554=their-password");
    }

    [Test]
    public void The_consoles_firm_is_closed_before_its_first_order()
    {
        using var venue = new TestVenue();

        Assert.That(RefusalOf(venue, "CONSOLE"), Does.Contain("has sessions of its own"));
    }

    [Test]
    public void A_dynamic_session_that_came_first_is_put_out_when_the_firm_gets_its_own()
    {
        using var venue = new TestVenue();
        var stranger = venue.LogOn("ACME");

        venue.Post("sessions", new { compId = "ACME1", firm = "ACME", password = "their-password" });

        stranger.Expect("35=5");
        stranger.Dispose();
        Assert.That(RefusalOf(venue, "ACME"), Does.Contain("has sessions of its own"));
    }

    [Test]
    public void A_dynamic_session_keeps_its_firm_when_a_drop_copy_is_added_to_watch_it()
    {
        using var venue = new TestVenue();
        venue.LogOn("ACME").Send("5").Expect("35=5");
        venue.Post("sessions", new { compId = "COPY", firm = "ACME", password = "their-password", role = "drop-copy" });

        venue.LogOn("ACME", fields: "141=Y").Buy("a", 1, "TEST", 50).ExpectOnly("150=0");
    }

    private static string RefusalOf(TestVenue venue, string compId) =>
        venue.Connect(compId).SendLogon("141=Y").Expect("35=5")[58];

    [Test]
    public void Removing_a_session_does_not_open_its_firm_to_a_stranger_even_after_a_restart()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.Post("sessions", new { compId = "ACME", password = "their-password" });
        venue.Operate("ACME", "remove");
        venue.Restart();

        Assert.That(venue.Connect("ACME").SendLogon().ExpectLogout(), Does.Contain("sessions of its own"));
    }
}
