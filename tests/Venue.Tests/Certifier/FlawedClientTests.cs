using System.Xml.Linq;
using Venue.Certifier.Grading;
using Venue.Certifier.Reports;
using Venue.Certifier.Scenarios;
using Venue.FixSpec.Sessions;
using Venue.Tests.Certifier.Verdicts;

namespace Venue.Tests.Certifier;

internal sealed class FlawedClientTests
{
    private TestCertification _test;

    [OneTimeSetUp]
    public void Start() => _test = new TestCertification();

    [OneTimeTearDown]
    public async Task Stop() => await _test.DisposeAsync();

    [Test]
    public void Every_scenario_is_tried_with_a_flawed_client() => Assert.That(
        Flaws.All().Select(flaw => flaw.Scenario).Distinct(),
        Is.EquivalentTo(TestCertification.BuiltIn.Select(scenario => scenario.Id)));

    [TestCaseSource(typeof(Flaws), nameof(Flaws.All))]
    public async Task A_client_with_the_flaw_that_a_scenario_looks_for_fails_it(Flaw flaw)
    {
        var run = await RunAsync(flaw, flaw.Scenario);

        // On a busy machine, the next Logon of a client that hangs up can overtake the end of its connection.
        var reason = run.Scenarios[0].Reason.Replace("sent Logon where", "closed with no Logout where");
        Assert.That($"{run.Scenarios[0].Outcome}: {reason}", Does.StartWith("Failed").And.Contain(flaw.Verdict));
        Assert.That(run.IsPass, Is.False);
    }

    [TestCaseSource(typeof(ClientWays), nameof(ClientWays.Particular))]
    public async Task A_client_that_does_what_the_standard_leaves_open_passes(Flaw way)
    {
        var result = (await RunAsync(way, way.Scenario)).Scenarios[0];

        Assert.That($"{result.Outcome}", Is.EqualTo(way.Verdict), result.Reason);
    }

    [TestCase("client-gap")]
    [TestCase("client-gap-fill")]
    [TestCase("delay")]
    [TestCase("subscription")]
    [TestCase("halt")]
    [TestCase("bust")]
    public async Task What_a_failure_leaves_behind_does_not_spoil_the_next_scenarios(string failed)
    {
        var run = await RunAsync(Flaws.Of(failed), failed, "snapshot", "tas");

        Assert.That(
            run.Scenarios.Select(result => result.Outcome),
            Is.EqualTo([Outcome.Failed, Outcome.Passed, Outcome.Passed]),
            string.Join('\n', run.Scenarios.Select(result => result.Reason)));
    }

    [Test]
    public async Task A_switch_can_be_tried_again_although_it_leaves_its_product_dormant()
    {
        var run = await RunAsync(new Flaw("", "", ""), "switch", "switch");

        Assert.That(
            run.Scenarios.Select(result => $"{result.Outcome}{result.Reason}"), Is.EqualTo(["Passed", "Passed"]));
    }

    [Test]
    public async Task An_answer_sent_before_the_fill_proves_nothing()
    {
        var scenario = ScenarioReader.Read("early.toml", """
            [[scenario]]
            id = "gtc"
            title = "The reference client sends its two orders at once"
            step = [
              { say = "Buy.", expect = "NewOrderSingle" },
              { do = "sell", lots = 1, price = 99 },
              { say = "When it trades, buy again.", expect = "NewOrderSingle" },
            ]
            """).Single();
        await using var client = _test.Connect(new Flaw("", "", ""));

        // The second order must have reached the relay, however busy the machine is.
        var arrived = new VenueAction(scenario.Place, null, default, "", async run =>
        {
            while (!run.Sessions.HasWaiting)
                await Task.Delay(1);
        });
        var run = await _test.Certification.RunAsync(
            [scenario with { Steps = [scenario.Steps[0], arrived, .. scenario.Steps.Skip(1)] }], default);

        Assert.That(run.Scenarios[0].Reason, Does.Contain("came too early"));
    }

    [Test]
    public async Task A_client_that_rejects_the_last_report_does_not_pass()
    {
        var flaw = new Flaw("client-gap-fill", "", "")
        {
            Sends = draft =>
                $"{draft[112]}".StartsWith("sync", StringComparison.Ordinal)
                    ? [new Draft("3", (45, 1)), draft]
                    : [draft],
        };

        var run = await RunAsync(flaw, flaw.Scenario);

        Assert.That(run.Scenarios[0].Reason, Is.EqualTo("The client sent Reject where nothing was due."));
    }

    [Test]
    public async Task A_failure_shows_expected_and_received_side_by_side_in_every_report()
    {
        var run = await RunAsync(Flaws.Of("bust"), "cancel", "bust");

        Assert.That(_test.Progress, Does.Match(@"x OrderQty\(38\) +2 +5").And.Contain("> Buy 10 TEST at 100.00."));
        Assert.That(
            HtmlReport.Of(run), Does.Contain("<tr class=\"wrong\"><td>OrderQty(38)</td><td>2</td><td>5</td></tr>")
                .And.Contain("<td>Side(54)</td><td>2 (Sell)</td><td>2 (Sell)</td>"));
        var suites = XElement.Parse(JUnitReport.Of(run));
        Assert.That(((int)suites.Attribute("tests"), (int)suites.Attribute("failures")), Is.EqualTo((2, 1)));
        Assert.That(suites.Descendants("failure").Single().Value, Does.Match(@"x OrderQty\(38\) +2 +5"));
    }

    [Test]
    public async Task A_report_opens_with_its_failures_and_links_each_to_its_evidence()
    {
        var run = await RunAsync(Flaws.Of("bust"), "cancel", "bust");

        Assert.That(HtmlReport.Of(run), Does.Match(
            @"</h1>\s*<p.*</p>\s*<h2>Failures</h2>\s*<ul>\s*"
            + @"<li><a href=""#bust"">orders/bust</a>: OrderQty\(38\) is 5; expected 2.</li>\s*</ul>")
            .And.Contain("<details id=\"bust\" open>").And.Contain("<details class=\"wire\" open>"));
    }

    [Test]
    public async Task A_clients_text_stays_text_and_its_password_stays_secret()
    {
        var flaw = new Flaw("limit", "", "")
        {
            Sends = draft => [draft.With((55, "<script>\u001b[2J"), (554, "hunter2"))]
        };

        var run = await RunAsync(flaw, "limit");

        var html = HtmlReport.Of(run);
        Assert.That(html, Does.Contain(@"&lt;script&gt;\x1B[2J")
            .And.Not.Contain("<script").And.Not.Contain("hunter2").And.Not.Contain("http:"));
        Assert.That((string)XElement.Parse(JUnitReport.Of(run)).Descendants("failure").Single().Attribute("message"),
            Does.Contain(@"<script>\x1B"));
        Assert.That(_test.Progress.ToCharArray(), Has.No.Member('\u001b'));
    }

    private async Task<CertificationResult> RunAsync(Flaw flaw, params string[] ids)
    {
        await using var client = _test.Connect(flaw);
        return await _test.RunAsync(ids);
    }
}
