using System.Net.Security;
using Venue.FixSpec.Wire;

namespace Venue.Cli.Flags;

/// <summary>How a command trusts the venue's certificate, and shows its own.</summary>
internal sealed class TlsFlags(Command command)
{
    private readonly Option<string?> _authorities = command.Flag<string?>(
        "--tls-ca", "A PEM file of certificate authorities to trust instead of the system's.", "FILE").Shared();

    private readonly Option<string?> _certificate =
        command.Flag<string?>("--tls-cert", "A client certificate to present.", "FILE").Shared();
    private readonly Option<string?> _key = command.Flag<string?>(
        "--tls-key", "The client certificate's private key, if it is in a separate file.", "FILE").Shared();

    public bool IsGiven(ParseResult given) =>
        (given.GetValue(_authorities) ?? given.GetValue(_certificate)) is not null;

    public SslClientAuthenticationOptions Read(ParseResult given, string host) => new()
    {
        TargetHost = host,
        CertificateChainPolicy = given.GetValue(_authorities) is { } file
            ? Certificates.Trusting(Certificates.Authorities(file))
            : null,
        ClientCertificates = given.GetValue(_certificate) is { } own
            ? [Certificates.WithKey(own, given.GetValue(_key), password: null)]
            : null,
    };
}
