using System.Net;
using Venue.Engine.Products;
using Venue.Gateway.Dialects;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Journal;
using Venue.Traders;

namespace Venue.Cli.Commands;

/// <summary><c>venue serve</c>, set up to take a client that was written for some other venue.</summary>
internal static class SimulateCommand
{
    /// <summary>Built-in symbols such as CC and SB are shares elsewhere, so they are left free.</summary>
    private static readonly CatalogueSource TestOnly = new("simulate", "products = [\"TEST\"]\n");

    public static Command Create()
    {
        var command = new Command("simulate", "Stand in for any venue: any CompIDs, version and symbol, with simulated traders.");
        var dictionary = command.Flag<string?>("--dictionary", "The other venue's QuickFIX XML dictionary.", "FILE");
        var options = new ServeOptions(command, simulates: true);
        command.SetAction((given, stop) =>
        {
            var settings = Opened(options.Read(given), given.GetValue(dictionary));
            return RunAsync(settings, options.NamesData(given) || settings.DataFolder != VenueSettings.DefaultDataFolder, stop);
        });
        return command;
    }

    private static VenueSettings Opened(VenueSettings settings, string? dictionary)
    {
        var defaults = settings.Gateway.SessionDefaults;
        var theirs = dictionary is null ? null : DictionaryFile.Read(dictionary);
        return settings with
        {
            AnySymbol = true,
            AlwaysOpen = settings.AlwaysOpen || settings.Clock is null,
            ProductChoice = settings.ProductChoice ?? (settings.CatalogueFiles.Count == 0 ? TestOnly : null),
            Commentary = log => new MessageCommentary(log, Crowd.Names).Tell,
            Gateway = settings.Gateway with
            {
                AllowsFaults = true,
                SessionDefaults = defaults with { Dialect = Open(defaults.Dialect) },
                Sessions = [.. settings.Gateway.Sessions.Select(session => session with { Dialect = Open(session.Dialect) })],
            },
        };

        Dialect Open(Dialect dialect) =>
            dialect with { VenueCompId = dialect.VenueCompId ?? Dialect.AnyCompId, Dictionary = theirs ?? dialect.Dictionary };
    }

    private static async Task<int> RunAsync(VenueSettings settings, bool keepsData, CancellationToken interrupted)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        using var hangUp = HangUp.Cancels(stop);
        var scratch = keepsData ? null : Directory.CreateTempSubdirectory("venue-simulate-");
        try
        {
            if (scratch is not null)
            {
                var journal = settings.Journal with { Durability = Durability.Os, ResendBytes = 64 << 20 };
                settings = settings with { DataFolder = scratch.FullName, Journal = journal };
            }

            return await ServeCommand.ServeAsync(settings, venue => Welcome(venue, settings, keepsData), stop.Token);
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    private static string Welcome(VenueHost venue, VenueSettings settings, bool keepsData)
    {
        var port = venue.FixPort == VenueSettings.DefaultFixPort ? "" : $" --port {venue.FixPort}";
        var host = settings.Bind.Equals(IPAddress.Any) ? IPAddress.Loopback : settings.Bind;
        var senders = settings.Gateway.Sessions.Count == 0 ? "Any SenderCompID" : "The listed sessions";
        return $"""


            Point your client here, and change nothing else:
              SocketConnectHost={host}
              SocketConnectPort={venue.FixPort}
            {senders}, any TargetCompID and any symbol will do, in FIX 4.2 to 5.0 SP2.
            With no client at hand: venue order buy 100 AAPL 187.25{port}
            Ctrl-C stops it{(keepsData ? "" : " and removes its data; --data DIR would keep that")}.

            """;
    }
}
