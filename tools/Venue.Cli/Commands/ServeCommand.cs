using System.Diagnostics;
using System.Net;
using System.Reflection;
using System.Runtime;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Cluster;

namespace Venue.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        var command = new Command(
            "serve", "Run the venue until Ctrl-C or SIGTERM. A flag overrides the configuration file.");
        var options = new ServeOptions(command);
        command.SetAction((given, stop) =>
            ServeAsync(options.Read(given) with { LaunchedAt = LaunchTime() }, welcome: null, stop));
        return command;
    }

    public static async Task<int> ServeAsync(
        VenueSettings settings, Func<VenueHost, string>? welcome, CancellationToken stop)
    {
        // The collector then works through the day's orders in the background, and never while everything waits.
        GCSettings.LatencyMode = GCLatencyMode.SustainedLowLatency;
        while (true)
        {
            try
            {
                return await RunAsync(settings, welcome, stop);
            }
            catch (FencedException)
            {
                // Its memory may hold a batch that the stream never took, so it starts again from its folder.
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                return 0;
            }
        }
    }

    /// <summary>Null in a debug build, which is never optimised and so gains nothing from a warm-up.</summary>
    private static long? LaunchTime()
    {
        if (typeof(ServeCommand).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true)
            return null;

        using var process = Process.GetCurrentProcess();
        return Environment.TickCount64 - (long)Math.Max(0, (DateTime.Now - process.StartTime).TotalMilliseconds);
    }

    private static async Task<int> RunAsync(
        VenueSettings settings, Func<VenueHost, string>? welcome, CancellationToken stop)
    {
        await using var venue = await VenueHost.StartAsync(settings, logToConsole: true, stop);
        var sessions = settings.Gateway.Sessions.Count;
        venue.Log.Information(
            "FIX on {Fix} as {CompId}, for {Who}; HTTP on {Http}; data in {Data}",
            new IPEndPoint(settings.Bind, venue.FixPort).ToString(),
            settings.Gateway.CompId,
            sessions == 0 ? "any SenderCompID" : $"{sessions} listed session{(sessions == 1 ? "" : "s")}",
            new IPEndPoint(settings.Bind, venue.HttpPort).ToString(),
            settings.KeepsData ? Path.GetFullPath(settings.DataFolder) : "memory");
        foreach (var port in venue.FixPorts.Skip(1))
            venue.Log.Information("FIX also on {Fix}", new IPEndPoint(settings.Bind, port).ToString());
        if (settings.CertificateToTrust is { } certificate)
            venue.Log.Information("FIX needs TLS; clients must trust {Certificate}", certificate);

        // Not through the log, whose files must hold no secret.
        var viewOnly = venue.ViewOnlyLink is { } link ? $"{Environment.NewLine}View only: {link}" : "";
        Console.WriteLine(settings.ReportsReadyAsJson
            ? ReadyLine.Of(venue, settings)
            : $"Console: {venue.ConsoleLink}{viewOnly}{welcome?.Invoke(venue)}");
        await Task.WhenAny(venue.Failure, Task.Delay(Timeout.Infinite, stop));
        if (!venue.Failure.IsCompleted)
        {
            venue.Log.Information("Logging clients out and stopping");
            return 0;
        }

        var failure = await venue.Failure;
        if (failure is FencedException)
        {
            venue.Log.Warning("{Reason} Stepping down to standby", failure.Message);
            throw failure;
        }

        var isStorage = failure is IOException or UnauthorizedAccessException;
        venue.Log.Fatal(
            isStorage ? null : failure, "Stopped without acknowledging anything more: {Reason}", failure.Message);
        return 1;
    }
}
