using Venue.Gateway.Sessions;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Cluster;

namespace Venue.Admin.Settings;

internal sealed record AdminSettings(IReadOnlyList<Operator> Operators)
{
    /// <summary>Names, other than localhost, by which browsers and tools may address the server.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>The venue forgets its sessions' sequence numbers when it stops.</summary>
    public bool IsTemporary { get; init; }

    public TlsSettings? Tls { get; init; }

    public ClusterStatus? Cluster { get; init; }

    /// <summary>Reads the configured catalogue files again.</summary>
    public required Func<ChangeCatalogue> ReadCatalogue { get; init; }

    /// <summary>Puts a simulator back as it started, or refuses with the reason.</summary>
    public required Func<Task> Reset { get; init; }
}
