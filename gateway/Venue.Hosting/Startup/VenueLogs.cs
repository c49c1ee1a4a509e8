using Serilog;
using Serilog.Configuration;
using Serilog.Core;
using Serilog.Events;
using Venue.Hosting.Configuration;

namespace Venue.Hosting.Startup;

/// <summary>
/// The venue's logs. They are written on a thread of their own, and drop lines before they hold up trading.
/// </summary>
internal static class VenueLogs
{
    private const string Line = "{Level:u3} {Source:l}: {Message:lj}{NewLine}{Exception}";
    private const string FixLine = "{Message:lj}{NewLine}";
    private const string Stamp = "{Timestamp:yyyy-MM-ddTHH:mm:ss.fffzzz} ";
    private const long FileBytes = 64 << 20;
    private const int FilesKept = 14;

    public static Logger Events(VenueSettings settings, bool toConsole)
    {
        var log = new LoggerConfiguration().MinimumLevel.Is(settings.LogLevel).Enrich.WithProperty("Source", "venue");
        if (settings.KeepsData)
            log.WriteTo.Async(sinks => Rolling(sinks, settings, "venue-.log", Stamp + Line));
        if (toConsole)
            log.WriteTo.Async(sinks => Terminal(sinks, settings, Line));
        if (settings.LogWatcher is { } watcher)
            log.WriteTo.Sink(watcher);
        return log.CreateLogger();
    }

    /// <summary>A message log that was asked for must be complete, so this one does make its writers wait.</summary>
    public static Logger FixMessages(VenueSettings settings) => new LoggerConfiguration()
        .WriteTo.Async(
            sinks =>
            {
                if (settings.KeepsData)
                    Rolling(sinks, settings, "fix-.log", Stamp + FixLine);
                else
                    Terminal(sinks, settings, FixLine);
            },
            blockWhenFull: true)
        .CreateLogger();

    private static void Terminal(LoggerSinkConfiguration sinks, VenueSettings settings, string template) =>
        sinks.Console(
            outputTemplate: "{Timestamp:HH:mm:ss} " + template,
            standardErrorFromLevel: settings.ReportsReadyAsJson ? LogEventLevel.Verbose : null);

    private static void Rolling(LoggerSinkConfiguration sinks, VenueSettings settings, string name, string template) =>
        sinks.File(
            Path.Combine(settings.DataFolder, "logs", name),
            outputTemplate: template,
            rollingInterval: RollingInterval.Day,
            fileSizeLimitBytes: FileBytes,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: FilesKept);
}
