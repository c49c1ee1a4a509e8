using NodaTime;
using Serilog.Core;
using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Recordings;
using Venue.Recordings.Playing;
using Venue.Recordings.Records;
using Venue.Runtime.Journaling;
using Venue.Runtime.Storage;
using Venue.Runtime.Text;
using Venue.Tests.Support;

namespace Venue.Tests.Recordings;

/// <summary>A core with no sockets that plays a file of XYZ, and one client's orders in it.</summary>
internal sealed class PlayedMarket : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly MarketFile _file;
    private readonly int _shown;
    private readonly MemoryDisk _disk = new();
    private int _orders;

    public PlayedMarket(string text, Func<MarketSource, MarketSource> with = null, int shown = MarketPlayer.MostShown)
    {
        var source = new MarketSource(_folder.Write("XYZ_2026-03-12.csv", text)) { Symbol = "XYZ" };
        _file = new MarketFile(with?.Invoke(source) ?? source);
        _shown = shown;
        Core = new SimulatedVenue(_disk).Core;
        Core.AdvanceTo(_file.Start);
        Core.Execute(new AdoptRules(Edition.Latest.Number, 1000, OnDemandSymbols: 10));
        Play();
    }

    public JournaledExchange Core { get; private set; }

    public Book Book => Core.Exchange.Markets.Book("XYZ");

    public string Depth => $"{Levels(Book.Bids)} | {Levels(Book.Offers)}".Trim();

    /// <summary>The client's, with their times of day.</summary>
    public List<string> Fills
    {
        get
        {
            var trades = Core.Exchange.Markets.Of(Book).Trades;
            return
            [
                .. Enumerable.Range(0, trades.Count).Select(index => trades[index]).Select(trade =>
                    $"{Instant.FromUnixTimeMilliseconds(trade.Time):HH:mm:ss} "
                    + $"{Book.Product.QuantityOf(trade.Quantity)}@{trade.Price}"),
            ];
        }
    }

    public PlayedMarket At(string time)
    {
        Core.AdvanceTo(TimeText.Parse(time.Contains('T') ? time : $"2026-03-12T{time}Z"));
        return this;
    }

    public PlayedMarket Order(Side side, decimal quantity, decimal? price = null, decimal? stop = null)
    {
        var request = new OrderRequest
        {
            ClOrdId = $"{++_orders}",
            Symbol = "XYZ",
            Side = side,
            Quantity = quantity,
            Type = stop is not null ? OrderType.Stop : price is null ? OrderType.Market : OrderType.Limit,
            Price = price is { } limit ? Price.From(limit) : null,
            Special = stop is { } trigger ? new(new SpecialTerms { StopPrice = Price.From(trigger) }) : default,
        };
        Assert.That(Core.Submit(0, request), Is.Null);
        return this;
    }

    /// <summary>Replays the journal, which fails unless it gives the same reports, and plays on.</summary>
    public PlayedMarket Restart()
    {
        Core.RecordTime();
        Core.Commit();
        Core.Feed.Dispose();
        Core.Journal.Dispose();
        Core = new SimulatedVenue(_disk).Core;
        Play();
        return this;
    }

    public void Dispose()
    {
        Core.Feed.Dispose();
        _folder.Dispose();
    }

    private void Play() =>
        Core.Feed = new MarketPlayer(Core, _file.Symbols, _file.Read(Assert.Fail), Logger.None) { Shown = _shown };

    private string Levels(PriceLadder side)
    {
        List<string> levels = [];
        foreach (var level in side)
        {
            var size = Book.Product.QuantityOf(level.Shown);
            levels.Add($"{(size == MarketRecord.LargeSize / MarketRecord.One ? "many" : size)}@{level.Price}");
        }

        return string.Join(' ', levels);
    }
}
