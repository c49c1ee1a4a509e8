using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Venue.Gateway.Connections;

/// <summary>The FIX port: a Kestrel server of its own, so that its socket settings do not reach HTTP.</summary>
internal sealed class Acceptor : IAsyncDisposable
{
    private const string PastHandshake = nameof(PastHandshake);

    private readonly WebApplication _server;
    private readonly ConnectionServices _services;
    private ListenOptions? _listening;
    private int _connections;

    public Acceptor(ConnectionServices services, IPEndPoint address)
    {
        _services = services;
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
            listen.Use(LimitConnections);
            if (services.Settings.Tls is { } tls)
            {
                listen.Use(next => socket => WatchHandshakeAsync(socket, next, services.Log));
                tls.Secure(listen, services.Settings.Limits);
            }

            listen.Run(async socket =>
            {
                Kestrel.UseInvariantCulture();
                socket.Items[PastHandshake] = true;
                await new ConnectionHandler(services, socket).RunAsync();
            });
        }));
        _server = builder.Build();
    }

    public int Connections => Volatile.Read(ref _connections);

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

    private ConnectionDelegate LimitConnections(ConnectionDelegate next) => async socket =>
    {
        var most = _services.Settings.Limits.Connections;
        try
        {
            if (Interlocked.Increment(ref _connections) <= most)
                await next(socket);
            else
                _services.Log.Warning("Closed a connection from {Address}: the limit is {Limit}", socket.RemoteEndPoint, most);
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
        }
    };
}
