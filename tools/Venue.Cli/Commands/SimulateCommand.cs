using System.Net;
using Venue.Admin.Settings;
using Venue.Cli.Flags;
using Venue.Cli.Printing;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Gateway.Dialects;
using Venue.Hosting;
using Venue.Hosting.Configuration;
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
        var options = new ServeOptions(command, simulates: true);
        command.SetAction((given, stop) =>
        {
            var settings = Opened(options.Read(given), given.GetValue(dictionary));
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
            return RunAsync(keepsData ? settings : settings.InMemory(), stop);
        });
        return command;
    }

    private static VenueSettings Opened(VenueSettings settings, string? dictionary)
    {
        var defaults = settings.Gateway.SessionDefaults;
        var theirs = dictionary is null ? null : DictionaryFile.Read(dictionary);
        return settings with
        {
            IsSimulator = true,
            AnySymbol = true,
            AlwaysOpen = settings.AlwaysOpen || settings.Clock is null,
            CatalogueOverlay = settings.CatalogueOverlay ?? (settings.CatalogueFiles.Count == 0 ? TestOnly : null),
            Commentary = log => new MessageCommentary(log, SimulatedMarket.Names).Tell,
            Gateway = settings.Gateway with
            {
                AllowsFaults = true,
                UnlistedProducts = settings.CatalogueOverlay is null && settings.CatalogueFiles.Count == 0
                    ? CatalogueReader.Read([CatalogueReader.Embedded])
                        .Products.Select(product => product.Symbol)
                        .ToHashSet()
                    : [],
                SessionDefaults = defaults with { Dialect = Open(defaults.Dialect) },
                Sessions =
                    [.. settings.Gateway.Sessions.Select(session => session with { Dialect = Open(session.Dialect) })],
            },
        };

        Dialect Open(Dialect dialect) =>
            dialect with
            {
                VenueCompId = dialect.VenueCompId ?? Dialect.AnyCompId,
                Dictionary = theirs ?? dialect.Dictionary,
                IsTolerant = dialect.IsTolerant ?? true,
            };
    }

    private static async Task<int> RunAsync(VenueSettings settings, CancellationToken interrupted)
    {
        using var stop = StopSignals.WithHangUp(interrupted);
        return await ServeCommand.ServeAsync(settings, venue => Welcome(venue, settings), stop.Token);
    }

    /// <summary>
    /// Sets a variable for the command that follows, in PowerShell on Windows and in a POSIX shell elsewhere.
    /// </summary>
    private static string Assignment(string variable, string value) =>
        OperatingSystem.IsWindows() ? $"$env:{variable}='{value}';" : $"{variable}={value}";

    private static string Welcome(VenueHost venue, VenueSettings settings)
    {
        var port = venue.FixPort == VenueSettings.DefaultFixPort ? "" : $" --port {venue.FixPort}";
        var host = settings.Bind.Equals(IPAddress.Any) ? IPAddress.Loopback : settings.Bind;
        var senders = settings.Gateway.Sessions.Count == 0 ? "Any SenderCompID" : "The listed sessions";
        var ctl = settings.KeepsData ? $"venue ctl --data {settings.DataFolder}"
            : ApiToken.Admin.FromEnvironment is null ? $"{Assignment(ApiToken.Admin.Variable, venue.Token)} venue ctl"
            : "venue ctl";
        var url = venue.HttpPort == VenueSettings.DefaultHttpPort ? "" : $" --url {venue.Url}";
        return $"""


            Point your client here, and change nothing else:
              SocketConnectHost={host}
              SocketConnectPort={venue.FixPort}
            {senders}, any TargetCompID and any symbol are accepted, in FIX 4.2 to 5.0 SP2.
            To try it without a client: venue order buy 100 AAPL 187.25{port}
            To operate it: {ctl}{url} sessions
            Ctrl-C stops it{(settings.KeepsData ? "" : " and discards its data; use --data DIR to keep the data")}.

            """;
    }
}
