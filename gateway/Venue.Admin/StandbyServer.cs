using System.Net;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Prometheus;
using Venue.Admin.Http;
using Venue.Admin.Monitoring;
using Venue.Admin.Settings;
using Venue.Gateway.Sessions;
using Venue.Runtime.Cluster;

namespace Venue.Admin;

/// <summary>The HTTP port while a node stands by: its health and its metrics, and nothing else.</summary>
internal sealed class StandbyServer : IAsyncDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(100);

    private readonly WebApplication _server;
    private readonly IPEndPoint _address;
    private ListenOptions? _listening;

    public StandbyServer(AdminSettings settings, ClusterStatus cluster, Limits limits, IPEndPoint address)
    {
        _address = address;
        var builder = Kestrel.Builder();
        builder.Services.AddRoutingCore();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(address, listen =>
        {
            _listening = listen;
            settings.Tls?.Secure(listen, limits);
        }));

        var registry = Metrics.NewCustomRegistry();
        ClusterHealth.AddMetrics(registry, cluster);
        _server = builder.Build();
        _server.Use(new RequestGuard(settings.Operators, settings.AllowedHosts).Check);
        _server.Use((http, next) => ClusterHealth.Guard(cluster, http, next));
        _server.Run(http => http.Request.Path == "/metrics"
            ? VenueMetrics.Export(registry).ExecuteAsync(http)
            : Problems.WriteAsync(
                http, StatusCodes.Status503ServiceUnavailable, "This node is not serving yet; use the primary."));
    }

    public IPEndPoint Address => _listening?.IPEndPoint ?? _address;

    public Task StartAsync() => Kestrel.StartAsync(_server, _address);

    public async ValueTask DisposeAsync()
    {
        // A takeover waits for this port, so a slow caller is cut off.
        using var grace = new CancellationTokenSource(Grace);
        await _server.StopAsync(grace.Token);
        await _server.DisposeAsync();
    }
}
