using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Venue.Certifier.Grading;
using Venue.Certifier.SelfService;
using Venue.Engine.Values;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier.SelfService;

internal sealed class PortalTests
{
    private TestPortal _test;

    [SetUp]
    public void Start() => _test = new TestPortal();

    [TearDown]
    public async Task Stop() => await _test.DisposeAsync();

    [Test]
    public async Task Candidates_are_graded_at_once_and_apart_and_their_results_outlast_a_restart()
    {
        await _test.StartAsync();
        var (acme, bolt) = (_test.LogOn("ACME"), _test.LogOn("BOLT"));
        await _test.AsAsync("ACME", "POST candidate/scenarios/buy/start");
        await _test.AsAsync("BOLT", "POST candidate/scenarios/buy/start");
        Assert.That(acme.AnswerUntil("148=buy").Has("33=2|58=Buy shares|58=Buy 5 AAPL."));
        bolt.AnswerUntil("148=buy");

        bolt.Sell("bolts-order", 6, "AAPL", 10).Expect("150=0");
        acme.Buy("A1", 5, "AAPL", 10, "5001=mine").Expect("150=0|5001=mine");
        acme.Finish();
        await _test.AsAsync("ACME", "POST candidate/scenarios/leave/skip");
        var waiver = $"PUT api/v1/candidates/{_test.Candidate("ACME").Id}/scenarios/trade/waiver";
        Assert.That(
            (await _test.CallAsync(_test.Operator, waiver, new { reason = " " })).Status,
            Is.EqualTo(HttpStatusCode.BadRequest));
        await _test.CallAsync(_test.Operator, waiver, new { reason = "Never <takes>" });
        await _test.AwaitStatesAsync("ACME", "passed, waived, skipped");
        await _test.AwaitStatesAsync("BOLT", "failed, never tried, never tried");
        Assert.That(await _test.AsAsync("ACME", "GET candidate"),
            Does.Contain("A1")
                .And.Not.Contain("BOLT")
                .And.Not.Contain("bolts")
                .And.Not.Contain("secret")
                .And.Not.Contain("(trade)"));

        var link = _test.Candidate("ACME").Token;
        await _test.StartAsync();

        await _test.AwaitStatesAsync("BOLT", "failed, never tried, never tried");
        Assert.That((await _test.CallAsync(link, "GET candidate/report.html")).Body, Does.Contain("not passed")
            .And.Contain($"Venue {CertificationResult.VenueVersion}, attempt 1 of 1").And.Contain("11=A1")
            .And.Contain("Waived by the operator: Never &lt;takes&gt;").And.Contain("Skipped, and never tried."));
    }

    [Test]
    public async Task The_users_rules_answer_the_candidate_and_not_the_other_traders()
    {
        await _test.StartAsync(TestPortal.Sessions + "[[rule]]\ntimes = 1\nsteps = [\"accept\", \"fill 2 at 9\"]\n");
        var acme = _test.LogOn("ACME");

        await _test.AsAsync("ACME", "POST candidate/scenarios/trade/start");
        acme.AnswerUntil("148=trade");

        acme.Buy("A1", 5, "AAPL", 10).Expect("150=0");
        acme.Expect("150=F|32=2|31=9");
    }

    [Test]
    public async Task A_scenario_that_is_left_for_another_is_not_graded()
    {
        await _test.StartAsync();
        var acme = _test.LogOn("ACME");
        await _test.AsAsync("ACME", "POST candidate/suites/mine/start");
        acme.AnswerUntil("148=buy");
        await _test.AwaitStatesAsync("ACME", "running, waiting, waiting");

        await _test.AsAsync("ACME", "POST candidate/scenarios/leave/start");
        acme.AnswerUntil("148=leave");
        acme.Send("5");

        await _test.AwaitStatesAsync("ACME", "not attempted, never tried, passed");
    }

    [TestCase("Failed Waived NotAttempted", "failed")]
    [TestCase("Waived NotAttempted", "waived")]
    [TestCase("Waived Failed", "failed")]
    [TestCase("Failed Passed Failed Failed Failed Failed Failed Failed", "passed")]
    public void A_failure_stands_until_it_is_passed_and_a_skip_hides_nothing(string outcomes, string state)
    {
        var standing = outcomes.Split(' ').Select(Enum.Parse<Outcome>).Aggregate(
            Standing.Untried, (before, outcome) => before.After(new(TestPortal.First, outcome) { Steps = ["Buy."] }));

        var result = standing.AsResult(TestPortal.First);
        Assert.That((standing with { IsSkipped = true }).State(), Is.EqualTo(state));
        Assert.That((result.History.Count, result.Steps.Count), Is.EqualTo((outcomes.Split(' ').Length, 1)));
    }

