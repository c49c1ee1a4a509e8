using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Sessions;

/// <summary>
/// A port's certificate and its chain. With client authorities, every client must show a certificate of theirs.
/// </summary>
internal sealed record TlsSettings(
    X509Certificate2 Certificate, X509Certificate2Collection Chain, X509Certificate2Collection? ClientAuthorities)
{
    public SslServerAuthenticationOptions ForStreams() => new()
    {
        ServerCertificateContext = SslStreamCertificateContext.Create(Certificate, Chain, offline: true),
        ClientCertificateRequired = ClientAuthorities is not null,
        CertificateChainPolicy = ClientAuthorities is null ? null : Certificates.Trusting(ClientAuthorities),
    };
}
