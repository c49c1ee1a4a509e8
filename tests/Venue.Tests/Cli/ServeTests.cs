using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Cli;

internal sealed class ServeTests
{
    private ScratchFolder _folder;

    [SetUp]
    public void MakeFolder() => _folder = new ScratchFolder();

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [TestCase("--fix-port", "--http-port")]
    [TestCase("--http-port", "--fix-port")]
    public void A_busy_port_names_the_flag_that_changes_it(string flag, string other)
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        var port = ((IPEndPoint)holder.LocalEndpoint).Port;

        var result = VenueProcess.Run("serve", "--data", _folder.Path, flag, $"{port}", other, "0");

        AssertOneLine(result, $"Port {port} is already in use.*{flag}");
    }

    [Test]
    public void A_program_reads_the_ports_and_the_token_from_the_only_line_of_output()
    {
        using var venue = VenueProcess.Serve(_folder.Path, ["--ready-json"]);
        var line = venue.WaitFor(".*\n").Value;
        var ready = JsonNode.Parse(line);

        using (var client = new WireClient(() => (int)ready["fixPort"], "ACME", target: (string)ready["compId"]))
            client.Connect().LogOn();
        using var reset = new VenueProcess(
            ["ctl", "reset", "--url", (string)ready["url"]], ("VENUE_ADMIN_TOKEN", (string)ready["token"]));
        Assert.That(reset.WaitForExit().Errors, Does.Contain("Only a simulator can be reset"));
        Assert.That((string)ready["url"], Is.EqualTo($"http://{ready["host"]}:{ready["httpPort"]}"));

        venue.Terminate();
        var (_, output, log) = venue.WaitForExit();
        Assert.That(output, Is.EqualTo(line));
        Assert.That(log, Does.Contain("Logged on").And.Not.Contain((string)ready["token"]));
    }

    [Test]
    public void A_rule_file_is_tried_before_the_general_response_and_its_waits_follow_real_time()
    {
        var rules = _folder.Write("rules.toml", "[[rule]]\ntimes = 1\nsteps = [\"wait 20ms\", \"reject\"]");
        using var venue = new VenueProcess(
            [
                "serve", "--data", _folder["data"], "--fix-port", "0", "--http-port", "0", "--rules", rules,
                "--respond", "partial"
            ]);
        using var acme = venue.Connect("ACME").LogOn();

        acme.Buy("a", 10, "TEST", 50).Expect("11=a|150=8");
        acme.Buy("b", 10, "TEST", 50).ExpectOnly("150=0", "150=F|32=5|31=50");
    }

    [Test]
    public void A_data_folder_in_use_is_refused_and_its_venue_goes_on()
    {
        using var running = new TestVenue(onDisk: true);
        using var second = VenueProcess.Serve(running.Settings.DataFolder);

        AssertOneLine(second.WaitForExit(), "in use by another venue.*--data");
        running.LogOn("ACME").Buy("a", 1, "TEST", 50).ExpectOnly("150=0");
    }

    [Test]
    public void A_bad_config_file_gets_one_line()
    {
        using var venue = VenueProcess.Serve(_folder["data"], ["--config", _folder.Write("v.toml", "\ncompid = 'X'")]);

        AssertOneLine(venue.WaitForExit(), @"v\.toml\D+2.*comp_id");
    }

    [TestCase("--durability", "maybe", "fsync or os")]
    [TestCase("--seed", "7", "add --traders")]
    [TestCase("--bind", "everywhere", "must be an IP address")]
    [TestCase("--config", "no-such-file.toml", "no-such-file.toml")]
    public void A_bad_flag_gets_one_line(string flag, string value, string advice)
    {
        using var venue = VenueProcess.Serve(_folder.Path, [flag, value]);

        AssertOneLine(venue.WaitForExit(), advice);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Sigterm_logs_clients_out_and_exits_with_zero()
    {
        using var venue = VenueProcess.Serve(_folder.Path);
        var client = venue.Connect("ACME").LogOn();

        venue.Terminate();

        client.Expect("35=5|58=The venue is stopping.");
        Assert.That(venue.WaitForExit().ExitCode, Is.Zero);
    }

    [Test]
    public void The_message_log_holds_both_directions_and_no_password()
    {
        using var venue = new TestVenue(config: """
            log.fix_messages = true
            session = [
              { comp_id = "NEW", password = "hunter2" }, { comp_id = "OLD", version = "4.2", password = "hunter2" }]
            """, onDisk: true);
        venue.Connect("NEW").SendLogon("554=hunter3").Expect("35=5");
        venue.LogOn("NEW", fields: "554=hunter2").Buy("a", 1, "TEST", 50).Drain();
        venue.LogOn("OLD", FixVersion.Fix42, "95=7|96=hunter2");

        venue.Stop();

        var logs = Path.Combine(venue.Settings.DataFolder, "logs");
        Assert.That(string.Concat(Directory.GetFiles(logs).Select(File.ReadAllText)), Does.Not.Contain("hunter"));
        Assert.That(
            File.ReadAllText(Directory.GetFiles(logs, "fix-*").Single()),
            Does.Contain("|554=***|").And.Contain("|96=***|").And.Match(" in .*35=D").And.Match(" out .*35=8")
                .And.Match(" out .*58=Logon refused"));
    }

    [TestCase("fi_FI.UTF-8")]
    [TestCase("th_TH.UTF-8")]
    public void The_hosts_locale_and_time_zone_do_not_reach_the_wire(string locale)
    {
        using var venue = VenueProcess.Serve(_folder.Path, [], ("LC_ALL", locale), ("TZ", "Asia/Bangkok"));
        var client = venue.Connect("ACME").LogOn().Sell("a", 1, "TEST", "1000.25").Buy("b", 1, "TEST", "1000.255");

        var reports = client.ExpectOnly("44=1000.25|60=20260114-16:00:00.000", "150=8");

        Assert.That(reports[1][58], Does.EndWith("use 1000.25 or 1000.26."));
        var sent = DateTime.ParseExact(reports[0][52], "yyyyMMdd-HH:mm:ss.fff", null);
        Assert.That(sent, Is.EqualTo(DateTime.UtcNow).Within(TimeSpan.FromHours(1)));
    }

    private static void AssertOneLine((int ExitCode, string Output, string Errors) result, string pattern)
    {
        Assert.That(result.Errors.TrimEnd(), Does.StartWith("venue: ").And.Match(pattern).And.Not.Contain("\n"));
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((1, "")));
    }
}
