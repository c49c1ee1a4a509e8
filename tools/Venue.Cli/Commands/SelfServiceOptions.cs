using Venue.Certifier;
using Venue.Certifier.Scenarios;
using Venue.Certifier.SelfService;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Commands;

/// <summary><c>venue certify --serve</c>, and the flags that go with it alone.</summary>
internal sealed class SelfServiceOptions(Command command)
{
    /// <summary>People who work at their own pace need longer for a step than a client in a pipeline does.</summary>
    public const int TimeoutSeconds = 900;

    private readonly Option<bool> _serve = command.Flag<bool>(
        "--serve", "Run a self-service portal, where each candidate certifies on a web page of their own.");
    private readonly Option<string?> _data = command.Flag<string?>(
        "--data",
        "With --serve, the folder for results, links and the operator's token. The configuration's `data` is not "
        + $"used. Default: {Portal.DefaultDataFolder}.",
        "DIR");
    private readonly Option<int?> _httpPort = command.Flag<int?>(
        "--http-port",
        $"With --serve, the port of the web pages. Default: the configuration's, or {VenueSettings.DefaultHttpPort}.",
        "PORT");

    /// <param name="given">The command line.</param>
    /// <param name="others">The flags that mean nothing to a certifier that serves.</param>
    public bool IsChosen(ParseResult given, params Option[] others)
    {
        var serves = given.GetValue(_serve);
        return Array.Find(serves ? others : [_data, _httpPort], flag => given.GetResult(flag) is { Implicit: false })
            is { } stray
            ? throw new RefusedException(
                serves ? $"{stray.Name} cannot be used with --serve; leave it out." : $"{stray.Name} needs --serve.")
            : serves;
    }

    public async Task<int> ServeAsync(
        ParseResult given, CertificationSettings settings, List<Scenario> scenarios, CancellationToken stop)
    {
        // The configuration's data folder is that of the venue itself, which may be running.
        var venue = settings.Venue with
        {
            Bind = settings.Address.Address,
            DataFolder = given.GetValue(_data) ?? Portal.DefaultDataFolder,
            HttpPort = Options.Port(given.GetValue(_httpPort) ?? settings.Venue.HttpPort, _httpPort.Name),
        };
        await using var portal = await Portal.StartAsync(
            new CertificationPlan(scenarios, settings with { Venue = venue }, Log));
        Console.WriteLine(
            $"FIX on {portal.FixAddress} as {settings.CompId}; HTTP on {portal.HttpAddress}; results in "
                + $"{Path.GetFullPath(venue.DataFolder)}");
        foreach (var candidate in portal.CandidateList.All)
            Console.WriteLine($"{candidate.Trading.Key}: {portal.LinkOf(candidate)}");
        Console.WriteLine($"Operator: {portal.OperatorLink}");
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return 0;
    }

    private static void Log(string line) => Console.WriteLine($"{DateTime.UtcNow:s}Z {FixText.Printable(line)}");
}
