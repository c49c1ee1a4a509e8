using Venue.Cli.Flags;
using Venue.Cli.Printing;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Gateway.Dialects;
using Venue.Gateway.Scripting;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Runtime.Catalogues;
using Venue.Traders;

namespace Venue.Cli.Commands;

/// <summary><c>venue serve</c>, set up to take a client that was written for some other venue.</summary>
internal static class SimulateCommand
{
    /// <summary>Built-in symbols such as CC and SB are shares elsewhere, so they are left free.</summary>
    private static readonly CatalogueSource TestOnly = new("simulate", "products = [\"TEST\"]\n");

    public static Command Create()
    {
        var command = new Command(
            "simulate",
            "Simulate another venue: accept any CompIDs, FIX version and symbol, with simulated traders on the "
            + "other side.");
        var dictionary = command.Flag<string?>(
            "--dictionary", "The other venue's data dictionary, as QuickFIX XML.", "FILE");
        var noTraders = command.Flag<bool>(
            "--no-traders", "Run without the simulated traders, so that only your own clients trade.");
        var tls = command.Flag<bool>(
            "--tls",
            "Speak only TLS on the FIX port, with a certificate that the simulator makes unless `[tls]` gives one.");
        var products = command.Flag<string?>(
            "--products", "Built-in products to add, with their months, spreads and TAS books, such as CT,MMW.",
            "LIST");
        var printRules = command.Flag<bool>(
            "--print-rules", "Print the built-in rules for quotes, user requests and collateral, and exit.");
        var market = new MarketOptions(command);
        var options = new ServeOptions(command, simulates: true);
        var logs = new StandInOptions(command);
        command.SetAction(async (given, stop) =>
        {
            if (given.GetValue(printRules))
            {
                Console.Write(BuiltInRules.Text);
                return 0;
            }

            var theirs = given.GetValue(dictionary) is { } path ? DictionaryFile.Read(path) : null;
            var settings = options.Read(given, theirs, hasOwnClock: market.IsGiven(given));
            settings = await logs.LikeAsync(given, settings, theirs, stop);
            var replay = logs.Replay(given, theirs);
            settings = Opened(
                (settings with { Gateway = settings.Gateway with { Recording = replay } }).ForAnyClient(theirs));
            settings = market.Playing(settings, given);
            if (given.GetValue(products) is { } symbols)
                settings = BuiltInProducts.Add(settings, symbols);
            if (given.GetValue(noTraders))
            {
                settings = options.AsksForTraders(given)
                    ? throw new RefusedException(
                        "--traders and --seed are for the simulated traders; leave out --no-traders.")
                    : settings with { LocalClients = null };
            }
            else
            {
                settings = settings with { Risk = SimulatedMarket.Exempting(settings.Risk) };
            }

            var keepsData = options.NamesData(given) || settings.DataFolder != VenueSettings.DefaultDataFolder;
            var exitCode = await RunAsync(keepsData ? settings : settings.InMemory(), given.GetValue(tls), stop);
            if (replay is not null)
                (settings.ReportsReadyAsJson ? Console.Error : Console.Out).WriteLine(replay.Summary);
            return exitCode;
        });
        return command;
    }

    private static VenueSettings Opened(VenueSettings settings)
    {
        var isBare = settings.CatalogueOverlay is null && settings.CatalogueFiles.Count == 0;
        var unlisted = isBare ? CatalogueReader.Read([CatalogueReader.Embedded]).Products : [];
        return settings with
        {
            CatalogueOverlay = isBare ? TestOnly : settings.CatalogueOverlay,
            Commentary = log => new MessageCommentary(log, SimulatedMarket.Names).Tell,
            Gateway = settings.Gateway with
            {
                IndicatesOnlyNamedProducts = true,
                UnlistedProducts = unlisted.Select(product => product.Symbol).ToHashSet()
            },
        };
    }

    private static async Task<int> RunAsync(VenueSettings settings, bool needsTls, CancellationToken interrupted)
    {
        using var stop = StopSignals.WithHangUp(interrupted);
        settings.CheckExposure();
        using var certificate =
            needsTls && settings.Gateway.Tls is null ? new OwnCertificate(settings, DateTimeOffset.UtcNow) : null;
        var served = certificate?.Securing(settings) ?? settings;
        return await ServeCommand.ServeAsync(served, venue => new SimulatorBanner(venue, served).Text, stop.Token);
    }
}
