using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Flags;

/// <summary>The flags of every command that logs on to an acceptor. The defaults suit a default venue.</summary>
internal sealed class ConnectionOptions(Command command, string defaultSender)
{
    private const string PasswordVariable = "VENUE_PASSWORD";

    private readonly Option<string> _host =
        command.Flag<string>("--host", "The acceptor's host name or address.", "HOST").Default("127.0.0.1");
    private readonly Option<int> _port = command.Flag<int>(
        "--port", "The acceptor's FIX port.", "PORT").Default(VenueSettings.DefaultFixPort);
    private readonly Option<string> _fix = command.Flag<string>(
        "--fix", "The FIX version: 4.2, 4.3, 4.4, 5.0, 5.0SP1 or 5.0SP2.", "VERSION").Default("4.4");
    private readonly Option<string> _sender =
        command.Flag<string>("--sender", "The SenderCompID(49) to log on with.", "ID").Default(defaultSender);
    private readonly Option<string> _target =
        command.Flag<string>("--target", "The acceptor's CompID, sent as TargetCompID(56).", "ID").Default("VENUE");
    private readonly Option<string?> _password = command.Flag<string?>(
        "--password", $"The session's password. Default: the environment variable {PasswordVariable}.", "TEXT");
    private readonly Option<bool> _tls = command.Flag<bool>(
        "--tls", "Connect with TLS. --tls-ca and --tls-cert imply this.");
    private readonly TlsFlags _certificates = new(command);
    private readonly Option<string[]> _logonFields = command.Flag<string[]>(
        "--logon-field", "Add a field to the Logon, by name or tag. It may be repeated.", "NAME=VALUE");
    private readonly Option<string[]> _fields = command.Flag<string[]>(
        "--field",
        "Add a field to order requests, by name or tag. It replaces the tool's own value, and an empty value leaves "
        + "the field out. It may be repeated.",
        "NAME=VALUE");

    public ClientSettings Read(ParseResult given) => new(
        given.GetRequiredValue(_host),
        Options.Port(given.GetValue(_port), _port.Name),
        FixVersions.Parse(given.GetRequiredValue(_fix))
            ?? throw new RefusedException($"--fix must be {FixVersions.Choices}."),
        given.GetRequiredValue(_sender),
        given.GetRequiredValue(_target))
    {
        Password = given.GetValue(_password) ?? Environment.GetEnvironmentVariable(PasswordVariable),
        LogonFields = UserFields.From(given, _logonFields),
        Fields = UserFields.From(given, _fields),
        Tls = given.GetValue(_tls) || _certificates.IsGiven(given)
            ? _certificates.Read(given, given.GetRequiredValue(_host))
            : null,
    };
}
