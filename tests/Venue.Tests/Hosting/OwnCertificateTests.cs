using System.Net;
using System.Security.Cryptography.X509Certificates;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Tests.Support;

namespace Venue.Tests.Hosting;

internal sealed class OwnCertificateTests
{
    private static readonly DateTimeOffset Now = new(2026, 1, 14, 0, 0, 0, TimeSpan.Zero);

    [Test]
    public void Without_data_only_the_certificate_is_written_and_it_ends_with_the_venue()
    {
        var settings = new VenueSettings { Bind = IPAddress.Parse("127.0.0.7") }.InMemory();
        string path;
        using (var own = new OwnCertificate(settings, Now))
        {
            path = own.Securing(settings).CertificateToTrust;
            using var certificate = X509CertificateLoader.LoadCertificateFromFile(path);
            string[] hosts = ["localhost", "127.0.0.1", "::1", "127.0.0.7", "example.com"];

            Assert.That(hosts.Where(host => certificate.MatchesHostname(host)), Is.EqualTo(hosts[..^1]));
            Assert.That(Directory.GetFiles(Path.GetDirectoryName(path)), Is.EqualTo([path]));
            Assert.That(File.ReadAllText(path), Does.Not.Contain("PRIVATE"));
        }

        Assert.That(path, Does.Not.Exist);
    }

    [TestCase("127.0.0.1", 400, true)]
    [TestCase("0.0.0.0", 0, true)]
    [TestCase("127.0.0.7", 0, false)]
    [TestCase("127.0.0.1", 900, false)]
    public void A_data_folder_keeps_the_certificate_while_it_serves(string bind, int daysLater, bool isKept)
    {
        using var folder = new ScratchFolder();
        var settings = new VenueSettings { DataFolder = folder.Path };
        new OwnCertificate(settings, Now).Dispose();
        var first = File.ReadAllText(folder["venue.crt"]);

        new OwnCertificate(settings with { Bind = IPAddress.Parse(bind) }, Now.AddDays(daysLater)).Dispose();

        Assert.That(File.ReadAllText(folder["venue.crt"]) == first, Is.EqualTo(isKept));
        if (!OperatingSystem.IsWindows())
            Assert.That(
                File.GetUnixFileMode(folder["venue-tls.pem"]),
                Is.EqualTo(UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }
}
