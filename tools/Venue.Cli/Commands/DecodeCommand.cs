using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.Scripts.Logs;

namespace Venue.Cli.Commands;

internal static class DecodeCommand
{
    private const string StandardInput = "-";
    private const int FoundBadMessages = 2;

    public static Command Create()
    {
        var command = new Command(
            "decode",
            "Print a FIX log with the names of messages, fields and values, and flag wrong lengths and checksums.");
        var file = command.Operand<string?>(
            "file", "The log file. Leave it out, or give -, to read standard input.", optional: true);
        var check = command.Flag<bool>("--check", $"Exit with {FoundBadMessages} if any message is flagged.");
        command.SetAction(given =>
        {
            var path = given.GetValue(file)
                ?? (Console.IsInputRedirected
                    ? StandardInput
                    : throw new RefusedException("Name a log, or pipe one in."));
            var name = path == StandardInput ? "Standard input" : path;
            using var input = path == StandardInput ? Console.OpenStandardInput() : ByteLines.Open(path);
            using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 14);
            var printer = new LogPrinter(output);
            foreach (var message in LogReader.Read(ByteLines.Read(input, name)))
            {
                printer.Print(message);

                // A pipe may be following a live log.
                if (!input.CanSeek)
                    output.Flush();
            }

            if (printer.Messages == 0)
                throw new RefusedException(
                    $"{name} has no FIX message; one starts like 8=FIX.4.4, followed by SOH, | or ^A.");

            output.WriteLine(
                $"{printer.Messages:N0} message{(printer.Messages == 1 ? "" : "s")}, {printer.Flagged:N0} flagged.");
            return given.GetValue(check) && printer.Flagged > 0 ? FoundBadMessages : 0;
        });
        return command;
    }
}
