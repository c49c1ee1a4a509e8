using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Serilog;
using Venue.Admin.Http;
using Venue.Admin.Settings;
using Venue.Certifier.Wire;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Runtime.Storage;

namespace Venue.Certifier.SelfService;

/// <summary>Self-service certification: one FIX port and one web site, for many candidates at once.</summary>
internal sealed class Portal : IAsyncDisposable
{
    public const string DefaultDataFolder = "certify-data";

    private const int MostBodyBytes = 16 << 10;

    private readonly Parts _parts = new();

    private Portal()
    {
    }

    public CandidateList CandidateList { get; private set; } = null!;

    public IPEndPoint FixAddress { get; private set; } = null!;

    public IPEndPoint HttpAddress { get; private set; } = null!;

    public Uri Site { get; private set; } = null!;

    public string OperatorToken { get; private set; } = "";

    /// <summary>It carries the token, unless the environment gave that.</summary>
    public string OperatorLink =>
        $"{Site}#operator={(ApiToken.Admin.FromEnvironment is null ? Uri.EscapeDataString(OperatorToken) : "")}";

    public static async Task<Portal> StartAsync(CertificationPlan plan)
    {
        var portal = new Portal();
        try
        {
            await portal.StartPartsAsync(plan, plan.Settings.Venue);
            return portal;
        }
        catch
        {
            await portal.DisposeAsync();
            throw;
        }
    }

    /// <summary>The token is in the fragment, which a browser keeps out of logs and Referer headers.</summary>
    public string LinkOf(Candidate candidate) => $"{Site}#candidate={candidate.Token}";

    public ValueTask DisposeAsync() => _parts.DisposeAsync();

    private static void CheckExposure(VenueSettings venue)
    {
        if (!venue.RequiresPasswords)
            return;

        var need = venue.Gateway.Sessions.FirstOrDefault(session => session.Password is null) is { } open
            ? $"a password for {open.Key.CompId}"
            : venue.Gateway.Tls is null || venue.HttpTls is null ? "[tls] on both ports" : null;
        if (need is not null)
            throw new RefusedException(
                $"Binding to {venue.Bind} needs {need}; add that to the configuration, or allow_unauthenticated = "
                    + "true.");
    }

    private static WebApplication Build(VenueSettings venue, Action<ListenOptions> listening)
    {
        var builder = Kestrel.Builder();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = MostBodyBytes;
            kestrel.Limits.MaxConcurrentConnections = venue.Gateway.Limits.Connections;
            kestrel.Listen(venue.Bind, venue.HttpPort, listen =>
            {
                listening(listen);
                venue.HttpTls?.Secure(listen, venue.Gateway.Limits);
            });
        });
        builder.Services.AddRoutingCore().Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
            {
                json.SerializerOptions.RespectNullableAnnotations = true;
                json.SerializerOptions.RespectRequiredConstructorParameters = true;
            });
        return builder.Build();
    }

    private async Task StartPartsAsync(CertificationPlan plan, VenueSettings venue)
    {
        CheckExposure(venue);
        var folder = _parts.Own(DataFolder.Claim(venue.DataFolder));
        OperatorToken = ApiToken.Admin.FindOrCreate(folder.Path);
        var port = _parts.Own(new FixPort(plan.Settings.Address, venue.Gateway));
        CandidateList = _parts.Own(new CandidateList(plan, new ResultStore(folder)));
        FixAddress = port.Address;
        port.Open(CandidateList.ServeAsync, plan.Log);

        ListenOptions? listening = null;
        var server = _parts.Own(Build(venue, listen => listening = listen));
        server.Use(
            new Problems(
                _parts.Own(new LoggerConfiguration().WriteTo.Console(formatProvider: null).CreateLogger())).Answer);
        server.Use(new RequestGuard([Operator.Admin(OperatorToken)], venue.AllowedHosts).Check);
        server.UseRouting();
        ConsoleFiles.Map(server, typeof(Portal).Assembly);
        server.MapGet("/healthz", () => new { Status = "ok" });
        var tls = venue.Gateway.Tls;
        var connection = new ConnectionView(
            port.Address.Port, venue.Gateway.CompId, tls is not null, tls?.ClientAuthorities is not null);
        new PortalRoutes(CandidateList, connection).Map(server);
        await Kestrel.StartAsync(server, new IPEndPoint(venue.Bind, venue.HttpPort));

        HttpAddress = listening!.IPEndPoint!;
        var isWildcard = venue.Bind.Equals(IPAddress.Any) || venue.Bind.Equals(IPAddress.IPv6Any);
        var host = venue.AllowedHosts is [var name, ..] ? name : $"{(isWildcard ? IPAddress.Loopback : venue.Bind)}";
        Site = new UriBuilder(
            venue.HttpTls is null ? Uri.UriSchemeHttp : Uri.UriSchemeHttps, host, HttpAddress.Port).Uri;
    }
}
