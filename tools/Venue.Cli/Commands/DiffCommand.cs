using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.Scripts.Logs;
using Venue.Scripts.Searching;
using Venue.Scripts.Stories;

namespace Venue.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create()
    {
        var command = new Command(
            "diff",
            "Compare two runs' logs order by order, whatever their IDs, times and sequence numbers. Exit with 1 if "
                + "they differ.");
        var old = command.Operand<string>("old", "The earlier run's log.");
        var @new = command.Operand<string>("new", "The later run's log.");
        var ignore = command.Flag<string[]>("--ignore", "More fields that may differ, by name or tag.", "A,B");
        var options = new LogOptions(command);
        command.SetAction(given =>
        {
            var dictionary = options.Dictionary(given);
            var names = FixNames.For(FixVersion.Fix44, dictionary);
            var ignored = CertifyCommand.Names(given.GetValue(ignore)).Select(name => names.Tag(name)).ToHashSet();
            var before = Orders(given.GetRequiredValue(old), dictionary);
            var after = Orders(given.GetRequiredValue(@new), dictionary);
            if (before.Count + after.Count == 0)
                throw new RefusedException(
                    "Neither log has an order to compare; give logs with orders or their reports.");

            var different = new LogDiff(names, ignored).Between(before, after).ToList();
            foreach (var (order, differences) in different)
            {
                Console.WriteLine(LogPrinter.Safe(order));
                differences.ForEach(difference => Console.WriteLine($"  {LogPrinter.Safe(difference)}"));
            }

            Console.WriteLine(different.Count == 0
                ? $"The runs are alike. Orders compared: {before.Count:N0}."
                : $"Orders that differ: {different.Count:N0}. The old run has {before.Count:N0}, and the new "
                    + $"{after.Count:N0}.");
            return different.Count == 0 ? 0 : 1;
        });
        return command;
    }

    private static List<KeptStory> Orders(string path, UserDictionary? dictionary)
    {
        using var log = LogOptions.Open([path], dictionary);
        return KeptStory.AllIn(SentNumbers.EachOnce(log.Read()));
    }
}
