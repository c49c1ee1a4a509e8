using Prometheus;
using Venue.Runtime.Cluster;

namespace Venue.Admin.Monitoring;

/// <summary>The role and the lag are there only in a cluster.</summary>
internal sealed record HealthView(string Status, string? Role = null, long? Lag = null);

/// <summary>What a node of a cluster shows over HTTP, whichever its role.</summary>
internal static class ClusterHealth
{
    /// <summary>
    /// A node that cannot acknowledge anything says so at once, where a call would wait for the ring.
    /// </summary>
    public static Task Guard(ClusterStatus? cluster, HttpContext http, RequestDelegate next) =>
        cluster is null or { IsPrimary: true, Trouble: null }
        || !(http.Request.Path == "/healthz" || http.Request.Path.StartsWithSegments("/api"))
            ? next(http)
            : Results.Problem(
                cluster.Trouble ?? cluster.Awaited ?? "This node is a standby; use the primary.",
                statusCode: StatusCodes.Status503ServiceUnavailable,
                extensions: new Dictionary<string, object?> { ["role"] = cluster.Role, ["lag"] = cluster.Lag })
                .ExecuteAsync(http);

    public static void AddMetrics(CollectorRegistry registry, ClusterStatus cluster)
    {
        var metrics = Metrics.WithCustomRegistry(registry);
        var role = metrics.CreateGauge("venue_cluster_role", "1 for the role that this node has.", "role");
        var lag = metrics.CreateGauge("venue_cluster_lag_messages", "Stream messages that a standby has yet to apply.");
        var quorum = metrics.CreateGauge("venue_cluster_quorum", "1 while the stream answers.");
        registry.AddBeforeCollectCallback(() =>
        {
            role.WithLabels("primary").Set(cluster.IsPrimary ? 1 : 0);
            role.WithLabels("standby").Set(cluster.IsPrimary ? 0 : 1);
            lag.Set(cluster.Lag);
            quorum.Set(cluster.Trouble is null ? 1 : 0);
        });
    }
}
