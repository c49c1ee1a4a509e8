using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

/// <summary>What QuickFIX/n's own acceptor would let a connection do before it has proved who it is.</summary>
internal sealed class LogonTests
{
    private const string Config = """
        session = [
            { comp_id = "ACME", password = "sesame" },
            { comp_id = "OLD", version = "FIX.4.2", password = "ses\u0001ame" },
            { comp_id = "OTHER" },
        ]
        """;

    [TestCase("A", "98=0|108=30|141=Y|554=wrong")]
    [TestCase("A", "108=30|141=Y|554=sesame")]
    [TestCase("A", "98=0|108=-1|141=Y|554=sesame")]
    [TestCase("5", "")]
    public void A_refused_first_message_gets_no_reports_and_takes_none_from_the_session(string type, string fields)
    {
        using var venue = new TestVenue(config: Config);
        var acme = venue.LogOn("ACME", fields: "554=sesame");
        acme.Sell("s", 1, "TEST", 50).Expect("34=2|150=0");
        acme.LogOut();

        var stranger = venue.Connect("ACME").Send(type, fields);
        stranger.Expect("35=5");
        venue.LogOn("OTHER").Buy("b", 1, "TEST", 50).Drain();

        Assert.That(stranger.Next(), Is.Null);
        Assert.That((long)venue.Get("sessions/ACME")["nextInbound"], Is.EqualTo(acme.NextSeqNum));
        var resent = acme.Connect().LogOn("554=sesame").Send("2", "7=2|16=0").Drain();
        Assert.That(resent.Where(message => message.Type == "8").Select(report => report[150]), Is.EqualTo(["0", "F"]));
    }

    [Test]
    public void A_second_connection_is_closed_and_the_first_goes_on()
    {
        using var venue = new TestVenue();
        var first = venue.LogOn("ACME");

        Assert.That(venue.Connect("ACME").SendLogon("141=Y").Next(), Is.Null);

        first.Buy("b", 1, "TEST", 50).ExpectOnly("34=2|150=0");
    }

    [Test]
    public void One_CompID_has_a_session_of_its_own_in_each_version_at_once()
    {
        using var venue = new TestVenue();
        var clients = Enum.GetValues<FixVersion>().Select(version => venue.LogOn("ACME", version)).ToList();

        foreach (var (index, client) in clients.Index())
            client.Buy($"b{index}", 1, "TEST", 50).ExpectOnly($"34=2|11=b{index}|150=0");
    }

    [Test]
    public void A_silent_connection_is_closed_in_time()
    {
        using var venue = new TestVenue(config: "limits.logon_seconds = 1");

        Assert.That(venue.Connect("ACME").Next(), Is.Null);
    }

    [Test]
    public void A_connection_beyond_the_limit_is_closed()
    {
        using var venue = new TestVenue(config: "limits = { connections = 1, logon_seconds = 600 }");
        var first = venue.LogOn("ACME");

        Assert.That(venue.Connect("OTHER").Next(), Is.Null);

        first.ExpectOnly();
    }

    [Test]
    public void A_message_beyond_the_size_limit_ends_the_session()
    {
        using var venue = new TestVenue(config: "limits.message_bytes = 4096");

        Assert.That(
            venue.LogOn("ACME").Buy("b", 1, "TEST", 50, $"58={new string('x', 5000)}").ExpectLogout(),
            Does.Contain("4096"));
    }

    [Test]
    public void A_42_password_in_RawData_may_hold_the_field_separator()
    {
        using var venue = new TestVenue(config: Config);

        venue.Connect("OLD", FixVersion.Fix42).SendLogon("95=7|96=ses|ame").ExpectOnly("35=A");
    }

    [Test]
    public void A_FIXT_Logon_may_list_its_message_types()
    {
        using var venue = new TestVenue();

        venue.Connect("ACME", FixVersion.Fix50Sp2)
            .SendLogon("384=2|372=D|385=S|1130=9|372=8|385=R")
            .ExpectOnly("35=A|1137=9");
    }

    [Test]
    public void Sub_ids_are_mirrored_and_are_no_part_of_the_sessions_name()
    {
        using var venue = new TestVenue();
        var acme = venue.Connect("ACME");
        acme.Send("A", "50=DESK1|57=FUTURES|98=0|108=300").Expect("35=A|57=DESK1|50=FUTURES");

        acme.LogOut().Connect().Send("A", "50=DESK2|98=0|108=300").ExpectOnly("35=A|34=3|57=DESK2");
    }

    [Test]
    public void No_refused_or_garbled_Logon_puts_its_password_in_the_log()
    {
        using var venue = new TestVenue(config: Config, onDisk: true);
        venue.Connect("ACME").Send("A", "108=30|554=sesame").ExpectLogout();
        var acme = venue.LogOn("ACME", fields: "554=sesame");
        var garbled = acme.Frame("A", "98=0|108=30|554=sesame", acme.NextSeqNum);
        garbled[^2] ^= 1;
        Assert.That(acme.SendRaw(garbled).Next(), Is.Null);

        venue.Restart();

        var log = string.Concat(Directory.GetFiles(venue.Folder["data/logs"]).Select(ScratchFolder.ReadShared));
        Assert.That(log, Does.Contain("Refused a Logon").And.Not.Contain("sesame"));
    }
}
