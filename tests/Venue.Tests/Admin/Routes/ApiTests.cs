using System.Net;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class ApiTests
{
    [Test]
    public async Task Every_described_call_needs_the_token_but_health()
    {
        using var venue = new TestVenue();
        venue.Http.DefaultRequestHeaders.Authorization = null;
        var paths = JsonNode.Parse(await venue.Http.GetStringAsync(venue.Url("/openapi/v1.json")))["paths"].AsObject();
        Assert.That(
            paths.Select(path => path.Key), Is.SupersetOf(["/healthz", "/api/v1/clock", "/api/v1/books/{symbol}"]));

        foreach (var (path, calls) in paths.Where(path => path.Key.StartsWith("/api", StringComparison.Ordinal)))
        {
            foreach (var (method, call) in calls.AsObject())
            {
                Assert.That(call["security"], Is.Not.Null, path);
                foreach (var token in (AuthenticationHeaderValue[])[null, new("Bearer", $"{TestVenue.Token}x")])
                {
                    using var request = new HttpRequestMessage(HttpMethod.Parse(method), venue.Url(path));
                    request.Headers.Authorization = token;
                    using var response = await venue.Http.SendAsync(request);
                    Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.Unauthorized), path);
                }
            }
        }

        Assert.That(await venue.Http.GetStringAsync(venue.Url("/healthz")), Does.Contain("ok"));
    }

    [Test]
    public void The_clock_moves_forward_only_and_keeps_its_time_over_a_restart()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.At("2026-01-14T12:00:00-05:00");
        venue.Restart();

        Assert.That((DateTimeOffset)venue.Get("clock")["time"], Is.EqualTo(DateTimeOffset.Parse("2026-01-14T17:00Z")));
        Assert.That(venue.Refused("clock", new { time = "2026-01-14T11:59:59-05:00" }),
            Is.EqualTo((409, "The clock only moves forward; it is already 2026-01-14T12:00:00-05:00. "
                + "For a later day, give its date too.")));
    }

    [Test]
    public void A_real_clock_cannot_be_set()
    {
        using var venue = new TestVenue(with: settings => settings with { Clock = null });

        Assert.That(venue.Refused("clock", new { speed = 2 }).Detail, Does.Contain("start it with --clock"));
    }

    [Test]
    public void A_book_shows_its_levels_best_first_and_its_indicative_price()
    {
        using var venue = new TestVenue(at: "2026-01-14T10:00-05:00");
        venue.LogOn("ACME").Buy("a", 1, "MMWH26", 499).Buy("b", 5, "MMWH26", 501).Sell("c", 3, "MMWH26", 500).Drain();
        venue.At("2026-01-14T10:00:15-05:00");

        var book = venue.Get("books/MMWH26?depth=1");

        Assert.That((string)book["phase"], Is.EqualTo("auction"));
        Assert.That(book["bids"].ToJsonString(), Is.EqualTo("""[{"price":501,"quantity":5}]"""));
        Assert.That(book["indicative"].ToJsonString(), Is.EqualTo("""{"price":501,"quantity":3}"""));
    }

    [Test]
    public void A_reference_price_and_a_halt_show_in_the_instrument_and_survive_a_restart()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.Post("prices", new { symbol = "CTH26", kind = "reference", price = 78 });
        venue.Post("halts", new { product = "CT", resumesToday = true });
        venue.Restart();

        var cotton = venue.Get("instruments/CTH26");
        string[] fields = ["lowLimit", "highLimit", "lastTrade", "phase", "nextPhase", "nextChange"];
        Assert.That(fields.Select(field => $"{cotton[field]}"),
            Is.EqualTo(["75", "81", "2026-03-09", "halted", "pre-open", "2026-01-14T11:08:00-05:00"]));
        Assert.That((string)venue.Get("halts").AsArray().Single()["resumes"], Is.EqualTo("2026-01-14T11:10:00-05:00"));
        Assert.That(venue.Post("resumptions", new { product = "CT" }).AsArray(), Is.Empty);
    }

    [Test]
    public async Task A_bad_request_is_told_what_to_change()
    {
        using var venue = new TestVenue();

        await Refuses("clock", "", 400, "Send a JSON object as the body");
        await Refuses("clock", "{", 400, "not a valid JSON object");
        await Refuses("clock", "{}", 400, "Give a time, a speed or both");
        await Refuses("clock", "{}", 415, "Content-Type: application/json", "text/plain");
        await Refuses("clock", "{}", 415, "UTF-8", "application/json; charset=nope");
        await Refuses("clock", """{"tim": ""}""", 400, "unknown field, tim");
        await Refuses("clock", """{"time": 5}""", 400, "wrong kind for time");
        await Refuses("clock", """{"time": "tomorrow"}""", 400, "not a time");
        await Refuses("clock", """{"time": "2126-01-15T10:00:00Z"}""", 400, "at most 10 years");
        await Refuses("clock", """{"speed": -1}""", 400, "speed must be from 0");
        await Refuses("prices", """{"symbol": "CTH26", "kind": "reference"}""", 400, "lacks 'price'");
        await Refuses("prices", """{"symbol": "CTH26", "kind": "best", "price": 1}""", 400, "one of reference");
        await Refuses("halts", "{}", 400, "either a group or a product");
        await Refuses("halts", """{"group": "equity"}""", 404, "name us-equity");
        await Refuses("resumptions", """{"product": "CT"}""", 409, "CT is not halted");
        await Refuses("books/cth26", null, 404, "use CTH26");
        await Refuses("books/TEST?depth=all", null, 400, "The parameter depth has");
        await Refuses("nothing", null, 404, "no such call");

        async Task Refuses(string path, string? body, int status, string advice, string type = "application/json")
        {
            var method = body is null ? HttpMethod.Get : HttpMethod.Post;
            using var request = new HttpRequestMessage(method, venue.Url($"/api/v1/{path}"));
            request.Content = body is null ? null : new StringContent(body, MediaTypeHeaderValue.Parse(type));
            using var response = await venue.Http.SendAsync(request);
            Assert.That(
                (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())["detail"], Does.Contain(advice));
            Assert.That((int)response.StatusCode, Is.EqualTo(status), advice);
        }
    }
}
