using System.Xml.Linq;
using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

internal sealed class CertifyCommandTests
{
    private ScratchFolder _folder;

    private string[] Certify =>
        ["certify", "--port", "0", "--html", _folder["report.html"], "--junit", _folder["report.xml"]];

    private IEnumerable<string> Verdicts => XElement.Load(_folder["report.xml"]).Descendants("testcase")
        .Select(test => $"{test.Attribute("name").Value} {test.Elements().SingleOrDefault()?.Name ?? "pass"}");

    [SetUp]
    public void Start() => _folder = new ScratchFolder();

    [TearDown]
    public void Stop() => _folder.Dispose();

    [Test]
    public void What_a_version_cannot_do_is_no_pass_and_no_obstacle()
    {
        var (exitCode, output, _) = CommandLine.Run(
            [.. Certify, "--reference", "--fix", "4.2", "--scenario", "bust,mass-cancel"]);

        Assert.That(exitCode, Is.Zero, output);
        Assert.That(output, Does.Contain("PASSED: 1 passed, 0 failed, 0 not attempted, 1 not applicable"));
        Assert.That(Verdicts, Is.EqualTo(["bust pass", "mass-cancel skipped"]));
        Assert.That(File.ReadAllText(_folder["report.html"]), Does.Contain("REFERENCE (FIX.4.2)"));
    }

    [Test]
    public void A_run_that_cannot_have_its_port_leaves_the_last_report()
    {
        using var venue = new TestVenue();
        var report = _folder.Write("report.html", "an hour's work");

        var (exitCode, _, errors) = CommandLine.Run(
            "certify", "--port", $"{venue.Host.FixPort}", "--html", report, "--junit", _folder["report.xml"]);

        Assert.That((exitCode, File.ReadAllText(report)), Is.EqualTo((1, "an hour's work")), errors);
    }

    [Test]
    public void With_no_client_nothing_is_attempted_and_the_run_does_not_pass()
    {
        var (exitCode, output, _) = CommandLine.Run([.. Certify, "--timeout", "1", "--scenario", "logon,limit"]);

        Assert.That(exitCode, Is.EqualTo(1));
        Assert.That(output, Does.Contain("The client did not log on within 1 s."));
        Assert.That(Verdicts, Is.EqualTo(["logon error", "limit error"]));
    }

    [Test]
    public void A_users_own_scenario_grades_their_own_client_and_a_stop_still_writes_the_reports()
    {
        var file = _folder.Write("mine.toml", """
            [[scenario]]
            id = "account"
            title = "Name the account"
            step = [{ say = "Buy for A1.", expect = "NewOrderSingle", fields = { Account = "A1", Price = 100 } }]

            [[scenario]]
            id = "broken"
            title = "Bust what never traded"
            step = [{ do = "bust", trade = 1 }, { say = "Leave.", expect = "Logout" }]

            [[scenario]]
            id = "never"
            title = "Never done"
            step = [{ say = "Sell.", expect = "NewOrderSingle" }]
            """);
        using var certify = new VenueProcess([.. Certify, file]);
        var lost = new WireClient(() => certify.FixPort, "ACME", FixVersion.Fix44, "ELSEWHERE");
        using (lost)
            lost.Connect().SendLogon().Expect("35=5");
        certify.WaitFor(@"A Logon was refused: TargetCompID\(56\) must be VENUE");

        var client = certify.Connect("ACME").LogOn();
        client.AnswerUntil("148=account");
        client.Buy("B1", 1, "TEST", "100.000", "1=A1");
        client.AnswerUntil("148=never");
        certify.Terminate();

        var (exitCode, output, _) = certify.WaitForExit();
        Assert.That(exitCode, Is.EqualTo(1));
        Assert.That(output, Does.Contain($"FAILED: {file}, line 9"));
        Assert.That(output, Does.Match(@"Failures:\s+\S+/broken: .*\s+file://\S+/report.html#broken\s+NOT PASSED"));
        Assert.That(Verdicts, Is.EqualTo(["account pass", "broken failure", "never error"]));
    }

    [Test]
    public void A_broken_file_gets_one_line_before_anything_starts()
    {
        var file = _folder.Write("broken.toml", "[[scenario]]\ntitel = \"x\"\n");

        var (exitCode, output, errors) = CommandLine.Run([.. Certify, file]);

        Assert.That((exitCode, output), Is.EqualTo((1, "")));
        Assert.That(
            errors.TrimEnd(), Is.EqualTo($"venue: {file}, line 2: scenario.titel: unknown key; did you mean title?"));
    }

    [Test]
    public void The_two_reports_cannot_share_a_file()
    {
        var (exitCode, output, errors) = CommandLine.Run(
            "certify", "--reference", "--html", _folder["a"], "--junit", _folder["a"]);

        Assert.That((exitCode, output), Is.EqualTo((1, "")));
        Assert.That(errors, Does.Contain("give each report its own file"));
    }

    [Test]
    public void A_certifier_that_serves_prints_each_link_and_stops_cleanly()
    {
        var config = _folder.Write("venue.toml", "[[session]]\ncomp_id = \"ACME\"\n");
        using var certify = new VenueProcess(
            ["certify", "--serve", "--config", config, "--data", _folder["data"], "--port", "0", "--http-port", "0"]);

        certify.WaitFor(@"ACME \(FIX.4.4\): http://127.0.0.1:\d+/#candidate=\w{48}\nOperator: ");
        certify.Terminate();

        Assert.That(certify.WaitForExit().ExitCode, Is.Zero);
    }
}
