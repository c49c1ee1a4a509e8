using System.Net;
using Venue.Certifier;
using Venue.Certifier.Reports;
using Venue.Certifier.Scenarios;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Commands;

internal sealed class CertifyCommand(Command command)
{
    private readonly Argument<string[]> _files = command.Operand<string[]>(
        "files", "Scenario files, or folders of .toml files, to use instead of the built-in ones.");
    private readonly Option<string[]> _suites = command.Flag<string[]>(
        "--suite",
        "Run these suites: session, orders, market, drop-copy, matrices or matching. Default: all but matrices and "
        + "matching, or all with --serve.",
        "A,B");
    private readonly Option<string[]> _ids = command.Flag<string[]>(
        "--scenario", "Run these scenarios, in addition to any --suite. They run in the order of their files.", "A,B");
    private readonly Option<bool> _list =
        command.Flag<bool>("--list", "Print the chosen scenarios and their instructions, and exit.");
    private readonly Option<string?> _export =
        command.Flag<string?>("--export", "Write the built-in scenario files to this folder, and exit.", "DIR");
    private readonly Option<string> _bind = command.Flag<string>("--bind", "The IP address to listen on.", "ADDRESS")
        .Default("127.0.0.1");
    private readonly Option<int?> _port = command.Flag<int?>(
        "--port",
        "The FIX port to listen on; 0 takes any free port. Default: the configuration's, or 9878, or 0 with "
        + "--reference.",
        "PORT");
    private readonly Option<string> _compId = command.Flag<string>("--comp-id", "The venue's CompID.", "ID")
        .Default("VENUE");
    private readonly Option<string> _dropCopy = command.Flag<string>(
        "--drop-copy",
        "The SenderCompID of the client's drop-copy session.",
        "ID").Default(CertificationSettings.DefaultDropCopyId);
    private readonly Option<int> _timeout = command.Flag<int>(
        "--timeout",
        "The time that the client has for each step and each Logon. --serve raises the default to "
        + $"{SelfServiceOptions.TimeoutSeconds}.",
        "SECONDS").Default(120);
    private readonly Option<string> _html =
        command.Flag<string>("--html", "The HTML report to write or overwrite.", "FILE").Default("certification.html");
    private readonly Option<string> _junit = command.Flag<string>(
        "--junit", "The JUnit XML report to write or overwrite.", "FILE").Default("certification.xml");
    private readonly Option<bool> _reference = command.Flag<bool>(
        "--reference", "Certify the bundled reference client, which knows only the built-in scenarios.");
    private readonly Option<string?> _fix = command.Flag<string?>(
        "--fix", "The reference client's FIX version: 4.2, 4.3, 4.4, 5.0, 5.0SP1 or 5.0SP2. Default: 4.4.", "VERSION");
    private readonly Option<string?> _config = command.Flag<string?>(
        "--config",
        "A venue's configuration file, which supplies the catalogue, sessions, dialects, rules and TLS. A flag "
        + "overrides it.",
        "FILE");
    private readonly Option<string?> _symbol =
        command.Flag<string?>("--symbol", "Trade this instrument wherever a scenario says TEST.", "SYMBOL");
    private readonly RuleOptions _rules = new(command);
    private readonly SelfServiceOptions _selfService = new(command);
    private readonly CertifyLogOptions _log = new(command);

    public static Command Create()
    {
        var command = new Command(
            "certify", "Run a FIX client through test scenarios on a private venue, and grade it.");
        command.Flag<bool>(
            CertifyAcceptorCommand.Flag,
            "Certify an acceptor instead. This mode has its own options: add --help to see them.");
        command.SetAction(new CertifyCommand(command).RunAsync);
        return command;
    }

