using System.Security.Cryptography.X509Certificates;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>Reads <c>[tls]</c>. It serves both ports unless <c>ports</c> names one.</summary>
internal static class TlsConfig
{
    public static (TlsSettings? Fix, TlsSettings? Http) Read(TomlTable? table)
    {
        if (table is null)
            return (null, null);

        table.Only(ConfigKeys.Tls);
        var certificate = table.Required("certificate");
        var password = table["password_env"] is { } variable ? SessionConfig.FromEnvironment(variable) : null;
        var keyPath = table["key"] is { } key ? ConfigFile.PathOf(key) : null;
        var tls = new TlsSettings(
            Load(certificate, path => Certificates.WithKey(path, keyPath, password)),
            Load(certificate, Certificates.AllIn),
            table["client_ca"] is { } authorities ? Load(authorities, Certificates.Authorities) : null);
        if (!CanServe(tls.Certificate))
            throw certificate.Place.Error("give a certificate for server authentication, with its private key");
        if (table["ports"] is { } ports && ports.Items().Length == 0)
            throw ports.Place.Error("name \"fix\", \"http\" or both, or remove [tls]");
        if (table["client_ports"] is { } checkedPorts && tls.ClientAuthorities is null)
            throw checkedPorts.Place.Error("give client_ca too, or no client will be asked for a certificate");

        return (For("fix"), For("http"));

        TlsSettings? For(string port) =>
            !Names("ports", port) ? null : Names("client_ports", port) ? tls : tls with { ClientAuthorities = null };

        bool Names(string list, string port) =>
            table[list]?.Items().Select(item => item.OneOf(("fix", "fix"), ("http", "http"))).ToList().Contains(port)
            ?? true;
    }

    private static bool CanServe(X509Certificate2 certificate) => certificate.HasPrivateKey
        && certificate.Extensions.OfType<X509EnhancedKeyUsageExtension>()
            .All(usages => usages.EnhancedKeyUsages[Certificates.ServerAuthentication] is not null);

    private static T Load<T>(TomlValue file, Func<string, T> load)
    {
        try
        {
            return load(ConfigFile.PathOf(file));
        }
        catch (InvalidDataException error)
        {
            throw file.Place.Error(error.Message);
        }
    }
}
