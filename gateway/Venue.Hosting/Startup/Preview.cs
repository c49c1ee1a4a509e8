using Venue.Engine;
using Venue.Hosting.Configuration;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journaling;

namespace Venue.Hosting.Startup;

internal static class Preview
{
    /// <summary>The markets as a new venue with these settings would find them. Nothing is stored or served.</summary>
    public static Exchange Of(VenueSettings settings)
    {
        var exchange = new Exchange(new EventDigest());
        exchange.AdvanceTo(settings.Clock ?? new HostTime().Now);
        settings.ReadCatalogue().ApplyTo(exchange);
        return exchange;
    }
}