    public static string[] Names(string[]? lists) =>
        [.. (lists ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    /// <summary>
    /// Opened before the run, so that a bad path costs no one an hour, and no older pass is left behind.
    /// </summary>
    public static StreamWriter Report(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
            throw new RefusedException($"'{path}' cannot be a report; name a file.");

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return new StreamWriter(path);
    }

    private async Task<int> RunAsync(ParseResult given, CancellationToken stop)
    {
        if (_log.IsChosen(given))
        {
            return _log.Run(
                given, given.GetValue(_files) ?? [], given.GetRequiredValue(_html), given.GetRequiredValue(_junit),
                stop);
        }

        if (given.GetValue(_export) is { } folder)
        {
            ScenarioLibrary.Export(folder).ForEach(Console.WriteLine);
            return 0;
        }

        var progress = new TextProgress(Console.Out);
        var suites = Names(given.GetValue(_suites));
        var ids = Names(given.GetValue(_ids));
        var venue = ConfigArgument.Read(given.GetValue(_config));
        var scenarios = ScenarioLibrary
            .Load(given.GetValue(_files) ?? [], given.GetValue(_symbol), venue.Gateway.Vocabulary())
            .Choose(suites, ids);
        var serves = _selfService.IsChosen(given, _reference, _fix, _html, _junit, _dropCopy);

        // A client's unattended run must not begin to fail because a release has added a suite.
        if (suites.Length + ids.Length == 0
            && !serves
            && !given.GetValue(_list)
            && scenarios.Exists(scenario => !scenario.IsOptional))
            scenarios.RemoveAll(scenario => scenario.IsOptional);

        venue = venue with { AnswerRules = _rules.Read(given, venue) };
        ListingNeed.Check(scenarios, venue);
        if (given.GetValue(_list))
        {
            progress.List(scenarios);
            return 0;
        }

        if (serves)
            return await _selfService.ServeAsync(
                given, Settings(given, venue, SelfServiceOptions.TimeoutSeconds), scenarios, stop);

        var settings = Settings(given, venue, given.GetValue(_timeout));
        var version = ReferenceVersion(given);
        if (version is not null
            && (venue.Gateway is not { Sessions: [], Tls: null } || given.GetValue(_symbol) is not null))
            throw new RefusedException(
                "The reference client trades TEST, with no password or TLS; leave out --symbol, [[session]] and "
                    + "[tls].");

        // The port comes first, so that a run which cannot start leaves the last reports alone.
        await using var certification = await Certification.StartAsync(settings, progress);
        var htmlPath = given.GetRequiredValue(_html);
        var junitPath = given.GetRequiredValue(_junit);
        await using var html = Report(htmlPath);
        if (junitPath != "" && Path.GetFullPath(junitPath) == Path.GetFullPath(htmlPath))
            throw new RefusedException($"--html and --junit both name {htmlPath}; give each report its own file.");

        await using var junit = Report(junitPath);
        var who = venue.Gateway.Sessions.Count == 0 ? "any SenderCompID, in FIX 4.2 to 5.0 SP2" : "the listed sessions";
        Console.WriteLine($"FIX on {certification.Address} as {settings.CompId}, for {who}.");
        await using var reference = version is null ? null : certification.StartReference(version.Value);
        var result = await certification.RunAsync(scenarios, stop);
        await html.WriteAsync(HtmlReport.Of(result));
        await junit.WriteAsync(JUnitReport.Of(result));
        FailureList.Of(result).Write(Console.Out, htmlPath);
        Console.WriteLine(
            $"{(result.IsPass ? "PASSED" : "NOT PASSED")}: {result.Summary}. Reports: {htmlPath}, {junitPath}");
        return result.IsPass ? 0 : 1;
    }

    private FixVersion? ReferenceVersion(ParseResult given) => (given.GetValue(_reference), given.GetValue(_fix)) switch
    {
        (true, var name) =>
            FixVersions.Parse(name ?? "4.4") ?? throw new RefusedException($"--fix must be {FixVersions.Choices}."),
        (false, null) => null,
        _ => throw new RefusedException("--fix needs --reference; your own client's version is read from its Logon."),
    };

    private CertificationSettings Settings(ParseResult given, VenueSettings venue, int usualSeconds)
    {
        var address = venue.Bind;
        if (IsGiven(_bind) && !IPAddress.TryParse(given.GetRequiredValue(_bind), out address))
            throw new RefusedException("--bind must be an IP address, such as 127.0.0.1.");

        var port = given.GetValue(_port) ?? (given.GetValue(_reference) ? 0 : venue.FixPort);
        var listedCopy = venue.Gateway.Sessions.FirstOrDefault(session => session.Role == SessionRole.DropCopy);
        return new CertificationSettings(new IPEndPoint(address, Options.Port(port, _port.Name)))
        {
            Venue = IsGiven(_compId) ? venue with { Gateway = venue.Gateway with { CompId = CompId(_compId) } } : venue,
            DropCopyId = IsGiven(_dropCopy) || listedCopy is null ? CompId(_dropCopy) : listedCopy.Key.CompId,
            Timeout = (IsGiven(_timeout) ? given.GetValue(_timeout) : usualSeconds) is >= 1 and <= 86_400
                and var seconds
                ? TimeSpan.FromSeconds(seconds)
                : throw new RefusedException("--timeout must be from 1 to 86400 seconds."),
        };

        bool IsGiven(Option flag) => given.GetResult(flag) is { Implicit: false };

        string CompId(Option<string> flag)
        {
            var id = given.GetRequiredValue(flag);
            return SessionKey.IsValidCompId(id)
                ? id
                : throw new RefusedException(
                    $"{flag.Name} must be 1 to {Limits.IdentifierLength} printable ASCII characters.");
        }
    }
}
