using Venue.Cli.Flags;
using Venue.Cli.Learning;

namespace Venue.Cli.Commands;

internal static class LearnCommand
{
    public static Command Create()
    {
        var command = new Command(
            "learn",
            "Print a configuration that makes `venue simulate` answer in the manner of the venue in a FIX log.");
        var files = command.Operand<string[]>("files", "The log, with both sides. Several files are merged by time.");
        var options = new LogOptions(command);
        command.SetAction(async (given, stop) =>
        {
            using var log = options.Open(given, given.GetValue(files) ?? []);
            Console.Write(await Learner.LearnAsync(log, scores: true, stop));
            return 0;
        });
        return command;
    }
}
