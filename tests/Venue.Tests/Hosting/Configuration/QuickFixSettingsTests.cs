using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;

namespace Venue.Tests.Hosting.Configuration;

internal sealed class QuickFixSettingsTests
{
    private const string Initiator = """
        # Prices and orders
        [DEFAULT]
        ConnectionType=initiator
        TargetCompID=XNAS
        Password=hunter2
        [SESSION]
        BeginString=FIX.4.2
        SenderCompID=ACME
        SocketConnectPort=5001
        DataDictionary=spec\theirs.xml
        ResetOnLogon=Y
        [session]
        BeginString = FIXT.1.1
        DefaultApplVerID=9
        SenderCompID=ACME-MD
        SocketConnectPort=5002
        AppDataDictionary=spec/FIX50SP2.xml
        """;

    [Test]
    public void A_clients_file_gives_a_configuration_that_serves_it_and_holds_no_secret()
    {
        var toml = MatchingConfig.For(QuickFixSettings.Parse(Initiator));

        Assert.That(toml, Is.EqualTo("""
            # The sessions that match a QuickFIX settings file.
            fix_port = [5001, 5002]

            [[session]]
            comp_id = "ACME"
            version = "FIX.4.2"
            venue_comp_id = "XNAS"
            reset_on_logon = true
            # dictionary = "spec\\theirs.xml"

            [[session]]
            comp_id = "ACME-MD"
            version = "FIX.5.0SP2"
            venue_comp_id = "XNAS"

            """.ReplaceLineEndings("\n")));
        Assert.That(ConfigFile.Parse("venue.toml", toml).Gateway.Sessions, Has.Count.EqualTo(2));
    }

    [Test]
    public void In_an_acceptors_file_the_target_is_the_client()
    {
        var session = Matching("ConnectionType=acceptor\nBeginString=FIX.4.3\nSenderCompID=EXEC\nTargetCompID=ACME")
            .Gateway.Sessions.Single();

        Assert.That(
            (session.Key.CompId, session.Key.Version, session.Dialect.VenueCompId),
            Is.EqualTo(("ACME", FixVersion.Fix43, "EXEC")));
    }

    [TestCase("BeginString=FIX.4.0\nSenderCompID=OLD")]
    [TestCase("BeginString=FIX.4.4\nConnectionType=acceptor\nTargetCompID=*\nSocketAcceptPort=${PORT}")]
    public void A_session_that_cannot_be_listed_is_left_out(string keys) =>
        Assert.That(Matching(keys).Gateway.Sessions, Is.Empty);

    [TestCase("TargetCompID=PRICES", "TargetCompID=ORDERS", 2)]
    [TestCase("SenderSubID=QUOTE", "SenderSubID=TRADE", 2)]
    [TestCase("SessionQualifier=main", "SessionQualifier=backup", 1)]
    public void Sessions_of_one_sender_are_listed_apart_if_their_logons_differ(string first, string second, int count)
    {
        const string Shared = "[DEFAULT]\nBeginString=FIX.4.4\nSenderCompID=ACME\nTargetCompID=XNAS";

        Assert.That(Matching($"{first}\n[SESSION]\n{second}\n{Shared}").Gateway.Sessions, Has.Count.EqualTo(count));
    }

    [Test]
    public void The_console_gives_way_to_a_session_on_its_port() =>
        Assert.That(Matching("BeginString=FIX.4.4\nSenderCompID=ACME\nSocketConnectPort=8080").HttpPort, Is.Zero);

    [Test]
    public void The_file_is_refused_by_its_kind_and_not_for_its_syntax() => Assert.That(
        () => ConfigFile.Parse("client.cfg", Initiator),
        Throws.TypeOf<RefusedException>().With.Message.StartsWith("client.cfg is a QuickFIX settings file"));

    [Test]
    public void A_table_in_single_brackets_is_still_a_mistake_in_toml() =>
        Assert.That(QuickFixSettings.Parse("[session]\ncomp_id = 'A'"), Is.Null);

    [TestCase("check")]
    [TestCase("simulate", "--config")]
    public void A_command_says_what_the_file_is_and_prints_its_sessions(params string[] command)
    {
        using var folder = new ScratchFolder();

        var (exitCode, output, errors) = VenueProcess.Run([.. command, folder.Write("client.cfg", Initiator)]);

        Assert.That(exitCode, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("client.cfg is a QuickFIX settings file"));
        Assert.That(output, Does.Contain("comp_id = \"ACME-MD\""));
    }

    private static VenueSettings Matching(string keys) =>
        ConfigFile.Parse("venue.toml", MatchingConfig.For(QuickFixSettings.Parse($"[SESSION]\n{keys}")));
}
