using System.Net;
using System.Net.Sockets;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Text;

namespace Venue.Traders;

/// <summary>
/// A throw-away venue that hurries through the 10:00 auction of a simulated Wednesday, and then runs at real speed.
/// </summary>
internal sealed class Demo(VenueHost venue, DirectoryInfo folder, double speed) : IAsyncDisposable
{
    public const double DefaultSpeed = 30;

    private const string Featured = "MMWH26";

    private static readonly Instant Start = TimeText.Parse("2026-01-14T09:52:00-05:00");
    private static readonly LocalDate DayBefore = new(2026, 1, 13);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);
    private static readonly Duration BetweenIndicatives = Duration.FromSeconds(90);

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
    public static async Task<Demo> StartAsync(int? fixPort, int? httpPort, double speed, int seed, bool allowsFaults)
    {
        // The clock waits for the narration, but a speed that it would refuse is refused before anything starts.
        _ = VenueClock.Simulated(Start, speed);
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
                Clock = Start,
                Speed = 0,
                LocalClients = () => new SimulatedMarket(seed, fillsBoard: true),
                CatalogueOverlay = Softs,
                Journal = new JournalOptions { Durability = Durability.Os, ResendBytes = 64 << 20 },
            });
            await venue.Sequencer.CallAsync(Prime);
            return new Demo(venue, folder, speed);
        }
        catch
        {
            folder.Delete(recursive: true);
            throw;
        }
    }

    /// <summary>Sets the clock going, and tells of the featured book until its auction has ended.</summary>
    public async Task NarrateAsync(Action<string> tell, CancellationToken cancel)
    {
        var ring = venue.Sequencer;
        var phase = Phase.Open;
        var nextIndicative = Instant.MinValue;
        await ring.CallAsync(core => ring.Clock.Set(core.Exchange.Now, speed));
        using var timer = new PeriodicTimer(Glance);
        while (await timer.WaitForNextTickAsync(cancel))
        {
            var (line, isOver) = await ring.QueryAsync(exchange =>
                Look(exchange.Markets.Future(Featured), exchange.Now));
            if (line is not null)
                tell(line);
            if (isOver)
                break;
        }

        await ring.CallAsync(core => ring.Clock.Set(core.Exchange.Now, speed: 1));

        (string? Line, bool IsOver) Look(Future future, Instant now)
        {
            var auction = future.Market.Day.Break.GetValueOrDefault();
            var was = phase;
            var isOver = now >= auction.End;
            phase = future.Book.Phase;
            if (isOver)
                return (Line(auction.End, Uncross(future)), true);
            if (phase != was)
                return (PhaseLine(future, now), false);
            if (now < nextIndicative || future.Book.Indicative is not var (price, volume))
                return (null, false);

            nextIndicative = now + BetweenIndicatives;
            return (Line(now, $"indicative price {price.ToString(future.Book.Tick)} for {Lots(volume)}"), false);

            string Line(Instant time, string text) => Stamp(future, time, text);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await venue.DisposeAsync();
        folder.Delete(recursive: true);
    }

    private static string Stamp(Future future, Instant time, string text) =>
        $"  {future.Market.Local(time):HH:mm:ss}  {future.Symbol}  {text}";

    private static string Lots(Int128 count) => count == 1 ? "1 lot" : $"{count} lots";

    private static string PhaseLine(Future future, Instant now) => future.Book.Phase switch
    {
        Phase.Paused =>
            Stamp(future, future.Market.Day.Break?.Start ?? now, "paused; every order but GTC is cancelled"),
        Phase.Auction =>
            Stamp(future, future.Market.Day.Auction ?? now, "auction; orders collect, and nothing trades yet"),
        _ => Stamp(future, now, future.Book.Phase.Name()),
    };

    private static string Uncross(Future future)
    {
        var lots = Int128.Zero;
        var price = Price.Zero;
        for (var i = 0; i < future.Market.Trades.Count; i++)
        {
            if (future.Market.Trades[i] is { Aggressor: null, Kind: TradeKind.OnScreen } trade
                && trade.Book == future.Book)
            {
                lots = lots + trade.Quantity;
                price = trade.Price;
            }
        }

        return lots == 0
            ? $"the auction ended with no trade; the book is {future.Book.Phase.Name()}"
            : $"uncrossed: {Lots(lots)} at {price.ToString(future.Book.Tick)}; open again";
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
