using Venue.Cli.Flags;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;

namespace Venue.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "Validate a configuration file and the catalogue files that it names.");
        var file = command.Operand<string?>(
            "file",
            $"The file to check, which --config may name instead. Default: {InitCommand.DefaultFile}.",
            optional: true);
        var config = command.Config();
        command.SetAction(given =>
        {
            var path = given.GetValue(file) ?? given.GetValue(config) ?? InitCommand.DefaultFile;
            var settings = ConfigArgument.Read(path);
            settings.CheckExposure();
            var markets = Preview.Of(settings).Markets.All;
            var sessions = settings.Gateway.Sessions.Count;
            var books = markets.Sum(market => market.Books.Count(book => book.IsListed));
            Console.WriteLine(
                $"{path} is valid: {markets.Count} products, {books} books, "
                + (sessions == 0
                    ? "dynamic sessions (any SenderCompID)."
                    : $"{sessions} listed session{(sessions == 1 ? "" : "s")}."));
            foreach (var line in DialectAdvice.For(settings.Gateway))
                Console.WriteLine(line);
        });
        return command;
    }
}
