using System.Net;
using Serilog;
using Venue.Gateway;
using Venue.Gateway.Sessions;

namespace Venue.Hosting.Configuration;

/// <summary>FIX clients that run in the venue's own process, such as the simulated traders.</summary>
internal interface ILocalClients
{
    /// <summary>The gateway's settings, with the clients' sessions added.</summary>
    GatewaySettings Joining(GatewaySettings settings);

    /// <summary>Called once the port is open. The venue disposes of the result as it stops.</summary>
    IAsyncDisposable Start(FixGateway gateway, IPAddress bound, ILogger log);
}
