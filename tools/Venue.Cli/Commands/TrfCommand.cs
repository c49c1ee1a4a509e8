using Venue.Admin.Routes;
using Venue.Admin.Views;
using Venue.Cli.Flags;

namespace Venue.Cli.Commands;

internal static class TrfCommand
{
    public static Command Create() => new(
        "trf", "Calculate total return futures prices. It needs no running venue.") { Price() };

    private static Command Price()
    {
        var command = new Command(
            "price",
            "Convert basis points to a futures price and show each step, as in `venue trf price TMWOZ26 45.5 --date "
            + "2026-03-12 --close 14000 --sofr 3.65 --accrued 1100`.");
        var symbol = command.Operand<string>("symbol", "A total return future, such as TMWOZ26.");
        var spread = command.Operand<string>("basis-points", "The traded spread, such as 45.5 or -12.5.");
        var date = command.Flag<string?>(
            "--date", "The trade date, such as 2026-03-12. Default: the latest one.", "DATE");
        var close = command.Flag<string?>("--close", "The index's official close on the previous day.", "LEVEL");
        var rate = command.Flag<string?>("--sofr", "The previous day's funding rate, in percent.", "RATE");
        var accrued = command.Flag<string?>("--accrued", "The accrued funding through the previous day.", "POINTS");
        var index = command.Flag<string?>(
            "--index", "The day's European close, or the index level of a trade at market.", "LEVEL");
        var files = command.Flag<string[]>(
            "--fixings",
            "A CSV file of fixings, instead of --close, --sofr, --accrued and --index. It may be repeated.",
            "FILE");
        var flags = new ImportFlags(command);
        var config = command.Config();
        command.SetAction(given =>
        {
            var day = Options.Date(given.GetValue(date)).Date();
            var walk = new ConversionWalk(
                ConfigArgument.Read(given.GetValue(config)), given.GetRequiredValue(symbol).ToUpperInvariant(), day);
            var options = ImportRoutes.Options(
                given.GetValue(flags.Dates), given.GetValue(flags.Decimal), given.GetValue(flags.Series));
            foreach (var file in given.GetValue(files) ?? [])
                walk.Load(file, options);

            walk.Give(Number(close), Number(rate), Number(accrued), Number(index));
            foreach (var (step, value, working) in walk.Steps(Options.Number(given.GetRequiredValue(spread), "spread")))
                Console.WriteLine($"{step,-17} {value,14}  {working}".TrimEnd());

            decimal? Number(Option<string?> flag) =>
                given.GetValue(flag) is { } text ? Options.Number(text, flag.Name) : null;
        });
        return command;
    }
}
