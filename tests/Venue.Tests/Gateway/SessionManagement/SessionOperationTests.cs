using Venue.FixSpec;
using Venue.Gateway.Sessions;
using Venue.Runtime.Text;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.SessionManagement;

internal sealed class SessionOperationTests
{
    private const string OneSession = """session = [{ comp_id = "ACME" }]""";

    [Test]
    public void An_added_session_keeps_its_settings_over_a_restart_until_it_is_removed()
    {
        using var venue = new TestVenue(config: OneSession, onDisk: true);
        venue.Post(
            "sessions",
            new { compId = "NEW", version = "FIX.5.0SP2", firm = "ACME", password = "sesame", strict = true });

        venue.Restart();

        Assert.That(
            venue.Connect("NEW", FixVersion.Fix50Sp2).SendLogon("554=wrong").ExpectLogout(), Does.Contain("password"));
        var added = venue.LogOn("NEW", FixVersion.Fix50Sp2, "554=sesame");
        added.Buy("b", 1, "TEST", 50, "9999=x").ExpectOnly("35=3|371=9999");
        Assert.That((string)venue.Get("sessions/NEW")["firm"], Is.EqualTo("ACME"));
        Assert.That((string)venue.Operate("NEW", "remove")["status"], Is.EqualTo("unlisted"));
        Assert.That(added.ExpectLogout(), Does.Contain("removed"));

        venue.Restart();

        Assert.That(added.Connect().SendLogon("554=sesame").ExpectLogout(), Does.StartWith("Logon refused"));
    }

    [Test]
    public void A_disabled_session_is_logged_out_and_stays_out_over_a_restart_until_enabled()
    {
        using var venue = new TestVenue(onDisk: true);
        var acme = venue.LogOn("ACME");

        venue.Operate("ACME", "disable");
        Assert.That(acme.ExpectLogout(), Does.Contain("disabled"));
        venue.Restart();

        Assert.That(venue.Connect("ACME").SendLogon().ExpectLogout(), Does.Contain("disabled"));
        venue.Operate("ACME", "enable");
        acme.Connect().SendLogon().ExpectOnly("35=A|34=3");
    }

    [TestCase("ACME")]
    [TestCase("DESK/1 ?#")]
    public void A_disconnected_session_may_log_on_again(string compId)
    {
        using var venue = new TestVenue();
        var client = venue.LogOn(compId);

        Assert.That((string)venue.Operate(compId, "disconnect")["status"], Is.EqualTo("away"));

        Assert.That(client.ExpectLogout(), Does.Contain("disconnected"));
        client.Connect().SendLogon().ExpectOnly("35=A|34=3");
    }

    [TestCase(1, 1)]
    [TestCase(70, 90)]
    public void Sequence_numbers_are_set_while_away_and_survive_a_restart(int nextInbound, int nextOutbound)
    {
        using var venue = new TestVenue(onDisk: true);
        var acme = venue.LogOn("ACME");
        acme.Buy("b", 1, "TEST", 50).Drain();
        Assert.That(venue.Refused("sessions/ACME/sequence", new { nextInbound }).Status, Is.EqualTo(409));
        venue.Operate("ACME", "disconnect");

        venue.Post("sessions/ACME/sequence", new { nextInbound, nextOutbound });
        venue.Restart();

        acme.NextSeqNum = nextInbound;
        acme.Connect().SendLogon().ExpectOnly($"35=A|34={nextOutbound}");
    }

    [Test]
    public void A_wrong_operation_says_what_to_change()
    {
        using var venue = new TestVenue(
            config: """session = [{ comp_id = "ACME" }, { comp_id = "ACME", version = "4.2" }]""");

        Assert.That(venue.Refused("sessions/ACME/disable", new { }).Detail, Does.Contain("name the version"));
        Assert.That(venue.Refused("sessions/NOBODY/disable", new { }).Status, Is.EqualTo(404));
        Assert.That(venue.Refused("sessions/ACME/remove?version=4.2", new { }).Status, Is.EqualTo(409));
        Assert.That(
            venue.Refused("sessions/ACME/sequence?version=4.2", new { nextInbound = 0 }).Status, Is.EqualTo(400));
        Assert.That(venue.Refused("sessions", new { compId = "ACME" }).Status, Is.EqualTo(409));
        Assert.That(venue.Refused("sessions", new { compId = "X", firm = "(exchange)" }).Status, Is.EqualTo(400));
        Assert.That(
            venue.Refused("sessions", new { compId = "X", sequenceReset = "noon" }).Detail,
            Does.Contain("daily 18:30"));
        Assert.That(venue.Get("sessions").AsArray(), Has.Count.EqualTo(2));
    }

    [Test]
    public void A_scheduled_reset_logs_the_client_out_and_starts_both_sequences_again_once()
    {
        using var venue = new TestVenue(config: """sequence_reset = "daily 18:30 America/New_York" """, onDisk: true);
        var acme = venue.LogOn("ACME");
        venue.At("2026-01-14T18:29:59-05:00");
        acme.ExpectOnly();

        venue.At("2026-01-14T18:30:00-05:00");

        Assert.That(acme.ExpectLogout(), Does.Contain("MsgSeqNum 1"));
        acme.NextSeqNum = 1;
        acme.Connect().SendLogon().ExpectOnly("35=A|34=1");
        acme.LogOut();
        venue.Restart();
        acme.Connect().SendLogon().ExpectOnly("35=A|34=4");
    }

    [Test]
    public void A_reset_that_fell_due_while_the_venue_was_down_happens_and_loses_no_report()
    {
        using var venue = new TestVenue(
            config: """session = [{ comp_id = "ACME", sequence_reset = "sunday 12:00" }, { comp_id = "OTHER" }]""",
            onDisk: true);
        var (acme, other) = (venue.LogOn("ACME"), venue.LogOn("OTHER"));
        acme.Sell("s", 1, "TEST", 50).Drain();
        acme.LogOut();
        other.Buy("b", 1, "TEST", 50).Drain();
        other.LogOut();

        venue.Restart(settings => settings with { Clock = TimeText.Parse("2026-01-19T09:00:00Z") });

        acme.NextSeqNum = 1;
        acme.Connect().SendLogon().ExpectOnly("35=A|34=1", "34=2|97=Y|11=s|150=F");
        other.Connect().SendLogon().ExpectOnly("35=A|34=6");
    }

    [TestCase("daily 18:30 America/New_York", "2026-01-14T23:30:00Z", "2026-01-15T23:30:00Z")]
    [TestCase("daily 2:30 America/New_York", "2026-03-07T12:00:00Z", "2026-03-08T07:30:00Z")]
    [TestCase("Sunday 12:00", "2026-01-14T00:00:00Z", "2026-01-18T12:00:00Z")]
    public void The_next_reset_follows_the_schedules_own_clock(string schedule, string after, string due) =>
        Assert.That(ResetSchedule.Parse(schedule).After(TimeText.Parse(after)), Is.EqualTo(TimeText.Parse(due)));
}
