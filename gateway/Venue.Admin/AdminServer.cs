using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Venue.Admin.Audit;
using Venue.Admin.Http;
using Venue.Admin.Monitoring;
using Venue.Admin.Routes;
using Venue.Admin.Settings;
using Venue.Gateway;
using Venue.Runtime.Sequencing;

namespace Venue.Admin;

/// <summary>The HTTP port: health, and the operator's API.</summary>
internal sealed class AdminServer : IAsyncDisposable
{
    private const string HealthPath = "/healthz";

    private readonly WebApplication _server;
    private readonly IPEndPoint _address;
    private readonly AdminSettings _settings;
    private ListenOptions? _listening;
    private volatile FixGateway _gateway;
    private volatile VenueMetrics _metrics;

    public AdminServer(AdminSettings settings, AuditTrail audit, FixGateway gateway, IPEndPoint address)
    {
        _address = address;
        _settings = settings;
        Serve(gateway);
        var limits = gateway.Settings.Limits;
        var builder = Kestrel.Builder();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxConcurrentConnections = limits.Connections;
            kestrel.Listen(address, listen =>
            {
                _listening = listen;
                settings.Tls?.Secure(listen, limits);
            });
        });

        // These two only tell the routes what is a service. GatewayServices gives them, so the container holds no
        // gateway.
        builder.Services.AddSingleton(_ => _gateway).AddSingleton(_ => _gateway.Sequencer)
            .AddSingleton(settings).AddSingleton(audit)
            .AddRoutingCore()
            .AddOpenApi(ApiDescription.Describe)
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
                json.SerializerOptions.RespectNullableAnnotations = true;
                json.SerializerOptions.RespectRequiredConstructorParameters = true;
            });

        _server = builder.Build();
        _server.Use(async (http, next) =>
        {
            Kestrel.UseInvariantCulture();
            http.RequestServices = new GatewayServices(_gateway, http.RequestServices);
            await next(http);
        });
        _server.Use(new Problems(gateway.Log).Answer);
        _server.Use(SymbolPaths.Escape);
        _server.Use(new RequestGuard(settings.Operators, settings.AllowedHosts).Check);
        _server.Use((http, next) => ClusterHealth.Guard(settings.Cluster, http, next));
        _server.Use((http, next) => BodyLimit.Apply(http, next, _gateway.Sequencer.Memory));
        _server.Use(new AuditRecorder(audit, () => _gateway.Sequencer.Clock.Now, gateway.Log).Record);

        // The first request to be routed has every route compiled, which a probe of readiness must not wait for.
        _server.Use((http, next) => http.Request is { Path.Value: HealthPath, Method: "GET" }
            ? Health(_gateway, settings).ExecuteAsync(http)
            : next(http));
        _server.UseRouting();
        _server.Use(SymbolPaths.Restore);
        _server.MapOpenApi();
        _server.MapGet(HealthPath, Health)
            .WithTags("Health")
            .WithSummary("200 once logons are accepted. Needs no token.");

        _server.MapGet("/metrics", () => _metrics.Scrape())
            .WithTags("Health")
            .WithSummary("Prometheus metrics. Needs no token.");
        ConsoleFiles.Map(_server, typeof(AdminServer).Assembly);

        var api = _server.MapGroup("/api/v1");
        AccessRoutes.Map(api.MapGroup("").WithTags("Access"));
        ClockRoutes.Map(api.MapGroup("").WithTags("Clock"));
        ProductRoutes.Map(api.MapGroup("").WithTags("Markets"));
        BookRoutes.Map(api.MapGroup("").WithTags("Markets"));
        BoardRoutes.Map(api.MapGroup("").WithTags("Markets"));
        TickRoutes.Map(api.MapGroup("").WithTags("Markets"));
        TapeRoutes.Map(api.MapGroup("").WithTags("Markets"));
        OrderRoutes.Map(api.MapGroup("").WithTags("Orders"));
        TicketRoutes.Map(api.MapGroup("").WithTags("Order ticket"));
        HaltRoutes.Map(api.MapGroup("").WithTags("Halts"));
        PriceRoutes.Map(api.MapGroup("").WithTags("Clearing"));
        TradeRoutes.Map(api.MapGroup("").WithTags("Clearing"));
        PositionRoutes.Map(api.MapGroup("").WithTags("Clearing"));
        StatementRoutes.Map(api.MapGroup("").WithTags("Clearing"));
        ImportRoutes.Map(api.MapGroup("").WithTags("Clearing"));
        SwitchRoutes.Map(api.MapGroup("").WithTags("Clearing"));
        ConnectionRoutes.Map(api.MapGroup("").WithTags("Sessions"));
        SessionRoutes.Map(api.MapGroup("").WithTags("Sessions"));
        MessageRoutes.Map(api.MapGroup("").WithTags("Sessions"));
        FaultRoutes.Map(api.MapGroup("").WithTags("Sessions"));
        ResetRoutes.Map(api.MapGroup("").WithTags("Simulator"));
        RuleRoutes.Map(api.MapGroup("").WithTags("Scripted answers"));
        FirmRoutes.Map(api.MapGroup("").WithTags("Risk"));
        api.MapPost("/snapshots", async (Sequencer ring) => new SnapshotView(await ring.SnapshotAsync()))
            .WithTags("Journal").WithSummary("Takes a snapshot now, as before a backup.");
        BlockRoutes.Map(api.MapGroup("").WithTags("Blocks"));
        TotalReturnRoutes.Map(api.MapGroup("").WithTags("Total return futures"));
    }

    public int Port => _listening?.IPEndPoint?.Port ?? 0;

    public Task StartAsync() => Kestrel.StartAsync(_server, _address);

    /// <summary>Turns the requests to come to this gateway.</summary>
    [MemberNotNull(nameof(_gateway), nameof(_metrics))]
    public void Serve(FixGateway gateway)
    {
        _metrics = new VenueMetrics(gateway, _settings.Cluster);
        gateway.Sequencer.Observer = _metrics;
        _gateway = gateway;
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        await _server.DisposeAsync();
    }

    private static Results<Ok<HealthView>, ProblemHttpResult> Health(FixGateway gateway, AdminSettings settings) =>
        gateway.Sequencer.Failure.IsCompleted || gateway.Stopping.IsCancellationRequested
            ? throw new VenueStoppedException()
            : gateway.Sequencer.Clock.Trouble is { } trouble
                ? TypedResults.Problem(trouble, statusCode: StatusCodes.Status503ServiceUnavailable)
                : TypedResults.Ok(new HealthView("ok", settings.Cluster?.Role, settings.Cluster?.Lag));

    internal sealed record SnapshotView(long Position);
}
