using Venue.Runtime.Cluster;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>Reads <c>[cluster]</c>.</summary>
internal static class ClusterConfig
{
    public const string DefaultStream = "VENUE";

    public static ClusterSettings? Read(TomlTable? table)
    {
        if (table is null)
            return null;

        table.Only(ConfigKeys.Cluster);
        var servers = table.Required("servers").Items().Select(Server).ToList();
        if (servers.Count == 0)
            throw table.Required("servers").Place.Error("list at least one server");
        if (table["stream"] is { } name
            && !name.Text().All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
            throw name.Place.Error("use letters, digits, - and _");
        if (table["credentials"] is { } file && !File.Exists(ConfigFile.PathOf(file)))
            throw file.Place.Error($"there is no file {ConfigFile.PathOf(file)}");

        var defaults = new ClusterSettings(servers, table["stream"]?.Text() ?? DefaultStream);
        return defaults with
        {
            Replicas = table["replicas"]?.Whole(1, 5) ?? defaults.Replicas,
            Lease = table["lease_seconds"] is { } lease ? TimeSpan.FromSeconds(lease.Whole(1, 3600)) : defaults.Lease,
            Credentials = table["credentials"] is { } credentials ? ConfigFile.PathOf(credentials) : null,
        };
    }

    private static string Server(TomlValue value) =>
        Uri.TryCreate(value.Text(), UriKind.Absolute, out var url)
        && url.Scheme is "nats" or "tls"
        && url.Host.Length > 0
            ? value.Text()
            : throw value.Place.Error("write a server like \"nats://127.0.0.1:4222\"");
}
