using System.Net;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Venue.FixSpec.Wire;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Connections;

internal sealed class TlsTests
{
    private ScratchFolder _files;

    [OneTimeSetUp]
    public void IssueCertificates()
    {
        _files = new ScratchFolder();
        using var authority = Issue("ca", issuer: null);
        using var otherAuthority = Issue("other-ca", issuer: null);
        Issue("venue", authority).Dispose();
        Issue("client", authority).Dispose();
        Issue("stranger", otherAuthority).Dispose();
        Issue("client-only", authority, usage: "1.3.6.1.5.5.7.3.2").Dispose();
    }

    [OneTimeTearDown]
    public void RemoveCertificates() => _files.Dispose();

    [Test]
    public void Both_ports_speak_only_TLS_and_a_silent_peer_holds_up_nobody()
    {
        using var venue = new TestVenue(config: $"limits.logon_seconds = 600\n{Config()}");
        venue.Connect("SILENT");

        Assert.That((CanLogOn(venue), CanCall(venue)), Is.EqualTo((true, true)));
        Assert.That(() => venue.Get("clock"), Throws.InnerException.TypeOf<HttpRequestException>());
    }

    [TestCase("client", true)]
    [TestCase("stranger", false)]
    [TestCase(null, false)]
    public void With_client_authorities_only_their_certificates_get_in(string? certificate, bool getsIn)
    {
        using var venue = new TestVenue(config: Config($"client_ca = '{_files["ca.crt"]}'"));

        Assert.That((CanLogOn(venue, certificate), CanCall(venue, certificate)), Is.EqualTo((getsIn, getsIn)));
    }

    [Test]
    public void Client_certificates_can_be_asked_for_on_one_port()
    {
        using var venue = new TestVenue(config: Config($"client_ca = '{_files["ca.crt"]}'\nclient_ports = ['fix']"));

        Assert.That((CanLogOn(venue), CanCall(venue)), Is.EqualTo((false, true)));
    }

    [Test]
    public void TLS_can_be_kept_to_one_port()
    {
        using var venue = new TestVenue(config: Config("ports = ['http']"));

        venue.LogOn("PLAIN").ExpectOnly();
        Assert.That(CanCall(venue));
    }

    [Test]
    public void The_command_line_trades_and_operates_with_a_client_certificate()
    {
        using var venue = new TestVenue(config: Config($"client_ca = '{_files["ca.crt"]}'"));
        string[] tls =
            ["--tls-ca", _files["ca.crt"], "--tls-cert", _files["client.crt"], "--tls-key", _files["client.key"]];

        var order = CommandLine.Run(["order", "buy", "1", "TEST", "50", "--port", $"{venue.Host.FixPort}", .. tls]);
        var inject = CommandLine.Run(
            ["inject", "--orders", "200", "--max-unanswered", "0", "--port", $"{venue.Host.FixPort}", .. tls]);
        var logon = _files.Write(
            "logon.def", "iCONNECT\nI8=FIX.4.4|35=A|34=1|49=ME|52=<TIME>|56=VENUE|98=0|108=30|\nE35=A|\n");
        var script = CommandLine.Run(["script", logon, "--port", $"{venue.Host.FixPort}", .. tls]);
        using var ctl = new VenueProcess(
            ["ctl", "sessions", "--url", $"https://127.0.0.1:{venue.Host.HttpPort}", .. tls],
            ("VENUE_ADMIN_TOKEN", TestVenue.Token));

        foreach (var (exitCode, output, errors) in new[] { order, inject, script })
            Assert.That(exitCode, Is.Zero, output + errors);
        Assert.That(ctl.WaitForExit().Output, Does.Match(@"CLI\s+FIX.4.4"));
    }

    [Test]
    public void The_log_says_when_a_client_fails_the_handshake()
    {
        using var data = new ScratchFolder();
        using var venue = VenueProcess.Serve(
            data["data"], ["--config", _files.Write("fix-only.toml", Config("ports = ['fix']"))]);

        using var plain = venue.Connect("PLAIN").SendLogon();

        Assert.That(
            venue.WaitFor(".*TLS handshake.*").Value,
            Does.Contain("127.0.0.1").And.Contain("check that the client uses TLS"));
    }

    [TestCase("venue", "client", "", "check the file, its key and its password")]
    [TestCase("client-only", "client-only", "", "server authentication")]
    [TestCase("venue", "venue", "ports = []", "or remove [tls]")]
    [TestCase("venue", "venue", "client_ports = ['fix']", "give client_ca too")]
    public void A_mistake_in_the_settings_is_named_before_the_venue_starts(
        string certificate, string key, string more, string advice)
    {
        var path = _files.Write("bad.toml", $"[tls]\ncertificate = '{certificate}.crt'\nkey = '{key}.key'\n{more}");

        Assert.That(
            () => ConfigFile.Read(path), Throws.Exception.Message.Contains("bad.toml").And.Message.Contains(advice));
    }

    private string Config(string more = "") =>
        $"[tls]\ncertificate = '{_files["venue.crt"]}'\nkey = '{_files["venue.key"]}'\n{more}";

    private SslClientAuthenticationOptions Options(string? certificate) => new()
    {
        TargetHost = "127.0.0.1",
        CertificateChainPolicy = Certificates.Trusting(Certificates.Authorities(_files["ca.crt"])),
        LocalCertificateSelectionCallback = (_, _, _, _, _) =>
            certificate is null
                ? null
                : Certificates.WithKey(_files[$"{certificate}.crt"], _files[$"{certificate}.key"], null),
    };

    private bool CanLogOn(TestVenue venue, string? certificate = null)
    {
        var client = venue.Connect("ACME");
        var secure = new SslStream(client.Stream);
        client.Stream = secure;
        try
        {
            secure.AuthenticateAsClient(Options(certificate));
            return client.SendLogon().Next()?.Type == "A";
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            return false;
        }
    }

    private bool CanCall(TestVenue venue, string? certificate = null)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = Options(certificate) });
        try
        {
            using var answer = http.GetAsync($"https://127.0.0.1:{venue.Host.HttpPort}/healthz")
                .GetAwaiter()
                .GetResult();
            return answer.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    /// <summary>Writes NAME.crt and NAME.key. With no issuer, the certificate is an authority's.</summary>
    private X509Certificate2 Issue(string name, X509Certificate2? issuer, string? usage = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
        if (usage is not null)
            request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(usage)], critical: false));

        var certificate = issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, Guid.NewGuid().ToByteArray());
        _files.Write($"{name}.crt", certificate.ExportCertificatePem());
        _files.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
