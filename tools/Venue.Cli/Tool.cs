using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Venue.Cli.Commands;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Runtime.Journal;

namespace Venue.Cli;

/// <summary>Runs one command line, and turns what went wrong into a line of text and an exit code.</summary>
internal static class Tool
{
    public static async Task<int> RunAsync(string[] args)
    {
        var root = CommandTree.Create(certifiesAcceptor: args.Contains(CertifyAcceptorCommand.Flag));
        root.Options.OfType<HelpOption>().Single().Action = new GroupedHelp(new HelpAction());
        var given = root.Parse(args);
        if (UsageError.Of(given) is { } mistake)
        {
            Console.Error.WriteLine($"venue: {FixText.Printable(mistake)}");
            return 1;
        }

        try
        {
            // A command that cannot be cancelled is left to die of the signal.
            using var signals = given.Action is AsynchronousCommandLineAction ? StopSignals.Usual() : null;
            return await given.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                signals?.Token ?? default);
        }
        catch (Exception error)
            when (error is RefusedException or JournalException or ClientException
                or IOException or InvalidDataException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"venue: {FixText.Printable(error.Message)}");
            return 1;
        }
        catch (OperationCanceledException)
        {
            return 130;
        }
    }
}
