using System.Runtime.CompilerServices;
using Serilog;
using Venue.Gateway.Sessions;
using Venue.Runtime.Journaling;

namespace Venue.Gateway;

/// <summary>Gives each core its one output. Recovery may try several cores before it settles on one.</summary>
internal sealed class GatewayOutputFactory(GatewaySettings settings, ILogger log)
{
    private readonly ConditionalWeakTable<JournaledExchange, GatewayOutput> _outputs = [];

    public GatewayOutput For(JournaledExchange core) =>
        _outputs.GetValue(core, owner => new GatewayOutput(owner, settings, log));
}
