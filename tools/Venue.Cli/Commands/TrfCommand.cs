using Venue.Admin.Routes;
using Venue.Admin.Views;
using Venue.Hosting.Configuration;

namespace Venue.Cli.Commands;

internal static class TrfCommand
{
    public static Command Create() => new("trf", "Work with total return futures. Needs no running venue.") { Price() };

    private static Command Price()
    {
        var command = new Command(
            "price",
            "Show each step of a conversion: "
            + "venue trf price TMWOZ26 45.5 --date 2026-03-12 --close 14000 --sofr 3.65 --accrued 1100");
        var symbol = command.Operand<string>("symbol", "Such as TMWOZ26.");
        var spread = command.Operand<string>("basis-points", "Such as 45.5 or -12.5.");
        var date = command.Flag<string?>("--date", "The trade date; default: the latest one.", "DATE");
        var close = command.Flag<string?>("--close", "The previous day's official close.", "LEVEL");
        var rate = command.Flag<string?>("--sofr", "The previous day's rate, in percent.", "RATE");
        var accrued = command.Flag<string?>("--accrued", "Accrued funding through the previous day.", "POINTS");
        var index = command.Flag<string?>("--index", "The day's European close, or the level of a trade at market.", "LEVEL");
        var files = command.Flag<string[]>("--fixings", "A CSV file of fixings, in place of those flags; may be repeated.", "FILE");
        var flags = new ImportFlags(command);
        var config = command.Config();
        command.SetAction(given =>
        {
            var day = Options.Date(given.GetValue(date)).Date();
            var walk = new ConversionWalk(
                ConfigFile.Read(given.GetValue(config)), given.GetRequiredValue(symbol).ToUpperInvariant(), day);
            var options = ImportRoutes.Options(
                given.GetValue(flags.Dates), given.GetValue(flags.Decimal), given.GetValue(flags.Series));
            foreach (var file in given.GetValue(files) ?? [])
                walk.Load(file, options);

            walk.Give(Number(close), Number(rate), Number(accrued), Number(index));
            foreach (var (step, value, working) in walk.Steps(Options.Number(given.GetRequiredValue(spread), "spread")))
                Console.WriteLine($"{step,-17} {value,14}  {working}".TrimEnd());

            decimal? Number(Option<string?> flag) => given.GetValue(flag) is { } text ? Options.Number(text, flag.Name) : null;
        });
        return command;
    }
}