    [Test]
    public async Task Results_that_an_earlier_release_stored_still_open()
    {
        await _test.StartAsync();
        var file = $"{_test.Candidate("ACME").Id}.buy.{ResultStore.IdOf("buy")[..4]}.json";
        _test.Folder.Write($"data/{file}", $$"""
            {"pass":{{Stored(2, "Passed")}},"miss":{{Stored(3, "Failed")}},"waiver":null,"isSkipped":false}
            """);

        await _test.StartAsync();

        await _test.AwaitStatesAsync("ACME", "passed, never tried, never tried");
        Assert.That(
            await _test.AsAsync("ACME", "GET candidate/report.html"),
            Does.Contain("attempt 2 of 3").And.Contain("35=D|<wbr>11=A1|").And.Contain("Venue 1.0.0: failed."));

        static string Stored(int number, string outcome) => $$"""
            {"number":{{number}},"stamp":{"time":"2026-01-14T16:00:00Z","version":"1.0.0"},"fingerprint":"",
            "outcome":"{{outcome}}","reason":"","time":"00:00:01","steps":[],"comparison":[],"wire":[
            {"time":"2026-01-14T16:00:00Z","session":"Trading","isFromClient":true,"text":"8=FIX.4.4|35=D|11=A1|"}]}
            """.ReplaceLineEndings("");
    }

    [Test]
    public async Task A_wrong_password_is_refused_and_leaves_the_candidate_logged_on()
    {
        await _test.StartAsync();
        var acme = _test.LogOn("ACME");

        var answers = new[] { _test.Connect("ACME"), _test.Connect("NOBODY") }
            .Select(client => client.SendLogon("554=bolt-secret"))
            .ToList();

        answers.ForEach(client =>
            client.Expect("35=5|58=Logon refused: check SenderCompID, FIX version and password."));
        acme.ExpectOnly();
    }

    [Test]
    public async Task A_link_is_for_one_page_and_an_added_candidate_lasts_until_it_is_removed()
    {
        await _test.StartAsync("");
        var added = JsonNode.Parse(
            (await _test.CallAsync(_test.Operator, "POST api/v1/candidates", new { compId = "NEW" })).Body);
        var (link, path) = ((string)added["token"], $"api/v1/candidates/{added["id"]}");
        await _test.StartAsync("");

        var client = _test.Connect("NEW").LogOn($"554={added["password"]}");
        Assert.That((await _test.CallAsync(link, "GET candidate")).Status, Is.EqualTo(HttpStatusCode.OK));
        Assert.That(
            (await _test.CallAsync(link, "GET api/v1/candidates")).Status, Is.EqualTo(HttpStatusCode.Unauthorized));
        Assert.That((await _test.CallAsync(link, $"PUT {path}/scenarios/buy/waiver", new { reason = "Mine" })).Status,
            Is.EqualTo(HttpStatusCode.Unauthorized));

        var removal = _test.CallAsync(_test.Operator, $"DELETE {path}");
        client.Expect("35=5");
        client.Dispose();
        await removal;
        Assert.That((await _test.CallAsync(link, "GET candidate")).Status, Is.EqualTo(HttpStatusCode.Forbidden));
        _test.Connect("NEW").SendLogon($"554={added["password"]}").Expect("35=5");
    }

    [Test]
    public async Task The_FIX_port_speaks_TLS()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _test.Folder.Write("venue.pem", $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        await _test.StartAsync(TestPortal.Sessions + "[tls]\ncertificate = \"venue.pem\"\n");

        var acme = _test.Connect("ACME");
        var secure = new SslStream(acme.Stream, false, (_, shown, _, _) => certificate.Equals(shown));
        await secure.AuthenticateAsClientAsync("localhost");
        acme.Stream = secure;

        acme.LogOn("554=acme-secret").Buy("A1", 5, "AAPL", 10).Expect("150=0");
        Assert.That(_test.Connect("BOLT").SendLogon("554=bolt-secret").Stream.ReadByte(), Is.Not.EqualTo('8'));
        Assert.That(_test.Portal.Site.Scheme, Is.EqualTo("https"));
    }

    [TestCase("bind = \"0.0.0.0\"\n[[session]]\ncomp_id = \"A\"\n", "needs a password for A")]
    [TestCase("bind = \"0.0.0.0\"\n" + TestPortal.Sessions, "needs [tls] on both ports")]
    [TestCase("[[session]]\ncomp_id = \"A\"\nrole = \"drop-copy\"\n", "a firm with one trading session")]
    public void A_configuration_that_cannot_be_served_is_refused(string config, string reason) =>
        Assert.That(() => _test.StartAsync(config), Throws.TypeOf<RefusedException>().With.Message.Contains(reason));
}
