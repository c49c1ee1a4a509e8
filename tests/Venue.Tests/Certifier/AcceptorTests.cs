using System.Xml.Linq;
using Venue.Certifier.Acceptors;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

internal sealed class AcceptorTests
{
    private const string Sessions = """
        session = [
            { comp_id = "STRICT", strict = true },
            { comp_id = "STRICT", strict = true, version = "FIX.4.2" },
            { comp_id = "STRICT", strict = true, version = "FIX.5.0SP2" },
            { comp_id = "LENIENT" },
            { comp_id = "GUARDED", strict = true, password = "open-sesame" },
        ]
        """;

    private TestVenue _venue;

    private string LiveOrders => _venue.Get("orders?status=open").ToJsonString();

    [SetUp]
    public void Start() => _venue = new TestVenue(config: Sessions, onDisk: true);

    [TearDown]
    public void Stop() => _venue.Dispose();

    [TestCase(FixVersion.Fix44)]
    [TestCase(FixVersion.Fix42, "4a", "6", "12")]
    [TestCase(FixVersion.Fix50Sp2, "4a", "6", "12")]
    public void A_strict_session_of_the_venue_passes_every_case_and_no_order_is_left(
        FixVersion version, params string[] slow)
    {
        var result = Certify(
            As("STRICT") with { Version = version }, [.. AcceptorSuites.All.Select(each => each.Id).Except(slow)]);

        Assert.That(NotPassed(result), Is.Empty);
        Assert.That(result.IsPass, result.Warning);
        Assert.That(LiveOrders, Does.Not.Contain("TEST"));
    }

    [Test]
    public void With_low_latency_a_strict_session_passes_them_too()
    {
        _venue.Restart(settings => settings with { Gateway = settings.Gateway with { IsLowLatency = true } });

        var result = Certify(As("STRICT"), [.. AcceptorSuites.All.Select(each => each.Id).Except(["4a", "6", "12"])]);

        Assert.That(NotPassed(result), Is.Empty);
    }

    [Test]
    public void A_lenient_session_fails_the_cases_that_it_lets_through_and_the_faulty_orders_are_cancelled()
    {
        var result = Certify(As("LENIENT"), ["2f", "2g", "14a", "14b", "14c", "14e"]);

        Assert.That(NotPassed(result), Is.EqualTo(
        [
            "2f Failed: Expected Reject, but got Heartbeat.",
            "2g Failed: Expected Reject, but got Heartbeat.",
            "14a Failed: Expected Reject, but got Heartbeat.",
            "14c Failed: Expected Reject, but got Heartbeat.",
            "14e Failed: Expected Reject, but got ExecutionReport.",
        ]));
        Assert.That(LiveOrders, Does.Not.Contain("TEST"));
    }

    [Test]
    public void A_gap_fill_to_its_own_number_that_gets_no_reject_is_noted()
    {
        using var proxy = new TamperingProxy(_venue.Host.FixPort, Tampering.Misreads("35=4|34=2|36=2", "36=3"));

        var result = Certify(As("STRICT") with { Port = proxy.Port }, ["10e"]);

        Assert.That(NotPassed(result), Is.Empty);
        Assert.That(result.Cases[0].Reason, Does.Contain("is its own MsgSeqNum got no Reject"));
    }

    [Test]
    public void An_acceptor_that_lets_nobody_in_does_not_pass_the_cases_that_expect_a_refusal()
    {
        var result = Certify(As("GUARDED"), ["1Sc", "2S"]);

        Assert.That(
            result.Cases.Select(each => each.Outcome), Is.EqualTo([Outcome.NotAttempted, Outcome.NotAttempted]));
        Assert.That(result.Cases[0].Reason, Does.StartWith("Could not log on. Expected Logon, but got Logout"));
    }

    [Test]
    public void A_run_that_is_stopped_still_cancels_its_order()
    {
        using var stop = new CancellationTokenSource();
        using var proxy = new TamperingProxy(_venue.Host.FixPort, message =>
        {
            if (message[35] == "8")
                stop.Cancel();
        });

        var result = Certify(As("STRICT") with { Port = proxy.Port }, ["cancel", "fills"], stop.Token);

        Assert.That(NotPassed(result),
            Is.EqualTo(["cancel NotAttempted: The run was stopped.", "fills NotAttempted: The run was stopped."]));
        Assert.That(result.Cases[0].Transcript, Has.Some.Contains("|150=4|"));
        Assert.That(LiveOrders, Does.Not.Contain("TEST"));
    }

