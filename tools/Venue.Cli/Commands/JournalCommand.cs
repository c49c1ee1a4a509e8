using Venue.Cli.Flags;
using Venue.FixSpec.Wire;
using Venue.Hosting.Configuration;
using Venue.Hosting.Journals;

namespace Venue.Cli.Commands;

internal static class JournalCommand
{
    public static Command Create()
    {
        var command = new Command(
            "journal", "Inspect the journal in a data folder. It changes nothing, and the venue may be running.");
        var data = command.Flag<string>("--data", "The data folder.", "DIR")
            .Default(VenueSettings.DefaultDataFolder).Shared();

        var verify = new Command("verify", "Check every segment and snapshot, and that nothing needed is missing.");
        verify.SetAction(given => Print(given, journal => journal.Verify()));

        var dump = new Command("dump", "Print the journal, one line for each command and each outbound message.");
        var from = dump.Flag<long>("--from", "Start at this journal position.", "POSITION");
        dump.SetAction(given => Print(given, journal => journal.Dump(given.GetValue(from))));

        var replay = new Command(
            "replay",
            "Replay the journal from its oldest retained point, and check that this release produces the same "
            + "messages.");
        replay.SetAction(given => Print(given, journal => journal.Replay()));

        command.Subcommands.Add(verify);
        command.Subcommands.Add(dump);
        command.Subcommands.Add(replay);
        return command;

        void Print(ParseResult given, Func<JournalInspector, IEnumerable<string>> lines)
        {
            using var journal = new JournalInspector(given.GetRequiredValue(data));
            using var output = new StreamWriter(Console.OpenStandardOutput());
            foreach (var line in lines(journal))
                output.WriteLine(FixText.Printable(line));
        }
    }
}
