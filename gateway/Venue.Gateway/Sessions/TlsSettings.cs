using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Sessions;

/// <summary>A port's certificate and its chain. With client authorities, every client must show a certificate of theirs.</summary>
internal sealed record TlsSettings(
    X509Certificate2 Certificate, X509Certificate2Collection Chain, X509Certificate2Collection? ClientAuthorities)
{
    public void Secure(ListenOptions listen, Limits limits) => listen.UseHttps(new HttpsConnectionAdapterOptions
    {
        ServerCertificate = Certificate,
        ServerCertificateChain = Chain,
        HandshakeTimeout = TimeSpan.FromSeconds(limits.LogonSeconds),
        CheckCertificateRevocation = false,
        ClientCertificateMode = ClientAuthorities is null
            ? ClientCertificateMode.NoCertificate
            : ClientCertificateMode.RequireCertificate,
        OnAuthenticate = (_, tls) =>
            tls.CertificateChainPolicy = ClientAuthorities is null ? null : Certificates.Trusting(ClientAuthorities),
    });

    /// <summary>The same terms, for a port that Kestrel does not serve.</summary>
    public SslServerAuthenticationOptions ForStreams() => new()
    {
        ServerCertificateContext = SslStreamCertificateContext.Create(Certificate, Chain, offline: true),
        ClientCertificateRequired = ClientAuthorities is not null,
        CertificateChainPolicy = ClientAuthorities is null ? null : Certificates.Trusting(ClientAuthorities),
    };
}
