using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Venue.Admin.Settings;
using Venue.Engine.Values;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Audit;

internal sealed class SharedVenueTests
{
    private const string Qa = "token-of-qa-01234", Desk = "token-of-desk-0123";

    private const string Operators = $$"""
        operator = [{ name = "qa", token = "{{Qa}}" }, { name = "desk", token = "{{Desk}}", view_only = true }]
        """;

    private TestVenue _venue;

    [SetUp]
    public void Start() => _venue = new TestVenue(config: Operators, onDisk: true);

    [TearDown]
    public void Stop() => _venue.Dispose();

    [Test]
    public void Each_token_says_whose_it_is()
    {
        string[] tokens = [TestVenue.Token, File.ReadAllText(_venue.Folder["data/view-token"]).Trim(), Qa, Desk];

        Assert.That(
            tokens.Select(token => As(token).Get("access"))
                .Select(access => $"{access["operator"]} {access["viewOnly"]}"),
            Is.EqualTo(["admin false", "viewer true", "qa false", "desk true"]));
    }

    [Test]
    public async Task A_viewer_can_read_and_is_refused_every_change()
    {
        var paths = (await _venue.Http.GetFromJsonAsync<JsonNode>(_venue.Url("/openapi/v1.json")))["paths"].AsObject();
        var changes = paths.Where(path => path.Value.AsObject().Any(method => method.Key != "get"))
            .Select(path => path.Key["/api/v1/".Length..]).ToList();
        As(_venue.Host.Access.Viewer.Token);

        Assert.That(changes, Does.Contain("halts"));
        Assert.That(
            changes.Select(path => _venue.Refused(path, new { product = "CT" })),
            Is.All.EqualTo((403, "This token is view-only; a change needs an operator's token.")));
        Assert.That(_venue.Get("halts").AsArray(), Is.Empty);
        Assert.That(Audit(), Is.Empty);
    }

    [Test]
    public void The_trail_says_who_did_what_and_how_it_ended_and_outlasts_a_restart()
    {
        As(Qa).Post("halts", new { product = "CT" });
        _venue.Get("halts");
        _venue.Restart();
        var (_, reason) = As(TestVenue.Token).Refused("resumptions?why=test", new { product = "SB" });

        Assert.That(As(Desk).Get("audit")["entries"].AsArray().Select(Line), Is.EqualTo(
        [
            $$"""2 admin 127.0.0.1 POST /api/v1/resumptions?why=test {"product":"SB"} 409 {{reason}}""",
            """1 qa 127.0.0.1 POST /api/v1/halts {"product":"CT"} 200 """,
        ]));
    }

    [Test]
    public void An_entry_has_the_real_time_and_the_venues()
    {
        var before = DateTimeOffset.UtcNow.AddMilliseconds(-1);
        _venue.Post("snapshots", new { });

        var entry = Audit().Single();
        Assert.That((DateTimeOffset)entry["time"], Is.InRange(before, DateTimeOffset.UtcNow));
        Assert.That((string)entry["venueTime"], Is.EqualTo("2026-01-14T16:00:00+00:00"));
    }

    [Test]
    public void The_trail_is_paged_and_filtered_by_operator()
    {
        foreach (var token in (string[])[Qa, TestVenue.Token, Qa, Qa])
            As(token).Post("clock", new { speed = 0 });

        Assert.That(Numbers("?operator=qa&limit=2"), Is.EqualTo([4, 3]));
        Assert.That((int?)_venue.Get("audit?operator=qa&limit=2")["next"], Is.EqualTo(3));
        Assert.That(Numbers("?operator=qa&limit=2&before=3"), Is.EqualTo([1]));
        Assert.That((int?)_venue.Get("audit?limit=4")["next"], Is.Null);

        IEnumerable<int> Numbers(string query) => Audit(query).Select(entry => (int)entry["number"]);
    }

