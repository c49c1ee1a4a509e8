using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Venue.FixSpec.Wire;

/// <summary>Loads the certificates that both ends of a TLS connection need.</summary>
internal static class Certificates
{
    /// <summary>The extended key usage of a server's certificate.</summary>
    public const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    /// <summary>From a PEM file, with its key there or in another, or from a PKCS #12 file.</summary>
    /// <exception cref="InvalidDataException">The message says what to change.</exception>
    public static X509Certificate2 WithKey(string path, string? keyPath, string? password) => Reading(path, () =>
    {
        if (!IsPem(path))
            return X509CertificateLoader.LoadPkcs12FromFile(path, password);

        using var pem = password is null
            ? X509Certificate2.CreateFromPemFile(path, keyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);
        return ForTls(pem);
    });

    /// <summary>From text that holds a certificate and its key.</summary>
    public static X509Certificate2 FromPem(string text)
    {
        using var pem = X509Certificate2.CreateFromPem(text, text);
        return ForTls(pem);
    }

    /// <summary>Every certificate in a PEM file, such as a chain or a list of authorities.</summary>
    public static X509Certificate2Collection AllIn(string path) => Reading(path, () =>
    {
        var all = new X509Certificate2Collection();
        all.ImportFromPemFile(path);
        return all;
    });

    public static X509Certificate2Collection Authorities(string path) =>
        AllIn(path) is { Count: > 0 } all
            ? all
            : throw new InvalidDataException($"{path} holds no certificate; give a PEM file.");

    /// <summary>Trusts these authorities alone, and fetches nothing that a peer's certificate points to.</summary>
    public static X509ChainPolicy Trusting(X509Certificate2Collection authorities)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }

    /// <summary>Windows will not use a key for TLS until it has been through PKCS #12.</summary>
    private static X509Certificate2 ForTls(X509Certificate2 pem) =>
        X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);

    private static bool IsPem(string path) => File.ReadAllText(path).Contains("-----BEGIN", StringComparison.Ordinal);

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or ArgumentException or UnauthorizedAccessException)
        {
            throw new InvalidDataException(
                $"Cannot use the certificate {path} ({error.Message.TrimEnd('.')}); check the file, its key and its "
                    + "password.");
        }
    }
}
