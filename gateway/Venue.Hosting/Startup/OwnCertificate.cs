using System.Net;
using System.Security.Cryptography.X509Certificates;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;
using Venue.Runtime.Storage;

namespace Venue.Hosting.Startup;

/// <summary>
/// The certificate that a simulator makes for its FIX ports, and the file by which clients trust it. Without a data
/// folder the key is never written, and the file ends with the venue.
/// </summary>
internal sealed class OwnCertificate : IDisposable
{
    private const string CertificateFile = "venue.crt";
    private const string KeyFile = "venue-tls.pem";

    private readonly X509Certificate2 _certificate;
    private readonly DirectoryInfo? _temporary;
    private readonly string _path;

    /// <summary>A kept certificate serves until it expires, or the venue binds an address that it lacks.</summary>
    public OwnCertificate(VenueSettings settings, DateTimeOffset now)
    {
        if (!settings.KeepsData)
        {
            _certificate = Certificates.FromPem(SelfSigned.Pem(settings.Bind, now));
            _temporary = Directory.CreateTempSubdirectory("venue-tls-");
            _path = Path.Combine(_temporary.FullName, CertificateFile);
            File.WriteAllText(_path, $"{_certificate.ExportCertificatePem()}\n");
            return;
        }

        // Claimed, so that a start which will be refused does not replace a running venue's certificate.
        using var folder = DataFolder.Claim(settings.DataFolder);
        var keyPath = Path.Combine(folder.Path, KeyFile);
        _certificate = Kept(keyPath, settings.Bind, now) ?? Keep(SelfSigned.Pem(settings.Bind, now), keyPath);
        _path = Path.GetFullPath(Path.Combine(folder.Path, CertificateFile));
        folder.WriteLine(CertificateFile, _certificate.ExportCertificatePem());
    }

    /// <summary>The HTTP port is left as it is, since a browser would warn of this certificate.</summary>
    public VenueSettings Securing(VenueSettings settings) => settings with
    {
        CertificateToTrust = _path,
        Gateway = settings.Gateway with { Tls = new TlsSettings(_certificate, [], ClientAuthorities: null) },
    };

    public void Dispose()
    {
        _certificate.Dispose();
        if (_temporary is { Exists: true })
            _temporary.Delete(recursive: true);
    }

    private static X509Certificate2? Kept(string path, IPAddress bind, DateTimeOffset now)
    {
        if (!File.Exists(path))
            return null;

        var kept = Certificates.WithKey(path, keyPath: null, password: null);
        if (SelfSigned.Serves(kept, bind, now))
            return kept;

        kept.Dispose();
        return null;
    }

    private static X509Certificate2 Keep(string pem, string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        var draft = $"{path}.draft";
        using (var file = new StreamWriter(draft, options))
            file.Write(pem);
        File.Move(draft, path, overwrite: true);
        return Certificates.FromPem(pem);
    }
}
