using Serilog;
using Serilog.Core;
using Venue.Hosting.Configuration;

namespace Venue.Hosting.Startup;

/// <summary>The venue's logs. They are written on a thread of their own, and drop lines before they hold up trading.</summary>
internal static class VenueLogs
{
    private const string Line = "{Level:u3} {Source:l}: {Message:lj}{NewLine}{Exception}";
    private const string Stamp = "{Timestamp:yyyy-MM-ddTHH:mm:ss.fffzzz} ";
    private const long FileBytes = 64 << 20;
    private const int FilesKept = 14;

    public static Logger Events(VenueSettings settings, bool toConsole) => new LoggerConfiguration()
        .MinimumLevel.Is(settings.LogLevel)
        .Enrich.WithProperty("Source", "venue")
        .WriteTo.Async(sinks => Rolling(sinks, settings, "venue-.log", Stamp + Line))
        .WriteTo.Conditional(_ => toConsole, to => to.Async(sinks => sinks.Console(outputTemplate: "{Timestamp:HH:mm:ss} " + Line)))
        .CreateLogger();

    /// <summary>A message log that was asked for must be complete, so this one does make its writers wait.</summary>
    public static Logger FixMessages(VenueSettings settings) => new LoggerConfiguration()
        .WriteTo.Async(sinks => Rolling(sinks, settings, "fix-.log", Stamp + "{Message:lj}{NewLine}"), blockWhenFull: true)
        .CreateLogger();

    private static void Rolling(Serilog.Configuration.LoggerSinkConfiguration sinks, VenueSettings settings, string name, string template) =>
        sinks.File(
            Path.Combine(settings.DataFolder, "logs", name),
            outputTemplate: template,
            rollingInterval: RollingInterval.Day,
            fileSizeLimitBytes: FileBytes,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: FilesKept);
}
