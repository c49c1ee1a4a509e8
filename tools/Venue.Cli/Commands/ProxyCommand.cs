using System.Net;
using System.Security.Cryptography;
using Venue.Admin.Settings;
using Venue.Certifier.Logs;
using Venue.Certifier.Proxy;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Commands;

internal sealed class ProxyCommand(Command command)
{
    private readonly Option<int> _fixPort =
        command.Flag<int>("--fix-port", "The port that clients connect to; 0 takes any free port.", "PORT")
            .Default(9879);
    private readonly Option<string> _host =
        command.Flag<string>("--host", "The acceptor's host.", "HOST").Default("127.0.0.1");
    private readonly Option<int?> _port = command.Flag<int?>(
        "--port", "The acceptor's port. It must be given.", "PORT");
    private readonly Option<string?> _log =
        command.Flag<string?>("--log", "Append the messages to this file, with secrets masked.", "FILE");
    private readonly Option<int> _httpPort =
        command.Flag<int>("--http-port", "The port of the live view, which is always on loopback.", "PORT").Default(0);
    private readonly Option<string> _bind =
        command.Flag<string>("--bind", "The IP address to listen on for clients.", "ADDRESS").Default("127.0.0.1");
    private readonly Option<bool> _faults =
        command.Flag<bool>("--faults", "Let the live view and `venue ctl fault` do faults to what clients are sent.");
    private readonly Option<bool> _tls = command.Flag<bool>("--tls", "Use TLS to the acceptor.");
    private readonly TlsFlags _tlsFlags = new(command);
    private readonly Option<string?> _certificate =
        command.Flag<string?>("--listen-cert", "Use TLS to clients, with this certificate.", "FILE");
    private readonly Option<string?> _key =
        command.Flag<string?>("--listen-key", "That certificate's private key, if it is in a separate file.", "FILE");
    private readonly LogOptions _options = new(command);

    public static Command Create()
    {
        var command = new Command(
            "proxy",
            "Sit between a client and any acceptor: pass every byte on, record the messages and grade them live.");
        command.SetAction(new ProxyCommand(command).RunAsync);
        return command;
    }

    private static void Tell(string text) => Console.WriteLine($"{DateTime.UtcNow:HH:mm:ss} {FixText.Printable(text)}");

    private async Task<int> RunAsync(ParseResult given, CancellationToken stop)
    {
        var host = given.GetRequiredValue(_host);
        var port = given.GetValue(_port) ?? throw new RefusedException("Give the acceptor's port with --port.");
        var address = new IPEndPoint(
            ConfigFile.ParseAddress(given.GetRequiredValue(_bind))
                ?? throw new RefusedException("--bind must be an IP address, such as 127.0.0.1 or 0.0.0.0."),
            Options.Port(given.GetValue(_fixPort), _fixPort.Name));
        if (port == address.Port && ConfigFile.ParseAddress(host) is { } own && IPAddress.IsLoopback(own))
            throw new RefusedException(
                "--fix-port and --port are the same, so the proxy would call itself; change one.");

        var acceptor = new ClientSettings(host, Options.Port(port, _port.Name), default, Sender: "", Target: "")
        {
            Tls = given.GetValue(_tls) || _tlsFlags.IsGiven(given) ? _tlsFlags.Read(given, host) : null,
        };
        var tls = given.GetValue(_certificate) is { } path
            ? new TlsSettings(
                Certificates.WithKey(path, given.GetValue(_key), password: null), Certificates.AllIn(path), null)
            : null;
        await using var file = given.GetValue(_log) is { } log
            ? new FileStream(log, FileMode.Append, FileAccess.Write, FileShare.Read, 1 << 16)
            : null;
        var recorder = new Recorder(file, _options.Dictionary(given), Tell);
        recorder.Grader.Findings.OnBreach = (finding, evidence) =>
            Tell($"{recorder.Grader.Findings.Title(finding)}, at {evidence.Place}: {evidence.Text}");

        var token = ApiToken.Admin.FromEnvironment ?? RandomNumberGenerator.GetHexString(32, lowercase: true);
        var viewed = new IPEndPoint(IPAddress.Loopback, Options.Port(given.GetValue(_httpPort), _httpPort.Name));
        await using var page = new ProxyPage(viewed, token, recorder, given.GetValue(_faults));
        await page.StartAsync();
        await using (var proxy = new FixProxy(address, acceptor, tls?.ForStreams(), recorder, Tell))
        {
            Console.WriteLine(
                $"Point the client at {proxy.Address}. Its bytes go on to {FixText.Printable(host)}:{port}.");
            Console.WriteLine(
                "Live view: "
                    + $"http://{page.Address}/{(ApiToken.Admin.FromEnvironment is null ? $"#token={token}" : "")}");
            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        var reports = new LogReports("the proxy's traffic", recorder.Grader);
        reports.Write(Console.Out);
        Console.WriteLine($"{reports.Summary}.");
        return 0;
    }
}
