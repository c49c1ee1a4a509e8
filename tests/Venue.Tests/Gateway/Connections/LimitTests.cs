using System.Text;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class LimitTests
{
    private const string Feed = "263=1|264=0|265=1|267=1|269=0";

    [Test]
    public void A_message_over_64_KiB_ends_the_session_as_soon_as_its_length_is_read()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn("ACME");
        acme.Buy("a", 1, "TEST", 1, $"58={new string('x', 65_000)}").Expect("150=0");

        ExpectLogout(acme.SendRaw(Encoding.ASCII.GetBytes("8=FIX.4.4\u00019=65536\u0001")), "at most 65536 bytes");
    }

    [Test]
    public void A_first_message_that_is_too_long_or_is_not_FIX_closes_the_connection(
        [Values("8=FIX.4.4|9=99999999999|", "GET / HTTP/1.1")] string first)
    {
        using var venue = Limited("logon_seconds = 3600");

        Assert.That(
            venue.Connect("ACME").SendRaw(Encoding.ASCII.GetBytes(first.Replace('|', '\u0001'))).Next(), Is.Null);
    }

    [Test]
    public void A_group_with_too_many_entries_is_refused()
    {
        using var venue = Limited("group_entries = 1");
        var refusal = venue.LogOn("ACME").Send("V", $"262=m|{Feed}|146=2|55=TEST|55=CTH26").Drain().Single();

        Assert.That(refusal[58], Does.Contain("146 may have at most 1 entries"));
        Assert.That(refusal.Type, Is.EqualTo("Y"));
    }

    [Test]
    public void An_identifier_may_have_64_characters()
    {
        using var venue = new TestVenue();
        var acme = venue.LogOn(new string('c', 64));

        acme.Buy(new string('a', 64), 1, "TEST", 1).Expect("150=0");
        Assert.That(
            acme.Buy(new string('a', 65), 1, "TEST", 1).Expect("150=8")[58], Does.Contain("at most 64 characters"));
        Assert.That(venue.Connect(new string('c', 65)).SendLogon().Next(), Is.Null);
    }

    [Test]
    public void A_connection_beyond_the_limit_is_closed()
    {
        using var venue = Limited("connections = 1\nlogon_seconds = 3600");
        var acme = venue.LogOn("ACME");

        Assert.That(venue.Connect("BRAVO").Next(), Is.Null);
        acme.ExpectOnly();
    }

    [Test]
    public void A_connection_that_does_not_log_on_in_time_is_closed()
    {
        using var venue = Limited("logon_seconds = 1");

        Assert.That(venue.Connect("ACME").Next(), Is.Null);
    }

    [Test]
    public void Open_enrolment_ends_at_its_limit()
    {
        using var venue = Limited("enrolled_sessions = 1");
        venue.LogOn("ACME");

        ExpectLogout(venue.Connect("BRAVO").SendLogon(), "limit of 1 sessions");
    }

    [Test]
    public void A_heartbeat_interval_beyond_the_limit_is_refused()
    {
        using var venue = new TestVenue();

        ExpectLogout(venue.Connect("ACME").SendLogon("108=3601"), "from 1 to 3600 seconds");
    }

    [Test]
    public void Subscriptions_beyond_the_limit_are_refused()
    {
        using var venue = Limited("subscriptions = 1");
        var acme = venue.LogOn("ACME");

        acme.Send("V", $"262=a|{Feed}|146=1|55=TEST").Send("V", $"262=b|{Feed}|146=1|55=CTH26")
            .ExpectOnly("35=W|262=a", "35=Y|262=b|281=2");
        acme.Send("e", "324=a|55=TEST|263=1").Send("e", "324=b|55=CTH26|263=1").ExpectOnly("35=f|324=a", "35=j|379=b");
    }

    [Test]
    public void Open_orders_beyond_the_limit_are_rejected()
    {
        using var venue = new TestVenue(config: "[risk]\nmax_open_orders = 1");
        var reports = venue.LogOn("ACME")
            .Buy("a", 1, "TEST", 1)
            .Buy("b", 1, "TEST", 1)
            .ExpectOnly("150=0", "150=8|103=3");

        Assert.That(reports[1][58], Does.Contain("limit of 1 open orders"));
    }

    [Test]
    public void Too_many_messages_ahead_of_a_gap_end_the_session()
    {
        using var venue = Limited("out_of_order_messages = 2");
        var acme = venue.LogOn("ACME");
        acme.NextSeqNum = 10;
        acme.Send("0").Expect("35=2|7=2");

        ExpectLogout(acme.Send("0").Send("0"), "the limit is 2");
    }

    [Test]
    public void Too_many_messages_in_a_second_end_the_session()
    {
        using var venue = Limited("messages_per_second = 2");
        var acme = venue.LogOn("ACME");

        acme.SendRaw([.. Enumerable.Range(2, 200).SelectMany(seqNum => acme.Frame("0", "", seqNum))]);

        ExpectLogout(acme, "More than 2 messages arrived in a second");
    }

    private static TestVenue Limited(string limits) => new(config: $"[limits]\n{limits}");

    private static void ExpectLogout(WireClient client, string reason)
    {
        Assert.That(client.Expect("35=5")[58], Does.Contain(reason));
        Assert.That(client.Next(), Is.Null);
    }
}
