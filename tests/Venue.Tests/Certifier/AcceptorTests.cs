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

    [TestCase("2b", "2", 7, "1", "BeginSeqNo(7) of the ResendRequest is 1; expected 2.")]
    [TestCase("3b", "2", 7, "3", "BeginSeqNo(7) of the ResendRequest is 3; expected 2.")]
    [TestCase("2n", "0", 52, "20200101-00:00:00", "SendingTime(52) is 20200101-00:00:00")]
    [TestCase("4b", "0", 112, "other", "TestReqID(112) of the Heartbeat is other")]
    [TestCase("5", "0", 34, "9", "MsgSeqNum(34) of the Heartbeat is 9; expected 2.")]
    [TestCase("8", "4", 123, "N", "GapFillFlag(123)")]
    [TestCase("14b", "3", 373, "5", "SessionRejectReason(373)")]
    [TestCase("14d", "3", 45, "1", "RefSeqNum(45)")]
    [TestCase("new", "8", 151, "7", "LeavesQty(151) of the ExecutionReport is 7; expected 1.")]
    [TestCase("order-ids", "8", 37, "same", "Two orders have the same OrderID(37).")]
    [TestCase("cancel", "8", 17, "same", "Two reports have the ExecID(17) same.")]
    [TestCase("cancel-ids", "8", 41, "other", "OrigClOrdID(41)")]
    [TestCase("cancel-unknown", "9", 434, "2", "CxlRejResponseTo(434)")]
    [TestCase("fills", "8", 6, "99.5", "AvgPx(6) of the ExecutionReport is 99.5; expected 100.")]
    [TestCase("fills", "8", 31, "101", "A fill at 101 is beyond the limit of 100.")]
    [TestCase("dictionary", "8", 112, "stray", "ExecutionReport does not fit the dictionary")]
    public void A_wrong_field_fails_its_case(string id, string type, int tag, string value, string reason)
    {
        using var proxy = new TamperingProxy(_venue.Host.FixPort, message =>
        {
            if (message[35] == type)
                message.With(tag, value);
        });

        var result = Certify(As("STRICT") with { Port = proxy.Port }, [id]);

        Assert.That(NotPassed(result).Single(), Does.StartWith($"{id} Failed: {reason}"));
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
        new AcceptorCertification(
            new AcceptorSettings(client, "TEST", 100, 1) { Timeout = TimeSpan.FromSeconds(30) }, TextWriter.Null)
            .Run(AcceptorSuites.Choose([], ids), stop);

    private ClientSettings As(string sender) =>
        new("127.0.0.1", _venue.Host.FixPort, FixVersion.Fix44, sender, "VENUE");
}
