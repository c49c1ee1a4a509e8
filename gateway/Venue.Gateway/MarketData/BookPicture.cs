using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using static QuickFix.Fields.MDEntryType;

namespace Venue.Gateway.MarketData;

/// <summary>A book as it stands, as the market data entries that a subscriber asked for.</summary>
internal static class BookPicture
{
    public const string Indicative = "indicative";

    /// <summary>The MDEntryType codes that the venue publishes.</summary>
    public static string TypesIn(FixVersion version) => version.Has(FixFeature.VolumeEntries) ? "0124678BC" : "0124678";

    public static void AddSide(List<FeedEntry> entries, Book book, Side side, FeedTerms terms, OrderKeeper orders)
    {
        if (!terms.Wants(side))
            return;

        var (type, levels) = (FeedEntry.TypeOf(side), 0);
        foreach (var level in book.Queue(side))
        {
            if (terms.Depth > 0 && levels++ == terms.Depth)
                break;

            if (!terms.ByOrder)
                entries.Add(new FeedEntry(type, level.Price, level.Shown) { Count = level.Orders });
            for (var slot = level.First; terms.ByOrder && slot != OrderSlot.None; slot = orders[slot].Behind)
                entries.Add(new FeedEntry(type, level.Price, orders[slot].Shown) { Id = orders[slot].Id, Count = orders[slot].Turn });
        }
    }

    public static void AddFigures(List<FeedEntry> entries, Book book, Future future, FeedTerms terms)
    {
        var day = book.Statistics;
        Add(OPENING_PRICE, day.Open);
        Add(OPENING_PRICE, book.Indicative?.Price, book.Indicative?.Volume, Indicative);
        Add(TRADING_SESSION_HIGH_PRICE, day.High);
        Add(TRADING_SESSION_LOW_PRICE, day.Low);
        Add(TRADE_VOLUME, price: null, day.Volume > 0 ? day.Volume : null);
        if (book.Back is not null)
            return;

        // The marker goes out on the TAMM book alone, where no client can take it for the settlement.
        var today = future.Market.Day.Date;
        if (book.Benchmark == Benchmark.Marker)
            Add(SETTLEMENT_PRICE, future.Prices.On(today, Benchmark.Marker), note: "marker");
        else
            Add(SETTLEMENT_PRICE, future.Mark, note: future.IsCashSettled ? "final" : null);
        if (book == future.Book)
            Add(OPEN_INTEREST, price: null, future.OpenInterest);

        void Add(char type, Price? price, Int128? size = null, string? note = null)
        {
            if ((price is not null || size is not null) && terms.Wants(type))
                entries.Add(new FeedEntry(type, price, size) { Note = note });
        }
    }
}
