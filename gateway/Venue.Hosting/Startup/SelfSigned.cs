using System.Net;
using System.Net.NetworkInformation;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Venue.FixSpec.Wire;

namespace Venue.Hosting.Startup;

/// <summary>Makes a server's certificate. It is no authority, so whoever trusts it trusts nothing else.</summary>
internal static class SelfSigned
{
    /// <summary>RSA, because old engines take nothing else.</summary>
    private const int KeyBits = 2048;

    /// <summary>Apple's systems refuse a certificate of more than 825 days.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromDays(820);

    /// <summary>Allows for a client whose clock is wrong.</summary>
    private static readonly TimeSpan Slack = TimeSpan.FromDays(1);

    /// <summary>The certificate and then its key.</summary>
    public static string Pem(IPAddress bind, DateTimeOffset now)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        foreach (var address in Reached(bind).Union([IPAddress.Loopback, IPAddress.IPv6Loopback]))
            names.AddIpAddress(address);

        using var key = RSA.Create(KeyBits);
        var request = new CertificateRequest(
            "CN=localhost, O=Venue simulator", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity());
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension([new Oid(Certificates.ServerAuthentication)], critical: false));
        using var certificate = request.CreateSelfSigned(now - Slack, now + Life);
        return $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n";
    }

    /// <summary>A machine's addresses come and go, so a wildcard asks for none of them here.</summary>
    public static bool Serves(X509Certificate2 certificate, IPAddress bind, DateTimeOffset now) =>
        certificate.NotBefore <= now
        && certificate.NotAfter > now + Slack
        && (IsWildcard(bind) || certificate.MatchesHostname(new IPAddress(bind.GetAddressBytes()).ToString()));

    private static IEnumerable<IPAddress> Reached(IPAddress bind) => IsWildcard(bind)
        ? NetworkInterface.GetAllNetworkInterfaces()
            .SelectMany(card => card.GetIPProperties().UnicastAddresses)
            .Select(unicast => unicast.Address)
        : [bind];

    private static bool IsWildcard(IPAddress bind) => bind.Equals(IPAddress.Any) || bind.Equals(IPAddress.IPv6Any);
}