    [Test]
    public void An_order_that_cannot_be_cancelled_is_named_and_spoils_the_pass()
    {
        using var proxy = new TamperingProxy(_venue.Host.FixPort, message =>
        {
            if (message[150] == "4")
                message.With(35, "9").With(39, "0");
        });

        var result = Certify(As("STRICT") with { Port = proxy.Port }, ["new"]);

        Assert.That(NotPassed(result), Is.Empty);
        Assert.That(result.IsPass, Is.False);
        Assert.That(result.Warning, Does.Match(@"may still be live; have them cancelled: C\w+-1\.$"));
    }

    [Test]
    public void The_command_warns_first_sends_the_users_fields_and_keeps_the_password_out_of_its_reports()
    {
        var (html, xml) = (_venue.Folder["report.html"], _venue.Folder["report.xml"]);

        var (exitCode, output, errors) = CommandLine.Run(
            "certify", "--acceptor", "--port", $"{_venue.Host.FixPort}", "--sender", "GUARDED", "--password",
            "open-sesame",
            "--field", "Account=<A1>", "--price", "12.5", "--scenario", "2b,17a,replace", "--timeout", "60",
            "--html", html, "--junit", xml);

        Assert.That(exitCode, Is.Zero, output + errors);
        Assert.That(output, Does.StartWith("This will send orders and faulty messages to VENUE at 127.0.0.1:"));
        Assert.That(
            XElement.Load(xml).Descendants("testcase").Select(test => test.Attribute("name").Value.Split(':')[0]),
            Is.EqualTo(["2b (mandatory)", "17a (optional)", "replace"]));
        Assert.That(
            File.ReadAllText(html), Does.Contain("|1=&lt;A1&gt;|").And.Contain("|44=12.5|").And.Not.Contain("sesame"));
    }

    [Test]
    public void The_summary_and_the_page_open_with_the_failures_and_link_each_to_its_evidence()
    {
        const string Reason = "Expected Reject, but got Heartbeat.";
        var html = _venue.Folder["my report.html"];

        var (_, output, _) = CommandLine.Run(
            "certify", "--acceptor", "--port", $"{_venue.Host.FixPort}", "--sender", "LENIENT", "--scenario", "2a,14a",
            "--timeout", "60", "--html", html, "--junit", _venue.Folder["report.xml"]);

        Assert.That(output.ReplaceLineEndings("\n"), Does.Match(
            $@"\nFailures:\n  session/14a: {Reason}\n    file://\S+/my%20report.html#14a\nNOT PASSED"));
        Assert.That(File.ReadAllText(html), Does.Match(
            $@"</p>\s*<h2>Failures</h2>\s*<ul>\s*<li><a href=""#14a"">session/14a</a>: {Reason}</li>\s*</ul>")
            .And.Contain("<details id=\"14a\" open>"));
    }

    [TestCase("--symbol needs a --price", "--symbol", "ESZ6")]
    [TestCase("--field cannot set an order's terms", "--field", "Price=5")]
    [TestCase("There is no case '2z'", "--scenario", "2z")]
    public void A_mistake_in_the_flags_is_refused_before_anything_is_sent(string error, params string[] flags)
    {
        var (exitCode, output, errors) = CommandLine.Run(
            ["certify", "--acceptor", "--port", $"{_venue.Host.FixPort}", .. flags]);

        Assert.That((exitCode, output.Trim()), Is.EqualTo((1, "")));
        Assert.That(errors, Does.Contain(error));
    }

    private static IEnumerable<string> NotPassed(AcceptorResult result) =>
        result.Cases.Where(each => each.Outcome != Outcome.Passed)
            .Select(each => $"{each.Case.Id} {each.Outcome}: {each.Reason}");

    private static AcceptorResult Certify(ClientSettings client, string[] ids, CancellationToken stop = default) =>
        new AcceptorCertification(Patient(client), TextWriter.Null).Run(AcceptorSuites.Choose([], ids), stop);

    private static AcceptorSettings Patient(ClientSettings client) => new(client, "TEST", 100, 1)
    {
        Timeout = TimeSpan.FromSeconds(30),
        TimerSlack = TimeSpan.FromSeconds(30),
        ShortHeartbeatSeconds = 1,
    };

    private ClientSettings As(string sender) =>
        new("127.0.0.1", _venue.Host.FixPort, FixVersion.Fix44, sender, "VENUE");
}
