namespace Venue.Hosting;

/// <summary>Reads <c>[tls]</c>. It serves both ports unless <c>ports</c> names one.</summary>
internal static class TlsConfig
{
    public static (TlsSettings? Fix, TlsSettings? Http) Read(TomlTable? table)
    {
        if (table is null)
            return (null, null);

        table.Only("certificate", "key", "password_env", "client_ca", "ports", "client_ports");
        var certificate = table.Required("certificate");
        var password = table["password_env"] is { } variable ? SessionConfig.FromEnvironment(variable) : null;
        var keyPath = table["key"] is { } key ? ConfigFile.PathOf(key) : null;
        var tls = new TlsSettings(
            Load(certificate, path => Certificates.WithKey(path, keyPath, password)),
            Load(certificate, Certificates.AllIn),
            table["client_ca"] is { } authorities ? Load(authorities, Certificates.Authorities) : null);
        return (For("fix"), For("http"));

        TlsSettings? For(string port) => !Names("ports", port) ? null : Names("client_ports", port) ? tls : tls with { ClientAuthorities = null };

        bool Names(string list, string port) =>
            table[list]?.Items().Select(item => item.OneOf(("fix", "fix"), ("http", "http"))).ToList().Contains(port) ?? true;
    }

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
