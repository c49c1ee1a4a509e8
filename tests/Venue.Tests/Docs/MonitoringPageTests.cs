using System.Text.RegularExpressions;
using Prometheus;
using Venue.Admin.Monitoring;
using Venue.Runtime.Cluster;
using Venue.Tests.Support;

namespace Venue.Tests.Docs;

internal sealed class MonitoringPageTests
{
    [Test]
    public async Task The_page_has_every_metric_with_its_type()
    {
        using var venue = new TestVenue();
        var scraped = await venue.Http.GetStringAsync(venue.Url("/metrics")) + await ClusterMetricsAsync();

        Assert.That(
            NamesAndTypes(Manual.Read("docs/operations/monitoring.md"), @"^\| `(\w+)\S* \| (\w+) \|"),
            Is.EquivalentTo(NamesAndTypes(scraped, @"^# TYPE (\w+) (\w+)")));
    }

    private static async Task<string> ClusterMetricsAsync()
    {
        var registry = Metrics.NewCustomRegistry();
        ClusterHealth.AddMetrics(registry, new ClusterStatus());
        using var text = new MemoryStream();
        await registry.CollectAndExportAsTextAsync(text);
        return System.Text.Encoding.UTF8.GetString(text.ToArray());
    }

    private static IEnumerable<string> NamesAndTypes(string text, string pattern) =>
        Regex.Matches(text, pattern, RegexOptions.Multiline).Select(match => $"{match.Groups[1]} {match.Groups[2]}");
}