    [TestCase("""{"compId":"A","password":"hunter2"}""", "utf-8", """{"compId":"A","password":"***"}""")]
    [TestCase("""{"compId":"A","Password":"hunter2"}""", "utf-16", """{"compId":"A","Password":"***"}""")]
    [TestCase("""[{"pasword":"hunter2"}]""", "utf-8", """[{"pasword":"***"}]""")]
    [TestCase(
        """{"compId":"A","key":"hunter2","strict":true}""", "utf-8", """{"compId":"A","key":"***","strict":true}""")]
    [TestCase("""{"password":"hunter2",""", "utf-8", "22 bytes that are not JSON")]
    [TestCase("""{"password":"hunter2","password":"x"}""", "utf-8", """{"password":"***","password":"***"}""")]
    public async Task No_password_reaches_the_trail(string body, string charset, string recorded)
    {
        using var content = new StringContent(body, Encoding.GetEncoding(charset), "application/json");
        using var _ = await _venue.Http.PostAsync(_venue.Url("/api/v1/sessions?pw=hunter2&version=4.2"), content);

        Assert.That((string)Audit().Single()["body"], Is.EqualTo(recorded));
        Assert.That((string)Audit().Single()["call"], Does.EndWith("&version=4.2"));
        Assert.That(
            File.ReadAllText(Directory.GetFiles(_venue.Folder["data/audit"]).Single()), Does.Not.Contain("hunter2"));
    }

    [TestCase("halts", """{"product":"CT","product":"SB"}""", "utf-8", """200 {"product":"CT","product":"SB"}""")]
    [TestCase("halts", "{\"product\":\"\u202ECT\"}", "utf-8", """404 {"product":"\u202ECT"}""")]
    [TestCase("halts", """{"product":"CT"}""", "utf-7", "415 16 bytes that are not JSON")]
    [TestCase(
        "imports/prices", "abc", "utf-8",
        "400 3 bytes, SHA-256 ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")]
    public async Task An_odd_body_is_recorded_as_plain_text(string path, string body, string charset, string recorded)
    {
        using var content = new StringContent(body);
        content.Headers.ContentType = new("application/json", charset);
        using var _ = await _venue.Http.PostAsync(_venue.Url($"/api/v1/{path}"), content);

        Assert.That($"{Audit().Single()["status"]} {Audit().Single()["body"]}", Is.EqualTo(recorded));
    }

    [Test]
    public void An_action_that_cannot_be_recorded_is_not_taken()
    {
        Directory.Delete(_venue.Folder["data/audit"]);

        var (status, detail) = _venue.Refused("halts", new { product = "CT" });

        Assert.That((status, _venue.Get("halts").AsArray().Count), Is.EqualTo((503, 0)));
        Assert.That(detail, Does.StartWith("Nothing was done, because the audit trail cannot be written"));
    }

    [Test]
    public void A_reset_is_recorded_and_does_not_clear_the_trail()
    {
        using var simulator = new TestVenue(with: settings => settings.InMemory() with { IsSimulator = true });
        simulator.Post("halts", new { product = "CT" });
        simulator.Post("reset", new { });

        Assert.That(
            simulator.Get("audit")["entries"].AsArray().Select(entry => $"{entry["call"]} {entry["status"]}"),
            Is.EqualTo(["POST /api/v1/reset 200", "POST /api/v1/halts 200"]));
    }

    [Test]
    public void Two_operators_cannot_share_a_token()
    {
        var error = Assert.Throws<RefusedException>(() =>
            _venue.Restart(settings =>
                settings with { Operators = [new Operator("support", TestVenue.Token, IsViewOnly: true)] }));

        Assert.That(error.Message, Does.StartWith("The operators admin and support have the same token"));
    }

    private static string Line(JsonNode entry) => string.Join(
        ' ',
        ((string[])["number", "operator", "address", "call", "body", "status", "detail"])
            .Select(field => entry[field]));

    private JsonArray Audit(string query = "") => _venue.Get($"audit{query}")["entries"].AsArray();

    private TestVenue As(string token)
    {
        _venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        return _venue;
    }
}
