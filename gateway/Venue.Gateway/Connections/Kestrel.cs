using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Venue.Engine.Values;

namespace Venue.Gateway.Connections;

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

    /// <summary>
    /// For the rest of the calling async method. A venue in a test's process would otherwise write numbers and times in
    /// that process's culture.
    /// </summary>
    public static void UseInvariantCulture()
    {
        if (!ReferenceEquals(CultureInfo.CurrentCulture, CultureInfo.InvariantCulture))
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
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
