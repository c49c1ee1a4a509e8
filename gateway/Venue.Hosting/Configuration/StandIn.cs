using Venue.FixSpec.Names;
using Venue.Gateway.Dialects;

namespace Venue.Hosting.Configuration;

internal static class StandIn
{
    /// <summary>
    /// Settings that take any other venue's client: any name for the venue, any symbol, any plain meaning.
    /// </summary>
    public static VenueSettings ForAnyClient(this VenueSettings settings, UserDictionary? theirs = null)
    {
        var gateway = settings.Gateway;
        return settings with
        {
            IsSimulator = true,
            AnySymbol = true,
            AlwaysOpen = settings.AlwaysOpen || settings.Clock is null,
            Gateway = gateway with
            {
                AllowsFaults = true,
                SessionDefaults = gateway.SessionDefaults with { Dialect = Open(gateway.SessionDefaults.Dialect) },
                Sessions = [.. gateway.Sessions.Select(session => session with { Dialect = Open(session.Dialect) })],
            },
        };

        Dialect Open(Dialect dialect) => dialect with
        {
            VenueCompId = dialect.VenueCompId ?? Dialect.AnyCompId,
            Dictionary = theirs ?? dialect.Dictionary,
            IsTolerant = dialect.IsTolerant ?? true,
        };
    }
}
