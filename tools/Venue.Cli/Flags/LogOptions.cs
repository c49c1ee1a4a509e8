using System.Diagnostics;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.Gateway.Dialects;
using Venue.Scripts.Logs;

namespace Venue.Cli.Flags;

/// <summary>How every command that reads a log opens it.</summary>
internal sealed class LogOptions(Command command)
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(2);

    private readonly Option<string?> _dictionary = command.Flag<string?>(
        "--dictionary", "The venue's data dictionary, as QuickFIX XML, for the names of its own fields.", "FILE");

    public static LogFiles Open(IReadOnlyList<string> paths, UserDictionary? dictionary)
    {
        if (paths.Count == 0 && !Console.IsInputRedirected)
            throw new RefusedException("Name a log, or pipe one in.");

        var reported = Stopwatch.StartNew();
        return new LogFiles(paths.Count == 0 ? [LogFiles.StandardInput] : paths, dictionary) { OnProgress = Report };

        void Report(double share)
        {
            if (reported.Elapsed < BetweenReports)
                return;

            reported.Restart();
            Console.Error.Write($"Reading the log: {share:0%}{(Console.IsErrorRedirected ? '\n' : '\r')}");
        }
    }

    /// <summary>
    /// Console's own stream hides a closed pipe, and the command would read on to the end for nobody.
    /// </summary>
    public static int Printing(Func<TextWriter, int> print)
    {
        const int brokenPipe = 32;
        try
        {
            using var pipe = OperatingSystem.IsWindows()
                ? null
                : new FileStream(
                    new Microsoft.Win32.SafeHandles.SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0);
            using var output = new StreamWriter(
                pipe is { CanSeek: false } ? pipe : Console.OpenStandardOutput(), bufferSize: 1 << 14);
            return print(output);
        }
        catch (IOException error) when (error.HResult == brokenPipe)
        {
            return 0;
        }
    }

    public UserDictionary? Dictionary(ParseResult given) =>
        given.GetValue(_dictionary) is { } path ? DictionaryFile.Read(path) : null;

    public LogFiles Open(ParseResult given, params IReadOnlyList<string> paths) => Open(paths, Dictionary(given));
}
