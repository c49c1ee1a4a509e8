using Microsoft.Extensions.DependencyInjection;
using Venue.Gateway;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Http;

/// <summary>
/// Gives a request the gateway that runs now, since a reset replaces it. The container cannot: it would dispose of
/// what it handed out.
/// </summary>
internal sealed class GatewayServices(FixGateway gateway, IServiceProvider others) : IKeyedServiceProvider
{
    public object? GetService(Type serviceType) =>
        serviceType == typeof(FixGateway) ? gateway
        : serviceType == typeof(Sequencer) ? gateway.Sequencer
        : others.GetService(serviceType);

    public object? GetKeyedService(Type serviceType, object? serviceKey) =>
        others.GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
        others.GetRequiredKeyedService(serviceType, serviceKey);
}
