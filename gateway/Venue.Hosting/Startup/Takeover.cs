using System.Net;
using System.Net.Sockets;
using Serilog;
using Venue.Engine.Values;
using Venue.Gateway;
using Venue.Hosting.Configuration;
using Venue.Runtime.Journaling;

namespace Venue.Hosting.Startup;

/// <summary>
/// Whatever would stop a node from taking over refuses its start. What goes wrong while it stands by is only logged,
/// since a refusal then would leave the venue without a primary.
/// </summary>
internal static class Takeover
{
    /// <summary>Tries the catalogue, the risk settings and the FIX port.</summary>
    public static void CheckSettings(VenueSettings settings)
    {
        settings.Risk.ApplyTo(Preview.Of(settings));
        var address = new IPEndPoint(settings.Bind, settings.FixPort);
        try
        {
            using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(address);
        }
        catch (SocketException error)
        {
            throw new RefusedException(error.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? $"Port {address.Port} is already in use; stop what is using it, or choose another with --fix-port."
                : $"Cannot listen on {address} ({error.Message}); check --bind and --fix-port.");
        }
    }

    /// <summary>Tries the sessions against a core that has caught up.</summary>
    public static void Rehearse(GatewayOutput output) => output.Sessions.CheckStart();

    public static Action<RefusedException> KeepFirm(ILogger log) => refusal =>
        log.Error("A session keeps its firm, and cannot log on to this node until that is settled: {Reason}", refusal.Message);

    public static void TakeOnCatalogue(JournaledExchange core, VenueSettings settings, ILogger log)
    {
        try
        {
            if (settings.ReadCatalogue() is var catalogue && !catalogue.IsInForce(core.Exchange))
                core.Execute(catalogue);
        }
        catch (RefusedException refusal)
        {
            log.Warning("This node's catalogue is refused, so the one in force stays: {Reason}", refusal.Message);
        }
    }
}
