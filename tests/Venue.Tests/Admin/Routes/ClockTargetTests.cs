using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

/// <summary>The venue stands at 11:00 on Wednesday, 14 January 2026, in New York.</summary>
internal sealed class ClockTargetTests
{
    private TestVenue _venue;

    [OneTimeSetUp]
    public void Start() => _venue = new TestVenue();

    [OneTimeTearDown]
    public void Stop() => _venue.Dispose();

    [TestCase("14:30", "2026-01-14T14:30:00-05:00")]
    [TestCase("2026-07-01 9:55:30", "2026-07-01T09:55:30-04:00")]
    [TestCase("2026-01-15T12:00Z", "2026-01-15T07:00:00-05:00")]
    [TestCase("+1m", "2026-01-14T11:01:00-05:00")]
    [TestCase("+1h30m", "2026-01-14T12:30:00-05:00")]
    [TestCase("next", "2026-01-14T11:30:00-05:00")]
    [TestCase("next CT", "2026-01-14T14:14:00-05:00")]
    [TestCase("next CTH26.TAS", "2026-01-14T14:14:00-05:00")]
    [TestCase("2026-02-30", "'2026-02-30' is not a date")]
    [TestCase("2026-02-30 10:00", "'2026-02-30' is not a date")]
    [TestCase("2026-02-10", "'2026-02-10' is not a time")]
    [TestCase("1430", "'1430' is not a time")]
    [TestCase("24:30", "'24:30' is not a time")]
    [TestCase("14:30Z", "'14:30Z' is not a time")]
    [TestCase("", "'' is not a time")]
    [TestCase("+5", "'+5' is not a step")]
    [TestCase("+9999d", "Move the clock at most 10 years")]
    [TestCase("2026-03-08 02:30", "America/New_York skips")]
    [TestCase("09:55", "The clock only moves forward; it is already 2026-01-14T11:00:00-05:00")]
    [TestCase("next NOSUCH", "There is no product NOSUCH")]
    public async Task A_time_is_read_strictly(string typed, string meant)
    {
        using var response = await _venue.Http.GetAsync(
            _venue.Url($"/api/v1/clock/target?time={Uri.EscapeDataString(typed)}"));
        var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync());

        Assert.That((string)(answer["localTime"] ?? answer["detail"]), Does.StartWith(meant));
    }
}
