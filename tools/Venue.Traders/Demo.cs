using System.Net;
using System.Net.Sockets;
using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Gateway.Sessions;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;

namespace Venue.Traders;

/// <summary>
/// A throw-away venue that hurries through one moment of a simulated Wednesday, and then runs at real speed.
/// </summary>
internal sealed class Demo(VenueHost venue, DirectoryInfo folder, Show show, double speed) : IAsyncDisposable
{
    public const double DefaultSpeed = 30;

    private static readonly LocalDate DayBefore = new(2026, 1, 13);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    /// <summary>The amounts are ICE's, by a secondary source. The times are assumed.</summary>
    private static readonly CatalogueSource Softs = new("demo.toml", """
        [product]
        CT = { implied = true, interval_limit = { amount = 4.00, recalculate = "15s", hold = "30s" } }
        OJ = { implied = true, interval_limit = { amount = 5.00, recalculate = "15s", hold = "30s" } }
        SB = { implied = true, interval_limit = { amount = 0.60, recalculate = "15s", hold = "30s" } }
        KC = { implied = true, interval_limit = { amount = 4.00, recalculate = "15s", hold = "30s" } }
        CC = { implied = true, interval_limit = { amount = 100, recalculate = "15s", hold = "30s" } }
        """);

    public VenueHost Venue => venue;

    /// <summary>A port that is not named is the usual one, or any free one if that is taken.</summary>
    public static async Task<Demo> StartAsync(
        Show show, int? fixPort, int? httpPort, double speed, int seed, bool allowsFaults)
    {
        // The clock waits for the narration, but a speed that it would refuse is refused before anything starts.
        _ = VenueClock.Simulated(show.Start, speed);
        var folder = Directory.CreateTempSubdirectory("venue-demo-");
        try
        {
            var venue = await VenueHost.StartAsync(new VenueSettings
            {
                DataFolder = folder.FullName,
                IsTemporary = true,
                Gateway = new() { AllowsFaults = allowsFaults },
                FixPort = fixPort ?? IfFree(VenueSettings.DefaultFixPort),
                HttpPort = httpPort ?? IfFree(VenueSettings.DefaultHttpPort),
                Clock = show.Start,
                Speed = 0,
                LocalClients = () => new SimulatedMarket(seed, fillsBoard: true),
                CatalogueOverlay = Softs,
                Journal = new JournalOptions { Durability = Durability.Os, ResendBytes = 64 << 20 },
            });
            await venue.Sequencer.CallAsync(core =>
            {
                Prime(core);
                if (show.Prepare is null)
                    return;

                foreach (var key in (SessionKey[])[ShownTrade.Buyer, ShownTrade.Seller])
                    venue.Gateway.Sessions.Add(new SessionSettings(key, key.CompId));
                show.Prepare(core);
            });
            return new Demo(venue, folder, show, speed);
        }
        catch
        {
            folder.Delete(recursive: true);
            throw;
        }
    }

    /// <summary>Sets the clock going, and tells of the show until it has ended.</summary>
    public async Task NarrateAsync(Action<string> tell, CancellationToken cancel)
    {
        var ring = venue.Sequencer;
        var narrator = new Narrator(show);
        using var timer = new PeriodicTimer(Glance);
        (await ring.CallAsync(narrator.Look)).ForEach(tell);
        await ring.CallAsync(core => ring.Clock.Set(core.Exchange.Now, speed));
        while (!narrator.IsOver && await timer.WaitForNextTickAsync(cancel))
            (await ring.CallAsync(narrator.Look)).ForEach(tell);

        await ring.CallAsync(core => ring.Clock.Set(core.Exchange.Now, speed: 1));
    }

    public async ValueTask DisposeAsync()
    {
        await venue.DisposeAsync();
        folder.Delete(recursive: true);
    }

    /// <summary>Gives the day a yesterday. The figures are made up.</summary>
    private static void Prime(JournaledExchange core)
    {
        var futures = QuotedBooks.Showcase(core.Exchange).Where(book => book.Kind == BookKind.Future)
            .Union(QuotedBooks.FrontMonths(core.Exchange)).ToList();
        core.Execute(new SetPrices([.. futures.Select(book =>
            new Row<SetPrice>(new(book.Symbol, PriceKind.Reference, book.Product.StartPrice.ToDecimal())))]));
        Fixing[] fixings =
        [
            new("SOFR", DayBefore, 3.65m),
            new("M1WO", DayBefore, 14_000), new("TMWO.ACCRUED", DayBefore, 1000),
            new("M1EA", DayBefore, 11_000), new("TMFA.ACCRUED", DayBefore, 800),
            new("M1EF", DayBefore, 800), new("TMEM.ACCRUED", DayBefore, 60),
        ];
        core.Execute(new SetFixings([.. fixings.Select(fixing => new Row<Fixing>(fixing))]));
    }

    private static int IfFree(int port)
    {
        using var probe = new TcpListener(IPAddress.Loopback, port);
        try
        {
            probe.Start();
            return port;
        }
        catch (SocketException)
        {
            return 0;
        }
    }
}
