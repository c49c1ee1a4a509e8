using System.CommandLine.Invocation;
using Venue.Cli;
using Venue.Cli.Commands;
using Venue.Client;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Runtime.Journal;

var given = CommandTree.Create(certifiesAcceptor: args.Contains(CertifyAcceptorCommand.Flag)).Parse(args);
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

/// <summary>Declared here, or ASP.NET Core's source generator would make it public.</summary>
internal sealed partial class Program;
