using System.Diagnostics;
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
    private static readonly TimeSpan PortPatience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan PortRetry = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// Tries the catalogue, the risk settings and the FIX address, whose port a primary on this host may hold.
    /// </summary>
    public static void CheckSettings(VenueSettings settings, ILogger log)
    {
        settings.Risk.ApplyTo(Preview.Of(settings));
        foreach (var address in settings.FixAddresses.Where(IsInUse))
            log.Warning(
                "Port {Port} is in use; unless the primary has it, free it before this node takes over",
                address.Port);
    }

    /// <summary>Gives a former primary on this host time to let go of the FIX ports.</summary>
    public static async Task AwaitFixPortAsync(VenueSettings settings, ILogger log, CancellationToken cancel)
    {
        if (settings.FixAddresses.FirstOrDefault(IsInUse) is not { } taken)
            return;

        log.Warning("Waiting up to {Seconds} seconds for port {Port}", PortPatience.TotalSeconds, taken.Port);
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < PortPatience && settings.FixAddresses.Any(IsInUse))
            await Task.Delay(PortRetry, cancel);
    }

    /// <summary>Tries the sessions against a core that has caught up.</summary>
    public static void Rehearse(GatewayOutput output) => output.Sessions.CheckStart();

    public static Action<RefusedException> KeepFirm(ILogger log) => refusal =>
        log.Error(
            "A session keeps its firm, and cannot log on to this node until that is settled: {Reason}",
            refusal.Message);

    public static void TakeOnCatalogue(JournaledExchange core, VenueSettings settings, ILogger log)
    {
        try
        {
            var catalogue = settings.ReadCatalogue();
            if (!catalogue.IsInForce(core.Exchange))
                core.Execute(catalogue);
        }
        catch (RefusedException refusal)
        {
            log.Warning("This node's catalogue is refused, so the one in force stays: {Reason}", refusal.Message);
        }
    }

    private static bool IsInUse(IPEndPoint address)
    {
        try
        {
            using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(address);
            return false;
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            return true;
        }
        catch (SocketException error)
        {
            throw new RefusedException($"Cannot listen on {address} ({error.Message}); check --bind and --fix-port.");
        }
    }
}
