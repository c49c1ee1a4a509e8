using Microsoft.Extensions.Logging;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Logging;

/// <summary>
/// Passes on QuickFIX/n's warnings and errors. Its lower levels stay off, as they cost time on every message, and a
/// line that quotes a raw message is cut short, as it may hold a password.
/// </summary>
internal sealed class QuickFixLogs(Serilog.ILogger log) : ILoggerFactory, ILogger
{
    private const string SessionPrefix = "QuickFix.SessionLogs.";

    /// <summary>A session's category ends with its qualifier, which means nothing to the operator.</summary>
    public ILogger CreateLogger(string categoryName) => new QuickFixLogs(log.ForContext(
        "Source",
        categoryName.StartsWith(SessionPrefix, StringComparison.Ordinal)
            ? categoryName[SessionPrefix.Length..categoryName.LastIndexOf('-')]
            : categoryName));

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            log.Warning("{Text}", FixText.Printable(formatter(state, null).Split((char)FixWriter.Soh, '\n')[0]));
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose()
    {
    }
}
