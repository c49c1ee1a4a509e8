using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Venue.Gateway;

/// <summary>The FIX port: a Kestrel server of its own, so that its socket settings do not reach HTTP.</summary>
internal sealed class FixListener : IAsyncDisposable
{
    private const string PastHandshake = nameof(PastHandshake);

    private readonly WebApplication _server;
    private ListenOptions? _listening;

    public FixListener(FixGateway gateway, IPEndPoint address)
    {
        var builder = Kestrel.Builder();
        builder.WebHost.UseSockets(sockets =>
        {
            // A flush then ends only when the socket has the bytes, which is what "written" must mean.
            sockets.MaxWriteBufferSize = 1;
            sockets.UnsafePreferInlineScheduling = true;
            sockets.WaitForDataBeforeAllocatingBuffer = false;
        });
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(address, listen =>
        {
            _listening = listen;
            listen.Use(gateway.LimitConnections);
            if (gateway.Settings.Tls is { } tls)
            {
                listen.Use(next => socket => WatchHandshakeAsync(socket, next, gateway.Log));
                tls.Secure(listen, gateway.Settings.Limits);
            }

            listen.Run(socket =>
            {
                socket.Items[PastHandshake] = true;
                return new FixConnection(gateway, socket).RunAsync();
            });
        }));
        _server = builder.Build();
    }

    public int Port => _listening?.IPEndPoint?.Port ?? 0;

    public Task StartAsync(IPEndPoint address) => Kestrel.StartAsync(_server, address, "--fix-port");

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        await _server.DisposeAsync();
    }

    /// <summary>Kestrel drops a failed handshake in silence, and the client sees only a closed connection.</summary>
    private static async Task WatchHandshakeAsync(ConnectionContext socket, ConnectionDelegate handshake, Serilog.ILogger log)
    {
        await handshake(socket);
        if (!socket.Items.ContainsKey(PastHandshake))
        {
            log.ForContext("Source", socket.RemoteEndPoint).Warning(
                "Closed a connection that did not finish the TLS handshake; "
                + "check that the client uses TLS, trusts the venue's certificate, and shows its own if client_ca is set");
        }
    }
}

/// <summary>What the FIX and HTTP servers share.</summary>
internal static class Kestrel
{
    /// <summary>A server that reads no settings from files or the environment, and leaves signals to its owner.</summary>
    public static WebApplicationBuilder Builder()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = "Venue" });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        return builder;
    }

    public static async Task StartAsync(WebApplication server, IPEndPoint address, string flag)
    {
        try
        {
            await server.StartAsync();
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw new RefusedException(error.InnerException is AddressInUseException
                ? $"Port {address.Port} is already in use; stop what is using it, or choose another with {flag}."
                : $"Cannot listen on {address} ({error.Message}); check --bind and {flag}.");
        }
    }

    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
