using System.Net;
using Venue.Admin.Settings;
using Venue.Hosting;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Printing;

/// <summary>What a simulator says once it is ready. Its commands work as printed.</summary>
internal sealed class SimulatorBanner(VenueHost venue, VenueSettings settings)
{
    public string Text => $"""


        Point your client here, and change nothing else:
          SocketConnectHost={Host}
          SocketConnectPort={venue.FixPort}{OtherPorts}{Trust}
        {Senders}, any TargetCompID and any symbol are accepted, in FIX 4.2 to 5.0 SP2.
        To try it without a client: venue order buy 100 AAPL 187.25{HostFlag}{PortFlag}{TlsFlag}
        To operate it: {Ctl}{UrlFlag} sessions
        Ctrl-C stops it{(settings.KeepsData ? "" : " and discards its data; use --data DIR to keep the data")}.

        """;

    private string Host => new Uri(venue.Url).DnsSafeHost;

    private string OtherPorts => venue.FixPorts.Count == 1
        ? ""
        : $"\nAny session may also use port {string.Join(" or ", venue.FixPorts.Skip(1))}.";

    private string Trust => settings.CertificateToTrust is not { } file ? "" : $"""

        FIX needs TLS. Have your client trust {file}{(settings.KeepsData ? "" : ", which is new at each start")}:
          QuickFIX/n       SSLCACertificate={file}
          QuickFIX/J       keytool -importcert -noprompt -file {Quoted(file)} -keystore venue.jks -storepass changeit
                           then SocketTrustStore=venue.jks, SocketTrustStorePassword=changeit, EnabledProtocols=TLSv1.2
          QuickFIX C++     CertificationAuthoritiesFile={file}
          Python, Go       SSL_CERT_FILE={Quoted(file)}
          Node.js          NODE_EXTRA_CA_CERTS={Quoted(file)}
        """;

    private string Senders => settings.Gateway.Sessions.Count == 0 ? "Any SenderCompID" : "The listed sessions";

    private string HostFlag => Host == IPAddress.Loopback.ToString() ? "" : $" --host {Host}";

    private string PortFlag => venue.FixPort == VenueSettings.DefaultFixPort ? "" : $" --port {venue.FixPort}";

    private string TlsFlag => settings.CertificateToTrust is { } file ? $" --tls-ca {Quoted(file)}"
        : settings.Gateway.Tls is null ? ""
        : " --tls";

    private string UrlFlag =>
        venue.Url == $"http://{IPAddress.Loopback}:{VenueSettings.DefaultHttpPort}" ? "" : $" --url {venue.Url}";

    private string Ctl => settings.KeepsData ? $"venue ctl --data {Quoted(settings.DataFolder)}"
        : ApiToken.Admin.FromEnvironment is null ? $"{Assignment(ApiToken.Admin.Variable, venue.Token)} venue ctl"
        : "venue ctl";

    private static string Quoted(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    /// <summary>
    /// Sets a variable for the command that follows, in PowerShell on Windows and in a POSIX shell elsewhere.
    /// </summary>
    private static string Assignment(string variable, string value) =>
        OperatingSystem.IsWindows() ? $"$env:{variable}='{value}';" : $"{variable}={value}";
}
