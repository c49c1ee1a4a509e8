using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Venue.FixSpec.Wire;
using Venue.Gateway.Connections;
using Venue.Gateway.Sessions;

namespace Venue.Admin.Http;

/// <summary>What the HTTP servers share.</summary>
internal static class Kestrel
{
    /// <summary>
    /// A server that reads no settings from files or the environment, and leaves signals to its owner.
    /// </summary>
    public static WebApplicationBuilder Builder()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "Venue" });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services.RemoveAll<IConnectionListenerFactory>()
            .AddSingleton<SocketTransportFactory>().AddSingleton<IConnectionListenerFactory, GuardedListeners>();
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        return builder;
    }

    /// <summary>
    /// For the rest of the calling async method. A venue in a test's process would otherwise write numbers and times in
    /// that process's culture.
    /// </summary>
    public static void UseInvariantCulture()
    {
        if (!ReferenceEquals(CultureInfo.CurrentCulture, CultureInfo.InvariantCulture))
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    }

    public static void Secure(this TlsSettings tls, ListenOptions listen, Limits limits) =>
        listen.UseHttps(new HttpsConnectionAdapterOptions
        {
            ServerCertificate = tls.Certificate,
            ServerCertificateChain = tls.Chain,
            HandshakeTimeout = TimeSpan.FromSeconds(limits.LogonSeconds),
            CheckCertificateRevocation = false,
            ClientCertificateMode = tls.ClientAuthorities is null
                ? ClientCertificateMode.NoCertificate
                : ClientCertificateMode.RequireCertificate,
            OnAuthenticate = (_, options) => options.CertificateChainPolicy =
                tls.ClientAuthorities is { } authorities ? Certificates.Trusting(authorities) : null,
        });

    public static async Task StartAsync(WebApplication server, IPEndPoint address)
    {
        try
        {
            await server.StartAsync();
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw Acceptor.CannotListen(
                address, "--http-port", error, isInUse: error.InnerException is AddressInUseException);
        }
    }

    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
