using Venue.Tests.Support;

namespace Venue.Tests.Admin.Http;

internal sealed class HttpGuardTests
{
    [Test]
    public void Another_site_is_refused_even_with_the_token()
    {
        using var venue = new TestVenue();
        var own = $"127.0.0.1:{venue.Host.HttpPort}";

        Assert.That(Status(venue, "Origin", $"http://{own}"), Is.EqualTo(200));
        foreach (var origin in (string[])
        [
            "http://other.example", "null", "http://127.0.0.1", $"http://{own}.other.example"
        ])
            Assert.That(Status(venue, "Origin", origin), Is.EqualTo(403), origin);
    }

    [Test]
    public void A_name_that_was_pointed_at_the_venue_is_refused_unless_it_is_listed()
    {
        using var venue = new TestVenue(config: "[http]\nallowed_hosts = [\"venue.example\"]");

        foreach (var host in (string[])["localhost:1", "VENUE.example", "[::1]:1"])
            Assert.That(Status(venue, "Host", host), Is.EqualTo(200), host);
        foreach (var host in (string[])["other.example", "localhost.other.example", "127.0.0.1.other.example"])
            Assert.That(
                (Status(venue, "Host", host), Status(venue, "Host", host, "/healthz")), Is.EqualTo((403, 403)), host);
    }

    [Test]
    public void Only_the_whole_token_opens_the_API_however_the_path_is_spelled()
    {
        using var venue = new TestVenue();

        foreach (var token in (string[])
        [
            TestVenue.Token[..^1], TestVenue.Token + "x", TestVenue.Token.ToUpperInvariant()
        ])
            Assert.That(Status(venue, "Authorization", $"Bearer {token}"), Is.EqualTo(401), token);
        Assert.That(Status(venue, "Authorization", "Bearer wrong", "/API/v1/clock"), Is.EqualTo(401));
    }

    /// <summary>The request always goes to the venue's own loopback port; only the header varies.</summary>
    private static int Status(TestVenue venue, string header, string value, string path = "/api/v1/clock")
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, venue.Url(path));
        request.Headers.Add(header, value);
        using var response = venue.Http.Send(request);
        Assert.That(response.Headers.Contains("Access-Control-Allow-Origin"), Is.False);
        return (int)response.StatusCode;
    }
}
