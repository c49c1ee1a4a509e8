using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Venue.Admin;
using Venue.Admin.Http;
using Venue.Admin.Routes;
using Venue.Admin.Settings;
using Venue.Engine.Values;

namespace Venue.Certifier.Proxy;

/// <summary>The proxy's live view, made of the console's own parts, and the few routes that it calls.</summary>
internal sealed class ProxyPage : IAsyncDisposable
{
    private readonly WebApplication _server;
    private readonly IPEndPoint _address;
    private ListenOptions? _listening;

    public ProxyPage(IPEndPoint address, string token, Recorder recorder, bool allowsFaults)
    {
        _address = address;
        var builder = Kestrel.Builder();
        builder.Services.AddRoutingCore().Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(address, listen => _listening = listen));
        _server = builder.Build();
        _server.Use(new Problems(Serilog.Core.Logger.None).Answer);
        _server.Use(new RequestGuard([Operator.Admin(token)], []).Check);
        _server.UseRouting();
        ConsoleFiles.Map(_server, typeof(AdminServer).Assembly, front: "proxy.html");

        var api = _server.MapGroup("/api/v1");
        api.MapGet("/sessions", () => recorder.Read((sessions, _) => sessions.Values
            .Select(each => new { each.CompId, Status = each.Connection is null ? "logged-out" : "logged-on" })
            .ToList()));
        api.MapGet("/sessions/{compId}/messages", (string compId, long? after) =>
            MessageRoutes.Views(Find(compId).Messages, after, Find(compId).Names));
        api.MapGet("/findings", () => recorder.Read((_, findings) => findings.Breaches
            .Select(each => new { Title = findings.Title(each), each.Count, each.First[0].Place, each.First[0].Text })
            .ToList()));
        api.MapPost("/sessions/{compId}/faults", (string compId, FaultRequest request) =>
        {
            var fault = allowsFaults
                ? request.ToFault()
                : throw new RefusedException("Faults are off; start the proxy with --faults.", Refusal.Forbidden);
            (Find(compId).Connection ?? throw new RefusedException($"{compId} is not connected.", Refusal.Conflict))
                .Inject(fault);
            return FaultRoutes.View(fault);
        });

        ProxiedSession Find(string compId) => recorder.Read((sessions, _) => sessions.GetValueOrDefault(compId))
            ?? throw new RefusedException($"No client called {compId} has come through the proxy.", Refusal.NotFound);
    }

    public IPEndPoint Address => _listening?.IPEndPoint ?? _address;

    public Task StartAsync() => Kestrel.StartAsync(_server, _address);

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        await _server.DisposeAsync();
    }
}
